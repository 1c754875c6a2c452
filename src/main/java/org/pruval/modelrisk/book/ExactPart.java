package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;
import org.pruval.base.NumericalException;
import org.pruval.market.Curve;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;

/**
 * A part of a simulated product that each model prices exactly. The response surfaces get only the rest.
 *
 * @param values as a vector of values
 * @param simulated as a simulated vector
 */
record ExactPart(double[] values, double[] simulated) {
    /**
     * Europeans of one expiry. It is empty if a model cannot price them: the response surfaces then take the whole product, and
     * what they miss is in the stated error.
     */
    static Optional<Function<European, ExactPart>> of(List<European> claims, Ensemble ensemble, Curve curve) {
        try {
            double[][] values = VanillaPricer.prices(claims, ensemble.models, curve);
            double[][] simulated = VanillaPricer.prices(claims, ensemble.simulatedModels(), curve);
            Map<European, ExactPart> parts = new HashMap<>();
            for (int i = 0; i < claims.size(); i++) {
                parts.put(claims.get(i), new ExactPart(values[i], simulated[i]));
            }
            return Optional.of(claim -> requireNonNull(parts.get(claim)));
        } catch (NumericalException noPrice) {
            return Optional.empty();
        }
    }

    ExactPart times(double factor) {
        return new ExactPart(MathArrays.scale(factor, values), MathArrays.scale(factor, simulated));
    }
}
