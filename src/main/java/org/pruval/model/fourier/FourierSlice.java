package org.pruval.model.fourier;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.kernel.Elementary;
import org.pruval.model.Smile;

/**
 * European prices at one expiry under any model, undiscounted and in units of the forward. With k = ln(K / F), Lewis
 * (2001) gives
 *
 * <pre>E min(e^X, e^k) = e^(k/2) / pi x the integral over u > 0 of Re[e^(-iuk) phi(u)] / (u^2 + 1/4)</pre>
 *
 * where phi(u) = E e^((1/2 + iu) X). The trapezoid rule with step h adds copies of this function 2 pi / h apart. Their
 * intrinsic part is taken off in closed form; the rest is bounded by the model's own moments, which set the step. The
 * decay of phi sets the range. Neither depends on the strikes, so a price does not depend on its neighbours.
 */
public final class FourierSlice implements Smile {
    private static final double SHORTEST_PERIOD = 1e-4;
    /** A distribution narrower than this, in log price, is a single point. */
    private static final double POINT = 1e-8;

    private static final ThreadLocal<Spectrum> WORKSPACE = ThreadLocal.withInitial(Spectrum::new);

    private final double years;

    /** The K / F outside which an option has no time value. */
    private final double lowest;

    private final double highest;

    private final double period;
    private final double[] re;
    private final double[] im;

    private FourierSlice(double years, double lowest, double highest, double period, double[] re, double[] im) {
        this.years = years;
        this.lowest = lowest;
        this.highest = highest;
        this.period = period;
        this.re = re;
        this.im = im;
    }

    @Override
    public double years() {
        return years;
    }

    /** @throws NumericalException if the tolerance needs too many nodes */
    static FourierSlice of(FourierModel model, double years, Accuracy accuracy) {
        double digits = -FastMath.log(accuracy.tolerance());
        Tail left = new Tail(p -> model.logMoment(-p, years), digits);
        Tail right = new Tail(p -> model.logMoment(1 + p, years), digits);
        double lowest = -left.reach();
        double highest = right.reach();
        if (years == 0 || highest - lowest < POINT) {
            return new FourierSlice(years, 1, 1, 1, new double[0], new double[0]);
        }
        double period = Math.max(SHORTEST_PERIOD, Math.max(left.period(highest), right.period(-lowest)));
        double step = 2 * Math.PI / period;
        double[] re = new double[8 * Complexes.SIZE];
        double[] im = new double[re.length];
        // What is cut off is about |phi(u)| for a digital, and |phi(u)| / u for a vanilla.
        double cutOff = -digits + FastMath.log(1000);
        for (int count = Complexes.SIZE; count <= accuracy.mostNodes(); count += Complexes.SIZE) {
            if (count > re.length) {
                re = Arrays.copyOf(re, 2 * re.length);
                im = Arrays.copyOf(im, re.length);
            }
            double last = fill(model, years, step, count - Complexes.SIZE, re, im);
            if (last < cutOff && last + model.recovery((count - 1) * step, years) < cutOff) {
                return new FourierSlice(
                        years,
                        FastMath.exp(Math.max(lowest, -period)),
                        FastMath.exp(Math.min(highest, period)),
                        period,
                        Arrays.copyOf(re, count),
                        Arrays.copyOf(im, count));
            }
        }
        throw new NumericalException(
                "the characteristic function decays too slowly at " + Text.number(years) + " years");
    }

    FourierSlice under(FourierModel model) {
        double[] otherRe = new double[re.length];
        double[] otherIm = new double[re.length];
        for (int first = 0; first < re.length; first += Complexes.SIZE) {
            fill(model, years, 2 * Math.PI / period, first, otherRe, otherIm);
        }
        return new FourierSlice(years, lowest, highest, period, otherRe, otherIm);
    }

