package org.pruval.result.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;
import org.pruval.market.Quote;
import org.pruval.modelrisk.weighting.HoldOut;

/**
 * How often the range held the quotes that were hidden from a second fit. The figures are null if the check could not be made.
 *
 * @param fitted how many usable quotes that fit kept
 * @param buyer the share of hidden mids at or above a buyer's prudent value, and {@code seller} at or below a seller's
 * @param quantileLoss the mean pinball loss of those two values, for one unit
 * @param remark why there is no check
 */
public record HoldOutResult(
        int fitted,
        @Nullable Double buyer,
        @Nullable Double seller,
        @Nullable Double quantileLoss,
        @Nullable Boolean passed,
        @Nullable String remark,
        List<Hidden> quotes) {
    /** A side passes if its share is no more than this below the confidence level. */
    public static final double LEEWAY = 0.05;

    /** @param buyer and {@code seller}: their prudent prices */
    public record Hidden(
            int row,
            OptionType type,
            double strike,
            double years,
            double bid,
            double ask,
            double buyer,
            double seller) {
        public double mid() {
            return (bid + ask) / 2;
        }
    }

    public static HoldOutResult of(HoldOut check, double confidence) {
        if (check.ranges().isEmpty()) {
            return new HoldOutResult(check.fitted(), null, null, null, null, check.remark(), List.of());
        }
        return new HoldOutResult(
                check.fitted(),
                check.heldForBuyer(),
                check.heldForSeller(),
                check.quantileLoss(confidence),
                Math.min(check.heldForBuyer(), check.heldForSeller()) >= confidence - LEEWAY - 1e-9,
                null,
                check.ranges().stream()
                        .map(range -> {
                            Quote quote = range.quote();
                            return new Hidden(
                                    quote.row(),
                                    quote.type(),
                                    quote.strike(),
                                    quote.years(),
                                    quote.bid(),
                                    quote.ask(),
                                    range.buyer(),
                                    range.seller());
                        })
                        .toList());
    }
}
