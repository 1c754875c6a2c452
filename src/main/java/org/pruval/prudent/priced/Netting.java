package org.pruval.prudent.priced;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.prudent.Aggregation;

/**
 * The figures of a position, or of an exposure from its parts. Those are the parts that share no model set, as rates and equities
 * do not, so their prudent values add.
 */
public record Netting(List<Measures> parts) {

    public double sum(ToDoubleFunction<Measures> figure) {
        return parts.stream().mapToDouble(figure).sum();
    }

    /** The underlyings' random numbers are independent. */
    public double combined(ToDoubleFunction<Measures> error) {
        return Math.sqrt(sum(part -> error.applyAsDouble(part) * error.applyAsDouble(part)));
    }

    public double ava(Weighting weighting) {
        return ava(Measures::values, weighting);
    }

    private double ava(Function<Measures, Measures.Values> values, Weighting weighting) {
        return Measures.ava(
                sum(part -> values.apply(part).fairValue()),
                sum(Measures::reserve),
                sum(part -> values.apply(part).under(weighting).prudentValue()));
    }

    /** What it adds to the total, from its own values or an alternative's. */
    public double contribution(
            Aggregation aggregation, Function<Measures, Measures.Values> values, Weighting weighting) {
        return aggregation.contribution(
                ava(values, weighting),
                sum(part -> values.apply(part).under(weighting).expectedValue()),
                sum(part -> values.apply(part).under(weighting).prudentValue()));
    }

    public void warnOfError(Problems problems) {
        if (parts.stream()
                .anyMatch(part -> part.errors().ofAva() > part.errors().target())) {
            problems.warning(
                    "error-target",
                    Text.format(
                            "the AVA's standard error, %s, is above its target of %s. Set a higher simulation.paths; if that does not help, set simulation.method: brute-force.",
                            amount(sum(part -> part.errors().ofAva())),
                            amount(sum(part -> part.errors().target()))));
        }
    }

    /** For one unit of a position, cents are too coarse. */
    private static String amount(double value) {
        return Text.format(value < 1 ? "%.3g" : "%,.2f", value);
    }
}