    /** Stores one row of the sum's terms, and returns ln |phi| at its last node. */
    private static double fill(FourierModel model, double years, double step, int first, double[] re, double[] im) {
        Spectrum nodes = WORKSPACE.get();
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.u[i] = (first + i) * step;
        }
        model.cumulants(nodes, years);
        Complexes phi = nodes.cumulant;
        double last = phi.re[Complexes.SIZE - 1];
        for (int i = 0; i < Complexes.SIZE; i++) {
            // |phi| is at most 1, and this also catches NaN.
            if (!(phi.re[i] <= 1e-9 && Double.isFinite(phi.im[i]))) {
                throw new NumericalException(
                        "the characteristic function is not finite at " + Text.number(years) + " years");
            }
        }
        phi.exp();
        for (int i = 0; i < Complexes.SIZE; i++) {
            double weight = (first + i == 0 ? 0.5 : 1) * step / (Math.PI * (nodes.u[i] * nodes.u[i] + 0.25));
            re[first + i] = phi.re[i] * weight;
            im[first + i] = phi.im[i] * weight;
        }
        return last;
    }

    @Override
    public double[] timeValues(double[] moneyness) {
        double[] values = sums(re, im, moneyness);
        double far = FastMath.exp(-period / 2);
        double near = -1 / FastMath.expm1(-period / 2);
        for (int i = 0; i < values.length; i++) {
            double m = moneyness[i];
            double least = m < 1 ? m : 1;
            double value = (least + far * (m < 1 ? 1 : m)) * near - Math.sqrt(m) * values[i];
            values[i] = beyondTails(m) || value < 0 ? 0 : value > least ? least : value;
        }
        return values;
    }

    @Override
    public double digital(OptionType type, double moneyness) {
        if (beyondTails(moneyness)) {
            return type.payoff(1, moneyness) > 0 ? 1 : 0;
        }
        // Its terms have the factor 1/2 - iu.
        double step = 2 * Math.PI / period;
        double[] termRe = new double[re.length];
        double[] termIm = new double[re.length];
        for (int node = 0; node < re.length; node++) {
            termRe[node] = 0.5 * re[node] + node * step * im[node];
            termIm[node] = 0.5 * im[node] - node * step * re[node];
        }
        double above = sums(termRe, termIm, new double[] {moneyness})[0] / Math.sqrt(moneyness)
                - 1 / FastMath.expm1(period / 2);
        above = Math.min(Math.max(above, 0), 1);
        return type == OptionType.CALL ? above : 1 - above;
    }

    private boolean beyondTails(double moneyness) {
        return moneyness <= lowest || moneyness >= highest;
    }

    /** Re of the sum of term x e^(-iuk) for each strike, by Horner's rule, a row of strikes at a time. */
    private double[] sums(double[] termRe, double[] termIm, double[] moneyness) {
        double[] sums = new double[moneyness.length];
        Complexes turn = WORKSPACE.get().cumulant;
        double step = 2 * Math.PI / period;
        for (int first = 0; first < sums.length; first += Complexes.SIZE) {
            int lanes = Math.min(Complexes.SIZE, sums.length - first);
            Arrays.fill(turn.im, 1);
            System.arraycopy(moneyness, first, turn.im, 0, lanes);
            Elementary.BEST.log(turn.im);
            for (int i = 0; i < Complexes.SIZE; i++) {
                turn.im[i] *= -step;
            }
            Elementary.BEST.sinCos(turn.im, turn.re);
            Elementary.BEST.polynomial(termRe, termIm, turn.re, turn.im, lanes);
            System.arraycopy(turn.re, 0, sums, first, lanes);
        }
        return sums;
    }

    /** Chernoff bounds on one tail, from a ladder of moments that stops when they no longer help. */
    private static final class Tail {
        private static final int RUNGS = 64;
        private final double[] orders = new double[RUNGS];
        private final double[] costs = new double[RUNGS];
        private final double digits;
        private int count;
        private double reach = Double.POSITIVE_INFINITY;

        Tail(DoubleUnaryOperator logMoment, double digits) {
            this.digits = digits;
            for (double p = 0.25; count < RUNGS; p *= p < 64 ? 1.5 : 2) {
                double cost = logMoment.applyAsDouble(p) + digits;
                if (!(cost / p < reach)) {
                    break;
                }
                reach = cost / p;
                orders[count] = p;
                costs[count++] = cost;
            }
        }

        /** The distance from the forward beyond which options on this side are worthless. */
        double reach() {
            return reach;
        }

        /** The distance between copies at which this tail's copy vanishes, for strikes that reach so far the other way. */
        double period(double otherReach) {
            double period = 2 * digits;
            for (int rung = 0; rung < count; rung++) {
                period = Math.min(period, (costs[rung] + orders[rung] * otherReach) / (orders[rung] + 0.5));
            }
            return period;
        }
    }
}
