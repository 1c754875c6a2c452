package org.pruval.input.runfile;

import java.util.function.Function;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.prudent.Lei;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Rules;

/** The checks of the run file's currencies, institution and regulation that look at more than one value. */
public final class RegulationCheck {
    private RegulationCheck() {}

    /** @param at the problems of a key of the run file */
    public static void check(RunFile run, Function<String, Problems> at) {
        run.underlyings().forEach((name, underlying) -> {
            if (!run.rates().containsKey(run.currencyOf(underlying))) {
                at.apply("underlyings")
                        .error(
                                "no-exchange-rate",
                                name + " is in " + run.currencyOf(underlying) + ". Add its rate under exchangeRates.");
            }
        });
        if (run.exchangeRates() != null && run.exchangeRates().getOrDefault(run.reportCurrency(), 1.0) != 1) {
            at.apply("exchangeRates")
                    .error(
                            "bad-value",
                            "the rate of " + run.reportCurrency()
                                    + ", the reports' currency, is not 1. Give each rate in " + run.reportCurrency()
                                    + " for one unit.");
        }
        Rules rules = run.rules();
        if (run.regulation().approach() == RegulationSettings.Approach.SIMPLIFIED
                && !run.rates().containsKey(rules.thresholdCurrency())) {
            at.apply("regulation")
                    .error(
                            "no-exchange-rate",
                            "the simplified approach's threshold is in " + rules.thresholdCurrency()
                                    + ". Add its rate under exchangeRates.");
        }
        if (run.regulation().operationalRiskInAma() && !rules.amaMayZeroOperationalRisk()) {
            at.apply("regulation")
                    .warning(
                            "no-ama",
                            "the advanced measurement approach no longer applies on this date, so operational risk is charged.");
        }

        String lei = run.institution().lei();
        if (lei != null && !Lei.checks(lei)) {
            at.apply("institution")
                    .warning(
                            "bad-lei",
                            "the LEI " + lei
                                    + " fails its check digits, so a filing under it would be rejected. Correct institution.lei.");
        }
        if (run.valuation()) {
            overrides(run, at);
        }
    }

    private static void overrides(RunFile run, Function<String, Problems> at) {
        Rules used = run.rules();
        Rules law = run.regulation().byLaw().rules(run.valuationDate());
        String fix = ". Remove it, unless the law has changed.";
        if (used.aggregationFactor() != law.aggregationFactor()) {
            at.apply("regulation")
                    .warning(
                            "override",
                            "regulation.aggregationFactor overrides the law: the aggregation factor is "
                                    + percent(used.aggregationFactor()) + ", where the law sets "
                                    + percent(law.aggregationFactor()) + fix);
        }
        if (used.threshold() != law.threshold()) {
            at.apply("regulation")
                    .warning(
                            "override",
                            Text.format(
                                    "regulation.threshold overrides the law: the threshold is %s %,.0f, where the law sets %,.0f%s",
                                    law.thresholdCurrency(), used.threshold(), law.threshold(), fix));
        }
        if (run.modelRisk().confidence() != law.rates().certainty()) {
            at.apply("modelRisk")
                    .warning(
                            "override",
                            "modelRisk.confidence overrides the law: model risk is taken at "
                                    + percent(run.modelRisk().confidence()) + " confidence, where the law sets "
                                    + percent(law.rates().certainty()) + fix);
        }
    }

    private static String percent(double share) {
        return Text.number(100 * share) + "%";
    }
}
