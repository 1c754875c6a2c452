package org.pruval.kernel;

import static java.lang.Math.fma;
import static org.pruval.kernel.Constants.*;

/** The kernels as plain loops: the fallback, and the readable statement of what {@link VectorKernels} does. */
final class ScalarKernels implements Kernels {

    @Override
    public void uniform(int[] state, float[] out) {
        for (int i = 0; i < LANES; i++) {
            int s0 = state[i];
            int s1 = state[LANES + i];
            int s2 = state[2 * LANES + i] ^ s0;
            int old3 = state[3 * LANES + i];
            int s3 = old3 ^ s1;
            int bits = Integer.rotateLeft(s0 + old3, 7) + s0;
            state[i] = s0 ^ s3;
            state[LANES + i] = s1 ^ s2;
            state[2 * LANES + i] = s2 ^ (s1 << 9);
            state[3 * LANES + i] = Integer.rotateLeft(s3, 11);
            out[i] = Float.intBitsToFloat((bits >>> 9) | ONE_BITS) - BELOW_ONE;
        }
    }

    @Override
    public void normal(float[] u, float[] logs, float[] out) {
        for (int i = 0; i < LANES; i++) {
            float w = -logs[i];
            float p;
            if (w < 5) {
                float c = w - 2.5f;
                p = fma(fma(fma(fma(C0, c, C1), c, C2), c, C3), c, C4);
                p = fma(fma(fma(fma(p, c, C5), c, C6), c, C7), c, C8);
            } else {
                float t = sqrt(w) - 3;
                p = fma(fma(fma(fma(T0, t, T1), t, T2), t, T3), t, T4);
                p = fma(fma(fma(fma(p, t, T5), t, T6), t, T7), t, T8);
            }
            out[i] = p * ((u[i] - 0.5f) * (2 * ROOT_TWO));
        }
    }

    @Override
    public void parabola(float[] u, float[] out) {
        for (int i = 0; i < LANES; i++) {
            out[i] = (1 - u[i]) * u[i] * 4;
        }
    }

    @Override
    public void log(float[] in, float[] out) {
        for (int i = 0; i < LANES; i++) {
            // x = 2^e m with m in [sqrt 1/2, sqrt 2), and ln m = 2 atanh((m - 1) / (m + 1)).
            int bits = Float.floatToRawIntBits(in[i]);
            int e = (bits - ROOT_HALF_BITS) >> 23;
            float m = Float.intBitsToFloat(bits - (e << 23));
            float s = (m - 1) / (m + 1);
            float q = s * s;
            float p = fma(fma(fma(fma(q, 2f / 9, 2f / 7), q, 2f / 5), q, 2f / 3), q, 2f);
            out[i] = fma((float) e, LN_TWO, p * s);
        }
    }

    @Override
    public void exp(float[] in, float[] out) {
        for (int i = 0; i < LANES; i++) {
            // x = n ln 2 + r, and exp r by its Taylor series.
            float x = Math.min(Math.max(in[i], -EXP_LIMIT), EXP_LIMIT);
            float shifted = fma(x, LOG2_E, ROUNDER);
            float n = shifted - ROUNDER;
            float r = fma(n, -LN_TWO_LOW, fma(n, -LN_TWO_HIGH, x));
            float p = fma(fma(fma(fma(r, 1f / 5040, 1f / 720), r, 1f / 120), r, 1f / 24), r, 1f / 6);
            p = fma(fma(fma(p, r, 0.5f), r, 1f), r, 1f);
            out[i] = Float.intBitsToFloat(Float.floatToRawIntBits(p) + (Float.floatToRawIntBits(shifted) << 23));
        }
    }

    @Override
    public void add(float[] a, float[] b, float[] out) {
        for (int i = 0; i < LANES; i++) {
            out[i] = a[i] + b[i];
        }
    }

    @Override
    public void addScaled(float weight, float[] row, float[] sum) {
        for (int i = 0; i < LANES; i++) {
            sum[i] += row[i] * weight;
        }
    }

