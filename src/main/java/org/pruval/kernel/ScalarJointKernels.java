package org.pruval.kernel;

import static org.pruval.kernel.Kernels.FOLD;
import static org.pruval.kernel.Kernels.LANES;

/** The plain form of each loop. */
final class ScalarJointKernels implements JointKernels {
    static final float WIDEST = 5.2f;

    /** A minimax fit of the normal distribution's log odds over z, as a polynomial in (z / 6)^2. */
    static final float P0 = 1.5957602f,
            P1 = 2.616809f,
            P2 = -0.10085194f,
            P3 = -5.062578f,
            P4 = 13.325261f,
            P5 = -17.646755f,
            P6 = 12.108993f,
            P7 = -3.3815732f;

    @Override
    public void logOdds(float[] z, float[] out) {
        for (int i = 0; i < LANES; i++) {
            float x = clamp(z[i], -WIDEST, WIDEST);
            float t = x * x * (1f / 36);
            out[i] = -((((((((t * P7 + P6) * t + P5) * t + P4) * t + P3) * t + P2) * t + P1) * t + P0) * x);
        }
    }

    private static float clamp(float x, float low, float high) {
        return x < low ? low : x > high ? high : x;
    }

    @Override
    public void lowest(float[] a, float x, float[] b, float y, float[] c, float z, float[] worst, float[] second) {
        for (int i = 0; i < LANES; i++) {
            float p = a[i] + x;
            float q = b[i] + y;
            float r = c[i] + z;
            float low = q < p ? q : p;
            float high = q < p ? p : q;
            worst[i] = r < low ? r : low;
            second[i] = r < low ? low : r < high ? r : high;
        }
    }

    @Override
    public void observe(
            ObservationStep step, float[] worst, float[] trigger, float[] alive, float[] owed, float[] value) {
        for (int i = 0; i < LANES; i++) {
            float due = owed[i] + 1;
            float paid = clamp((worst[i] - step.couponBarrier()) * step.slope() + 0.5f, 0, 1) * due;
            float called = clamp((trigger[i] - step.callLevel()) * step.callSlope() + 0.5f, 0, 1) * alive[i];
            value[i] += paid * step.coupon() * alive[i] + called * step.redemption();
            owed[i] = (due - paid) * step.memory();
            alive[i] -= called;
        }
    }

    @Override
    public void standing(
            float origin, float scale, float[] worst, float[] second, float[] place, float[] tail, float[] lead) {
        for (int i = 0; i < LANES; i++) {
            float s = (worst[i] - origin) * scale;
            float gap = (second[i] - worst[i]) * scale;
            place[i] = clamp(s, -1, 1);
            tail[i] = s < -1 ? s + 1 : 0;
            lead[i] = gap > 1 ? 1 : gap;
        }
    }

    @Override
    public void continuation(
            float[] c, float[] place, float[] lead, float[] volatility, float[] knocked, float[] tail, float[] out) {
        for (int i = 0; i < LANES; i++) {
            float u = place[i];
            out[i] = (((u * c[4] + c[3]) * u + c[2]) * u + c[1]) * u
                    + c[0]
                    + ((u * c[7] + c[6]) * u + c[5]) * lead[i]
                    + ((u * c[10] + c[9]) * u + c[8]) * volatility[i]
                    + (u * c[12] + c[11]) * knocked[i]
                    + tail[i] * c[13];
        }
    }

    @Override
    public double dot(float[] a, float[] b, float[] work) {
        for (int i = 0; i < LANES; i++) {
            work[i % FOLD] = i < FOLD ? a[i] * b[i] : work[i % FOLD] + a[i] * b[i];
        }
        return ScalarKernels.folded(work);
    }
}
