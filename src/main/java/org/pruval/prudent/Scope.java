package org.pruval.prudent;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.RiskCategory;

/**
 * Where an amount belongs in the templates, and how much of it counts.
 *
 * @param cet1Share the share of a change in value that reaches Common Equity Tier 1
 */
public record Scope(RiskCategory riskCategory, boolean tradingBook, double cet1Share, Source source) {
    public static final Scope DEFAULT = new Scope(RiskCategory.EQUITIES, true, 1, Source.POSITIONS);

    /** What is uncertain: the positions' own value, the CVA (Article 12), or the funding adjustment (Article 13). */
    public enum Source {
        POSITIONS,
        UNEARNED_CREDIT_SPREADS,
        INVESTING_AND_FUNDING_COSTS
    }

    public Scope in(RiskCategory other) {
        return new Scope(other, tradingBook, cet1Share, source);
    }

    /** For an amount that is already weighed by its rows' CET1 shares. */
    public Scope inFull() {
        return new Scope(riskCategory, tradingBook, 1, source);
    }

    /** What tells it apart from others on the same input, in brackets; nothing for the usual case. */
    public String suffix(boolean withRiskCategory) {
        String marks = Stream.of(
                        withRiskCategory ? Names.of(riskCategory) : "",
                        source == Source.POSITIONS ? "" : Names.of(source),
                        tradingBook ? "" : "banking book",
                        cet1Share == 1 ? "" : Text.number(100 * cet1Share) + "% CET1")
                .filter(mark -> !mark.isEmpty())
                .collect(Collectors.joining(", "));
        return marks.isEmpty() ? "" : " (" + marks + ")";
    }
}