    @Override
    public void ramp(float[] in, float origin, float slope, float shift, float cap, float[] out) {
        for (int i = 0; i < LANES; i++) {
            float x = (in[i] - origin) * slope + shift;
            out[i] = x < 0 ? 0 : x > cap ? cap : x;
        }
    }

    @Override
    public void gap(float weight, float[] a, float[] b, float[] factor, float[] out) {
        for (int i = 0; i < LANES; i++) {
            out[i] = (a[i] - b[i]) * factor[i] * weight;
        }
    }

    @Override
    public double total(float[] row) {
        for (int i = FOLD; i < LANES; i++) {
            row[i % FOLD] += row[i];
        }
        return folded(row);
    }

    static double folded(float[] row) {
        double sum = 0;
        for (int i = 0; i < FOLD; i += 4) {
            sum += ((double) row[i] + row[i + 1]) + ((double) row[i + 2] + row[i + 3]);
        }
        return sum;
    }

    @Override
    public void extreme(boolean high, float[] a, float[] b, float[] out) {
        for (int i = 0; i < LANES; i++) {
            out[i] = (high ? a[i] < b[i] : b[i] < a[i]) ? b[i] : a[i];
        }
    }

    @Override
    public void dispersion(VarianceStep step, float[] v, float[] out) {
        for (int i = 0; i < LANES; i++) {
            float m = fma(v[i], step.decay(), step.meanBase()) + TINY;
            out[i] = fma(fma(v[i], step.spreadSlope(), step.spreadBase()) / (m * m), 0.5f, 0.5f);
        }
    }

    @Override
    public void variance(
            VarianceStep step, float[] z, float[] logU, float[] v, float[] work, float[] shock, float[] integral) {

        for (int i = 0; i < LANES; i++) {
            float m = fma(v[i], step.decay(), step.meanBase()) + TINY;
            float psi = fma(v[i], step.spreadSlope(), step.spreadBase()) / (m * m);
            float a = shock[i];
            float am = m * a;
            float next;
            if (psi < CRITICAL_PSI) {
                // v' = m (sqrt r + sqrt(1 - r) z)^2 with r = sqrt(1 - psi/2), written to survive psi -> 0.
                float r = sqrt(fma(psi, -0.5f, 1f));
                float rest = psi / fma(r, 2f, 2f);
                float change = fma(sqrt(r * rest), -2 * z[i], rest * fma(z[i], z[i], -1f));
                float y = am * rest * 2;
                next = Math.abs(fma(change, m, m));
                shock[i] = am * change - (am - 0.5f) * y / (1 - y);
                work[i] = 1 / sqrt(1 - y);
            } else {
                // v' is 0 with probability p, else exponential with mean m / (1 - p); 1 / (1 - p) = (1 + psi) / 2.
                float mean = fma(psi, 0.5f, 0.5f) * m;
                float excess = -logU[i] - work[i];
                next = excess < 0 ? 0 : excess * mean;
                shock[i] = next * a;
                work[i] = am / (1 - mean * a) + 1;
            }
            integral[i] = (v[i] + next) * step.halfDt();
            v[i] = next;
        }
    }

    @Override
    public void diffuse(
            float[] from,
            float drift,
            float[] shock,
            float[] correction,
            float share,
            float[] integral,
            float[] z,
            float[] to) {
        for (int i = 0; i < LANES; i++) {
            float s = integral[i] * share;
            to[i] = from[i] + fma(sqrt(s), z[i], fma(s, -0.5f, shock[i] - correction[i] + drift));
        }
    }

    @Override
    public void quadratic(float[] in, float linear, float square, float[] out) {
        for (int i = 0; i < LANES; i++) {
            out[i] = fma(in[i], square, linear) * in[i];
        }
    }

    @Override
    public void lookUp(LocalTable table, float[] logLevels, LocalRows out) {
        float last = table.values().length - 1f;
        for (int i = 0; i < LANES; i++) {
            float place = (logLevels[i] - table.origin()) * table.density();
            place = place >= 0 ? place : 0;
            place = place <= last ? place : last;
            float shifted = place + ROUNDER;
            int node = Float.floatToRawIntBits(shifted) - ROUNDER_BITS;
            float offset = (place - (shifted - ROUNDER)) * (2 / table.density());
            out.nodes[i] = node;
            out.bend[i] = table.bends()[node];
            out.leverage[i] = fma(offset, out.bend[i], 1f) * table.values()[node];
        }
    }

