package org.pruval.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.pruval.kernel.Kernels.FOLD;
import static org.pruval.kernel.Kernels.LANES;
import static org.pruval.kernel.ScalarJointKernels.*;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarJointKernels} on the Vector API, operation for operation. */
final class VectorJointKernels implements JointKernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = F.length();

    @Override
    public void logOdds(float[] z, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector raw = fromArray(F, z, i);
            FloatVector x = raw.blend(-WIDEST, raw.lt(-WIDEST)).blend(WIDEST, raw.compare(GT, WIDEST));
            FloatVector t = x.mul(x).mul(1f / 36);
            t.mul(P7)
                    .add(P6)
                    .mul(t)
                    .add(P5)
                    .mul(t)
                    .add(P4)
                    .mul(t)
                    .add(P3)
                    .mul(t)
                    .add(P2)
                    .mul(t)
                    .add(P1)
                    .mul(t)
                    .add(P0)
                    .mul(x)
                    .neg()
                    .intoArray(out, i);
        }
    }

    @Override
    public void lowest(float[] a, float x, float[] b, float y, float[] c, float z, float[] worst, float[] second) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector p = fromArray(F, a, i).add(x);
            FloatVector q = fromArray(F, b, i).add(y);
            FloatVector r = fromArray(F, c, i).add(z);
            VectorMask<Float> swapped = q.lt(p);
            FloatVector low = p.blend(q, swapped);
            FloatVector high = q.blend(p, swapped);
            VectorMask<Float> least = r.lt(low);
            low.blend(r, least).intoArray(worst, i);
            high.blend(r, r.lt(high)).blend(low, least).intoArray(second, i);
        }
    }

    @Override
    public void observe(
            ObservationStep step, float[] worst, float[] trigger, float[] alive, float[] owed, float[] value) {
        float couponBarrier = step.couponBarrier();
        float slope = step.slope();
        float coupon = step.coupon();
        float memory = step.memory();
        float callLevel = step.callLevel();
        float callSlope = step.callSlope();
        float redemption = step.redemption();
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector live = fromArray(F, alive, i);
            FloatVector due = fromArray(F, owed, i).add(1f);
            FloatVector above =
                    fromArray(F, worst, i).sub(couponBarrier).mul(slope).add(0.5f);
            FloatVector paid = above.blend(0f, above.lt(0f))
                    .blend(1f, above.compare(GT, 1f))
                    .mul(due);
            FloatVector call =
                    fromArray(F, trigger, i).sub(callLevel).mul(callSlope).add(0.5f);
            FloatVector called =
                    call.blend(0f, call.lt(0f)).blend(1f, call.compare(GT, 1f)).mul(live);
            fromArray(F, value, i)
                    .add(paid.mul(coupon).mul(live).add(called.mul(redemption)))
                    .intoArray(value, i);
            due.sub(paid).mul(memory).intoArray(owed, i);
            live.sub(called).intoArray(alive, i);
        }
    }

    @Override
    public void standing(
            float origin, float scale, float[] worst, float[] second, float[] place, float[] tail, float[] lead) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector x = fromArray(F, worst, i);
            FloatVector s = x.sub(origin).mul(scale);
            FloatVector gap = fromArray(F, second, i).sub(x).mul(scale);
            VectorMask<Float> below = s.lt(-1f);
            s.blend(-1f, below).blend(1f, s.compare(GT, 1f)).intoArray(place, i);
            FloatVector.zero(F).blend(s.add(1f), below).intoArray(tail, i);
            gap.blend(1f, gap.compare(GT, 1f)).intoArray(lead, i);
        }
    }

    /** In two passes: one loop of so many operations is more than the JIT keeps in registers. */
    @Override
    public void continuation(
            float[] c, float[] place, float[] lead, float[] volatility, float[] knocked, float[] tail, float[] out) {
        ofLevels(c, place, lead, out);
        addStates(c, place, volatility, knocked, tail, out);
    }

    private static void ofLevels(float[] c, float[] place, float[] lead, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector u = fromArray(F, place, i);
            u.mul(c[4])
                    .add(c[3])
                    .mul(u)
                    .add(c[2])
                    .mul(u)
                    .add(c[1])
                    .mul(u)
                    .add(c[0])
                    .add(u.mul(c[7]).add(c[6]).mul(u).add(c[5]).mul(fromArray(F, lead, i)))
                    .intoArray(out, i);
        }
    }

    private static void addStates(
            float[] c, float[] place, float[] volatility, float[] knocked, float[] tail, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector u = fromArray(F, place, i);
            fromArray(F, out, i)
                    .add(u.mul(c[10]).add(c[9]).mul(u).add(c[8]).mul(fromArray(F, volatility, i)))
                    .add(u.mul(c[12]).add(c[11]).mul(fromArray(F, knocked, i)))
                    .add(fromArray(F, tail, i).mul(c[13]))
                    .intoArray(out, i);
        }
    }

    @Override
    public double dot(float[] a, float[] b, float[] work) {
        for (int first = 0; first < FOLD; first += WIDTH) {
            FloatVector sum = fromArray(F, a, first).mul(fromArray(F, b, first));
            for (int i = first + FOLD; i < LANES; i += FOLD) {
                sum = sum.add(fromArray(F, a, i).mul(fromArray(F, b, i)));
            }
            sum.intoArray(work, first);
        }
        return ScalarKernels.folded(work);
    }
}
