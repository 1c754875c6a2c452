package org.pruval.kernel;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Math.fma;
import static org.pruval.kernel.Series.*;

/** {@link Elementary} as plain loops. */
final class ScalarElementary implements Elementary {

    @Override
    public void exp(double[] x) {
        for (int i = 0; i < NODES; i++) {
            // x = n ln 2 + r.
            double held = Math.min(Math.max(x[i], -EXP_LIMIT), EXP_LIMIT);
            double shifted = fma(held, 1 / LN_TWO, ROUNDER);
            double n = shifted - ROUNDER;
            double r = fma(n, -LN_TWO_REST, fma(n, -LN_TWO, held));
            x[i] = horner(EXP, r) * longBitsToDouble((doubleToRawLongBits(shifted) + BIAS) << 52);
        }
    }

    @Override
    public void log(double[] x) {
        for (int i = 0; i < NODES; i++) {
            // x = 2^e m with m in [sqrt 1/2, sqrt 2), and ln m = 2 atanh((m - 1) / (m + 1)).
            long bits = doubleToRawLongBits(x[i]);
            long e = ((bits + CARRY) >>> 52) - BIAS;
            double m = longBitsToDouble(bits - (e << 52));
            double s = (m - 1) / (m + 1);
            x[i] = fma((double) e, LN_TWO, horner(ATANH, s * s) * (s + s));
        }
    }

    @Override
    public void sinCos(double[] angle, double[] cos) {
        for (int i = 0; i < NODES; i++) {
            // angle = n pi + r; an odd n turns both signs.
            double shifted = fma(angle[i], 1 / Math.PI, ROUNDER);
            double n = shifted - ROUNDER;
            double r = fma(n, -PI_REST, fma(n, -Math.PI, angle[i]));
            long flip = doubleToRawLongBits(shifted) << 63;
            angle[i] = longBitsToDouble(doubleToRawLongBits(horner(SIN, r * r) * r) ^ flip);
            cos[i] = longBitsToDouble(doubleToRawLongBits(horner(COS, r * r)) ^ flip);
        }
    }

    @Override
    public void atan2(double[] y, double[] x) {
        for (int i = 0; i < NODES; i++) {
            // In the right half-plane, halving the angle three times brings its tangent below 0.2.
            double across = Math.abs(x[i]);
            double up = Math.abs(y[i]);
            for (int halving = 0; halving < 3; halving++) {
                across += Math.sqrt(fma(across, across, up * up));
            }
            double t = up / across;
            double angle = horner(ATANH, -(t * t)) * (t * 8);
            angle = x[i] < 0 ? Math.PI - angle : angle;
            y[i] = y[i] < 0 ? -angle : angle;
        }
    }

    @Override
    public void polynomial(double[] re, double[] im, double[] x, double[] y, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int n = re.length - 1; n >= 0; n--) {
                double next = fma(sumRe, x[i], fma(sumIm, -y[i], re[n]));
                sumIm = fma(sumRe, y[i], fma(sumIm, x[i], im[n]));
                sumRe = next;
            }
            x[i] = sumRe;
            y[i] = sumIm;
        }
    }

    private static double horner(double[] coefficients, double x) {
        double sum = coefficients[0];
        for (int k = 1; k < coefficients.length; k++) {
            sum = fma(sum, x, coefficients[k]);
        }
        return sum;
    }

    @Override
    public void normal(double[] x, double[] work) {
        for (int i = 0; i < NODES; i++) {
            work[i] = fma(x[i] * x[i], -0.5, -LOG_ROOT_TWO_PI);
        }
        exp(work);
        for (int i = 0; i < NODES; i++) {
            double w = 1 / (Math.abs(x[i]) + KNEE);
            double tail = horner(MILLS, fma(w, -2 * KNEE, 1)) * w * work[i];
            x[i] = x[i] < 0 ? tail : 1 - tail;
        }
    }

    @Override
    public void rootOfSum(double[][] rows, double[] weights, double[] out) {
        for (int i = 0; i < NODES; i++) {
            double sum = 0;
            for (int j = 0; j < rows.length; j++) {
                sum = fma(rows[j][i], weights[j], sum);
            }
            out[i] = Math.sqrt(Math.max(sum, 0));
        }
    }

    @Override
    public void rootAndSlopes(double[][] rows, double[][] weights, double least, double[] root, double[][] slopes) {
        for (int k = slopes.length; k >= 0; k--) {
            for (int i = 0; i < NODES; i++) {
                double sum = 0;
                for (int j = 0; j < rows.length; j++) {
                    sum = fma(rows[j][i], weights[k][j], sum);
                }
                if (k == slopes.length) {
                    root[i] = Math.sqrt(Math.max(sum, least));
                } else {
                    slopes[k][i] = sum / root[i] * 0.5;
                }
            }
        }
    }

    @Override
    public void complexRoot(double[] x, double[] y) {
        for (int i = 0; i < NODES; i++) {
            double re = x[i];
            double im = y[i];
            double larger = Math.sqrt((Math.abs(re) + Math.sqrt(re * re + im * im)) * 0.5);
            double smaller = larger == 0 ? 0 : im / (2 * larger);
            x[i] = re >= 0 ? larger : Math.abs(smaller);
            y[i] = re >= 0 ? smaller : im < 0 ? -larger : larger;
        }
    }

    @Override
    public void polar(double[] x, double[] y, double[] cos) {
        for (int i = 0; i < NODES; i++) {
            y[i] *= x[i];
            x[i] *= cos[i];
        }
    }
}