    @Override
    public void diffuseLocally(LocalStep step, LocalRows rows, float[] from, float[] z, float[] integral, float[] to) {
        for (int i = 0; i < LANES; i++) {
            float g = rows.bend[i];
            float w = rows.leverage[i] * rows.leverage[i] * integral[i];
            float s = w * step.share();
            float y = fma(sqrt(s), z[i], fma(s, -0.5f, rows.shock[i] - rows.correction[i]));
            float twist = rows.leverage[i] * step.twist();
            // The mean of exp(Y) g (Y^2 - w), and half that term's variance, to the second order in the step.
            float growth = fma(g + 0.25f, w, fma(twist, 0.5f, 1f));
            to[i] = from[i] + (fma(g, y * y - w * growth, y) + step.drift());
            // The bridge has the variance midway between its ends.
            float midway = fma(g * y, 2f, 1f);
            integral[i] = w * (midway < 0.25f ? 0.25f : midway);
            rows.skew[i] = fma(g * w, 4f, twist);
        }
    }

    @Override
    public void normalInverseGaussian(
            NigStep step, float[] from, float[] z, float[] rootZ, float[] rootU, float[] clock, float[] to) {
        for (int i = 0; i < LANES; i++) {
            // Michael, Schucany and Haas (1976): the time is its mean s / gamma, divided or multiplied by the ratio.
            float s = fma(clock[i], step.delta(), TINY_SCALE);
            float w = rootZ[i] * rootZ[i] / (s * (2 * step.gamma()));
            float ratio = sqrt((w + 2) * w) + w + 1;
            float mean = s * (1 / step.gamma());
            float inverse = 1 / ratio;
            float choice = (ratio + 1) * rootU[i];
            float time = mean * (choice < 1 ? ratio : inverse);
            float root = sqrt(time);
            to[i] = from[i] + fma(root, z[i], fma(time, step.beta(), step.drift()));
            // What is left of the uniform after the choice is uniform again.
            float fresh = choice < 1 ? choice : (choice - 1) * inverse;
            float knee = fma(root, NIG_KNEE, s);
            float share = s * knee / fma(fma(knee, NIG_LOW, s * NIG_RISE), fresh * root, s * knee);
            clock[i] = time * (share * share);
        }
    }

    @Override
    public void bridge(
            boolean high,
            float[] from,
            float[] to,
            float[] variance,
            float[] skew,
            float[] logU,
            float[] before,
            float[] out) {
        float half = high ? 0.5f : -0.5f;
        for (int i = 0; i < LANES; i++) {
            // The extreme lies d from the middle of the ends, and the variance is taken halfway out:
            // d^2 - (move / 2)^2 = -ln U (variance + skew d / 2) / 2.
            float move = Math.abs(to[i] - from[i]);
            float lean = logU[i] * (skew[i] * (half * -0.5f));
            float reach = sqrt(fma(move, move, fma(lean, lean, variance[i] * logU[i] * -2))) + lean;
            float peak = fma(reach < move ? move : reach, half, (to[i] + from[i]) * 0.5f);
            out[i] = (high ? before[i] < peak : peak < before[i]) ? peak : before[i];
        }
    }

    private static float sqrt(float x) {
        return (float) Math.sqrt(x);
    }

    @Override
    public void exercise(
            ExerciseStep step, float[] logLevels, float[] levels, float[] deviations, float[] alive, float[] gains) {
        for (int i = 0; i < LANES; i++) {
            float w = Math.min(deviations[i], step.widest());
            float beyond = logLevels[i] - ((w * step.square() + step.linear()) * w + step.edge());
            float now = Math.min(Math.max(beyond * step.sharpness() + 0.5f, 0), 1) * alive[i];
            alive[i] -= now;
            gains[i] += (levels[i] * step.ofLevel() + step.fixed()) * now;
        }
    }
}
