package org.pruval.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.pruval.kernel.Constants.*;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels} on the Vector API, operation for operation. No helper takes or returns a vector: where the JIT
 * declines to inline one, every vector goes to the heap.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> I = IntVector.SPECIES_PREFERRED;
    private static final int WIDTH = F.length();

    static boolean pays() {
        return WIDTH >= 4 && WIDTH <= FOLD && WIDTH == I.length();
    }

    @Override
    public void uniform(int[] state, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            IntVector s0 = IntVector.fromArray(I, state, i);
            IntVector s1 = IntVector.fromArray(I, state, LANES + i);
            IntVector s2 = IntVector.fromArray(I, state, 2 * LANES + i).lanewise(XOR, s0);
            IntVector old3 = IntVector.fromArray(I, state, 3 * LANES + i);
            IntVector s3 = old3.lanewise(XOR, s1);
            IntVector sum = s0.add(old3);
            IntVector bits = sum.lanewise(LSHL, 7).or(sum.lanewise(LSHR, 25)).add(s0);
            s0.lanewise(XOR, s3).intoArray(state, i);
            s1.lanewise(XOR, s2).intoArray(state, LANES + i);
            s2.lanewise(XOR, s1.lanewise(LSHL, 9)).intoArray(state, 2 * LANES + i);
            s3.lanewise(LSHL, 11).or(s3.lanewise(LSHR, 21)).intoArray(state, 3 * LANES + i);
            bits.lanewise(LSHR, 9)
                    .or(ONE_BITS)
                    .reinterpretAsFloats()
                    .sub(BELOW_ONE)
                    .intoArray(out, i);
        }
    }

    @Override
    public void normal(float[] u, float[] logs, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector w = fromArray(F, logs, i).neg();
            FloatVector c = w.sub(2.5f);
            FloatVector p = c.fma(C0, C1)
                    .fma(c, broadcast(F, C2))
                    .fma(c, broadcast(F, C3))
                    .fma(c, broadcast(F, C4))
                    .fma(c, broadcast(F, C5))
                    .fma(c, broadcast(F, C6))
                    .fma(c, broadcast(F, C7))
                    .fma(c, broadcast(F, C8));
            FloatVector centred = fromArray(F, u, i).sub(0.5f).mul(2 * ROOT_TWO);
            // Only one number in 300 lies in the tails.
            if (w.lt(5f).allTrue()) {
                p.mul(centred).intoArray(out, i);
                continue;
            }
            FloatVector t = w.sqrt().sub(3f);
            FloatVector q = t.fma(T0, T1)
                    .fma(t, broadcast(F, T2))
                    .fma(t, broadcast(F, T3))
                    .fma(t, broadcast(F, T4))
                    .fma(t, broadcast(F, T5))
                    .fma(t, broadcast(F, T6))
                    .fma(t, broadcast(F, T7))
                    .fma(t, broadcast(F, T8));
            q.blend(p, w.lt(5f)).mul(centred).intoArray(out, i);
        }
    }

    @Override
    public void parabola(float[] u, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector x = fromArray(F, u, i);
            broadcast(F, 1f).sub(x).mul(x).mul(4f).intoArray(out, i);
        }
    }

    @Override
    public void log(float[] in, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            IntVector bits = fromArray(F, in, i).reinterpretAsInts();
            IntVector e = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, 23);
            FloatVector m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats();
            FloatVector s = m.sub(1f).div(m.add(1f));
            FloatVector q = s.mul(s);
            FloatVector p = q.fma(2f / 9, 2f / 7)
                    .fma(q, broadcast(F, 2f / 5))
                    .fma(q, broadcast(F, 2f / 3))
                    .fma(q, broadcast(F, 2f));
            e.add(ROUNDER_BITS)
                    .reinterpretAsFloats()
                    .sub(ROUNDER)
                    .fma(broadcast(F, LN_TWO), p.mul(s))
                    .intoArray(out, i);
        }
    }

    @Override
    public void exp(float[] in, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector x = fromArray(F, in, i).max(-EXP_LIMIT).min(EXP_LIMIT);
            FloatVector shifted = x.fma(LOG2_E, ROUNDER);
            FloatVector n = shifted.sub(ROUNDER);
            FloatVector r = n.fma(broadcast(F, -LN_TWO_LOW), n.fma(broadcast(F, -LN_TWO_HIGH), x));
            FloatVector one = broadcast(F, 1f);
            FloatVector p = r.fma(1f / 5040, 1f / 720)
                    .fma(r, broadcast(F, 1f / 120))
                    .fma(r, broadcast(F, 1f / 24))
                    .fma(r, broadcast(F, 1f / 6))
                    .fma(r, broadcast(F, 0.5f))
                    .fma(r, one)
                    .fma(r, one);
            p.reinterpretAsInts()
                    .add(shifted.reinterpretAsInts().lanewise(LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(out, i);
        }
    }

    @Override
    public void add(float[] a, float[] b, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            fromArray(F, a, i).add(fromArray(F, b, i)).intoArray(out, i);
        }
    }

    @Override
    public void addScaled(float weight, float[] row, float[] sum) {
        for (int i = 0; i < LANES; i += WIDTH) {
            fromArray(F, sum, i).add(fromArray(F, row, i).mul(weight)).intoArray(sum, i);
        }
    }

    @Override
    public void ramp(float[] in, float origin, float slope, float shift, float cap, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector x = fromArray(F, in, i).sub(origin).mul(slope).add(shift);
            x.blend(0f, x.lt(0f)).blend(cap, broadcast(F, cap).lt(x)).intoArray(out, i);
        }
    }

    @Override
    public void gap(float weight, float[] a, float[] b, float[] factor, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            fromArray(F, a, i)
                    .sub(fromArray(F, b, i))
                    .mul(fromArray(F, factor, i))
                    .mul(weight)
                    .intoArray(out, i);
        }
    }

    @Override
    public double total(float[] row) {
        for (int first = 0; first < FOLD; first += WIDTH) {
            FloatVector sum = fromArray(F, row, first);
            for (int i = first + FOLD; i < LANES; i += FOLD) {
                sum = sum.add(fromArray(F, row, i));
            }
            sum.intoArray(row, first);
        }
        return ScalarKernels.folded(row);
    }

    @Override
    public void extreme(boolean high, float[] a, float[] b, float[] out) {
        float sign = high ? 1 : -1;
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector x = fromArray(F, a, i);
            FloatVector y = fromArray(F, b, i);
            x.blend(y, x.mul(sign).lt(y.mul(sign))).intoArray(out, i);
        }
    }

    @Override
    public void dispersion(VarianceStep step, float[] v, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector now = fromArray(F, v, i);
            FloatVector m = now.fma(step.decay(), step.meanBase()).add(TINY);
            now.fma(step.spreadSlope(), step.spreadBase())
                    .div(m.mul(m))
                    .fma(0.5f, 0.5f)
                    .intoArray(out, i);
        }
    }

    @Override
    public void variance(
            VarianceStep step, float[] z, float[] logU, float[] v, float[] work, float[] shock, float[] integral) {

        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector one = broadcast(F, 1f);
            FloatVector now = fromArray(F, v, i);
            FloatVector m = now.fma(step.decay(), step.meanBase()).add(TINY);
            FloatVector psi = now.fma(step.spreadSlope(), step.spreadBase()).div(m.mul(m));
            FloatVector a = fromArray(F, shock, i);
            FloatVector am = m.mul(a);
            VectorMask<Float> quadratic = psi.lt(CRITICAL_PSI);

            FloatVector normal = fromArray(F, z, i);
            FloatVector r = psi.fma(-0.5f, 1f).sqrt();
            FloatVector rest = psi.div(r.fma(2f, 2f));
            FloatVector change =
                    r.mul(rest).sqrt().fma(normal.mul(-2f), rest.mul(normal.fma(normal, broadcast(F, -1f))));
            FloatVector y = am.mul(rest).mul(2f);
            FloatVector left = one.sub(y);

            FloatVector mean = psi.fma(0.5f, 0.5f).mul(m);
            FloatVector excess = fromArray(F, logU, i).neg().sub(fromArray(F, work, i));
            FloatVector tail = excess.mul(mean).blend(0f, excess.lt(0f));

            // One division serves both forms.
            FloatVector quotient = am.blend(am.sub(0.5f).mul(y), quadratic)
                    .div(one.sub(mean.mul(a)).blend(left, quadratic));
            FloatVector next = tail.blend(change.fma(m, m).abs(), quadratic);
            tail.mul(a).blend(am.mul(change).sub(quotient), quadratic).intoArray(shock, i);
            quotient.add(1f).blend(one.div(left.sqrt()), quadratic).intoArray(work, i);
            now.add(next).mul(step.halfDt()).intoArray(integral, i);
            next.intoArray(v, i);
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
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector s = fromArray(F, integral, i).mul(share);
            FloatVector mean = s.fma(
                    broadcast(F, -0.5f),
                    fromArray(F, shock, i).sub(fromArray(F, correction, i)).add(drift));
            fromArray(F, from, i).add(s.sqrt().fma(fromArray(F, z, i), mean)).intoArray(to, i);
        }
    }

    @Override
    public void quadratic(float[] in, float linear, float square, float[] out) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector x = fromArray(F, in, i);
            x.fma(square, linear).mul(x).intoArray(out, i);
        }
    }

    @Override
    public void lookUp(LocalTable table, float[] logLevels, LocalRows out) {
        float[] values = table.values();
        float[] bends = table.bends();
        float last = values.length - 1f;
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector free = fromArray(F, logLevels, i).sub(table.origin()).mul(table.density());
            FloatVector above = broadcast(F, 0f).blend(free, free.compare(GE, 0f));
            FloatVector place = broadcast(F, last).blend(above, above.compare(LE, last));
            FloatVector shifted = place.add(ROUNDER);
            shifted.reinterpretAsInts().sub(ROUNDER_BITS).intoArray(out.nodes, i);
            place.sub(shifted.sub(ROUNDER)).mul(2 / table.density()).intoArray(out.offset, i);
        }
        for (int i = 0; i < LANES; i++) {
            out.bend[i] = bends[out.nodes[i]];
            out.leverage[i] = values[out.nodes[i]];
        }
        for (int i = 0; i < LANES; i += WIDTH) {
            fromArray(F, out.offset, i)
                    .fma(fromArray(F, out.bend, i), broadcast(F, 1f))
                    .mul(fromArray(F, out.leverage, i))
                    .intoArray(out.leverage, i);
        }
    }

    @Override
    public void diffuseLocally(LocalStep step, LocalRows rows, float[] from, float[] z, float[] integral, float[] to) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector g = fromArray(F, rows.bend, i);
            FloatVector leverage = fromArray(F, rows.leverage, i);
            FloatVector w = leverage.mul(leverage).mul(fromArray(F, integral, i));
            FloatVector s = w.mul(step.share());
            FloatVector y = s.sqrt()
                    .fma(
                            fromArray(F, z, i),
                            s.fma(
                                    broadcast(F, -0.5f),
                                    fromArray(F, rows.shock, i).sub(fromArray(F, rows.correction, i))));
            FloatVector twist = leverage.mul(step.twist());
            FloatVector growth = g.add(0.25f).fma(w, twist.fma(0.5f, 1f));
            fromArray(F, from, i)
                    .add(g.fma(y.mul(y).sub(w.mul(growth)), y).add(step.drift()))
                    .intoArray(to, i);
            FloatVector midway = g.mul(y).fma(2f, 1f);
            w.mul(midway.blend(0.25f, midway.lt(0.25f))).intoArray(integral, i);
            g.mul(w).fma(broadcast(F, 4f), twist).intoArray(rows.skew, i);
        }
    }

    @Override
    public void normalInverseGaussian(
            NigStep step, float[] from, float[] z, float[] rootZ, float[] rootU, float[] clock, float[] to) {
        float twiceGamma = 2 * step.gamma();
        float overGamma = 1 / step.gamma();
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector s = fromArray(F, clock, i).fma(step.delta(), TINY_SCALE);
            FloatVector normal = fromArray(F, rootZ, i);
            FloatVector w = normal.mul(normal).div(s.mul(twiceGamma));
            FloatVector ratio = w.add(2f).mul(w).sqrt().add(w).add(1f);
            FloatVector mean = s.mul(overGamma);
            FloatVector inverse = broadcast(F, 1f).div(ratio);
            FloatVector choice = ratio.add(1f).mul(fromArray(F, rootU, i));
            VectorMask<Float> longer = choice.lt(1f);
            FloatVector time = mean.mul(inverse.blend(ratio, longer));
            FloatVector root = time.sqrt();
            fromArray(F, from, i)
                    .add(root.fma(fromArray(F, z, i), time.fma(step.beta(), step.drift())))
                    .intoArray(to, i);
            FloatVector fresh = choice.sub(1f).mul(inverse).blend(choice, longer);
            FloatVector knee = root.fma(broadcast(F, NIG_KNEE), s);
            FloatVector share = s.mul(knee)
                    .div(knee.fma(broadcast(F, NIG_LOW), s.mul(NIG_RISE)).fma(fresh.mul(root), s.mul(knee)));
            time.mul(share.mul(share)).intoArray(clock, i);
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
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector a = fromArray(F, from, i);
            FloatVector b = fromArray(F, to, i);
            FloatVector move = b.sub(a).abs();
            FloatVector log = fromArray(F, logU, i);
            FloatVector lean = log.mul(fromArray(F, skew, i).mul(half * -0.5f));
            FloatVector reach = move.fma(
                            move,
                            lean.fma(lean, fromArray(F, variance, i).mul(log).mul(-2f)))
                    .sqrt()
                    .add(lean);
            FloatVector peak = reach.blend(move, reach.lt(move))
                    .fma(broadcast(F, half), b.add(a).mul(0.5f));
            FloatVector old = fromArray(F, before, i);
            old.blend(peak, old.mul(half).lt(peak.mul(half))).intoArray(out, i);
        }
    }

    @Override
    public void exercise(
            ExerciseStep step, float[] logLevels, float[] levels, float[] deviations, float[] alive, float[] gains) {
        for (int i = 0; i < LANES; i += WIDTH) {
            FloatVector own = fromArray(F, deviations, i);
            FloatVector w = own.blend(step.widest(), broadcast(F, step.widest()).lt(own));
            FloatVector beyond = fromArray(F, logLevels, i)
                    .sub(w.mul(step.square()).add(step.linear()).mul(w).add(step.edge()));
            FloatVector held = fromArray(F, alive, i);
            FloatVector ramp = beyond.mul(step.sharpness()).add(0.5f);
            FloatVector now = ramp.blend(0f, ramp.lt(0f))
                    .blend(1f, broadcast(F, 1f).lt(ramp))
                    .mul(held);
            held.sub(now).intoArray(alive, i);
            fromArray(F, levels, i)
                    .mul(step.ofLevel())
                    .add(step.fixed())
                    .mul(now)
                    .add(fromArray(F, gains, i))
                    .intoArray(gains, i);
        }
    }
}
