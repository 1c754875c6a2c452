package org.pruval.prudent.accounts;

import org.jspecify.annotations.Nullable;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;

/**
 * What the accounts say of a position. Amounts are in the reports' currency.
 *
 * @param part its id and place
 * @param exclusion why not all of it reaches CET1
 * @param exactlyMatching as declared, if its terms bear that out; for a position that the models price, pruval finds its matches itself
 * @param notional present for a derivative
 */
public record Booking(
        Part part,
        Treatment treatment,
        Scope scope,
        Accounting accounting,
        Exclusion exclusion,
        boolean exactlyMatching,
        @Nullable Double fairValue,
        double modelReserve,
        @Nullable Double notional,
        @Nullable Double unrealisedProfit,
        Reported reported) {

    /**
     * What is only passed to the templates.
     *
     * @param observations prices seen in the last twelve months
     */
    public record Reported(
            @Nullable Double ipvDifference,
            @Nullable Double qtdRevenue,
            @Nullable Double dayOnePnl,
            @Nullable Double observations,
            @Nullable String comment) {}

    public enum Treatment {
        /** Priced here; if that fails, the fall-back takes it where it has the figures. */
        MODELS,
        /** Under the core approach, through the bank's sensitivities and adjustments. */
        EXTERNAL,
        FALL_BACK
    }

    public enum Exclusion {
        HEDGE_ACCOUNTING,
        PRUDENTIAL_FILTER,
        OTHER
    }

    public Booking with(Part other) {
        return with(other, exactlyMatching);
    }

    /** Its claim to match another position exactly does not stand. */
    public Booking unmatched() {
        return with(part, false);
    }

    private Booking with(Part other, boolean matching) {
        return new Booking(
                other,
                treatment,
                scope,
                accounting,
                exclusion,
                matching,
                fairValue,
                modelReserve,
                notional,
                unrealisedProfit,
                reported);
    }

    public boolean canFallBack() {
        return fairValue != null && unrealisedProfit != null;
    }
}
