package org.pruval.marketrisk;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.pruval.market.Normal;

/** A law of money losses. Gains are negative. */
interface Losses {
    double valueAtRisk(double confidence);

    /** The mean loss in the tail, so at least the VaR. */
    double shortfall(double confidence);

    /** The probability of a smaller loss. */
    double rank(double loss);

    /** Equally likely scenarios. */
    record Sampled(double[] sorted) implements Losses {
        static Sampled of(double[] losses) {
            double[] sorted = losses.clone();
            Arrays.sort(sorted);
            return new Sampled(sorted);
        }

        /** The inverse of the distribution function, without interpolation. */
        @Override
        public double valueAtRisk(double confidence) {
            return sorted[(int) Math.ceil(confidence * sorted.length - 1e-9) - 1];
        }

        /** The scenario at the VaR counts for what is left of the tail (Acerbi and Tasche 2002). */
        @Override
        public double shortfall(double confidence) {
            double var = valueAtRisk(confidence);
            double excess = 0;
            for (int i = sorted.length - 1; i >= 0 && sorted[i] > var; i--) {
                excess += sorted[i] - var;
            }
            return var + excess / ((1 - confidence) * sorted.length);
        }

        @Override
        public double rank(double loss) {
            return (Arrays.stream(sorted).filter(each -> each < loss).count() + 0.5) / (sorted.length + 1);
        }
    }

    /** Of a holding whose log return is normal. A short holding's value is negative, and it loses in the upper tail. */
    record Lognormal(double value, double mean, double deviation) implements Losses {
        @Override
        public double valueAtRisk(double confidence) {
            return -value * FastMath.expm1(mean - Math.signum(value) * deviation * Normal.quantile(confidence));
        }

        @Override
        public double shortfall(double confidence) {
            return value
                    * (1
                            - FastMath.exp(mean + deviation * deviation / 2)
                                    * Normal.cdf(-Normal.quantile(confidence) - Math.signum(value) * deviation)
                                    / (1 - confidence));
        }

        @Override
        public double rank(double loss) {
            double z = Math.signum(value) * (mean - FastMath.log1p(-loss / value)) / Math.max(deviation, 1e-12);
            return Normal.cdf(Math.max(-30, Math.min(30, z)));
        }
    }
}
