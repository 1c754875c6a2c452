package org.pruval.result.fit;

import java.util.List;
import org.pruval.estimation.Regression;

/** A regression of the estimation paper's analysis. */
public record RegressionResult(int observations, double adjustedR2, List<Term> terms) {
    public static RegressionResult of(Regression source) {
        return new RegressionResult(
                source.observations(),
                source.adjustedR2(),
                source.terms().stream().map(Term::of).toList());
    }

    public record Term(String name, double estimate, double standardError, double p) {
        public static Term of(Regression.Term source) {
            return new Term(source.name(), source.estimate(), source.standardError(), source.p());
        }
    }
}
