package org.pruval.pricing;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.model.local.Surface;
import org.pruval.model.local.Volatilities;

/**
 * A barrier option under local volatility, by dV/dt + mu S dV/dS + sigma^2 S^2 / 2 d2V/dS2 = 0, with V discounted to today. The
 * knock-out and its vanilla are solved on one grid, and give the share of the model's own vanilla that is knocked out. So in and
 * out add up to that vanilla.
 */
final class BarrierEquation {
    /** Of the coarsest grid: its steps in time, and its spacing in asinh(ln(S / spot) / width). */
    private static final int STEPS = 8;

    private static final double SPACING = 0.2;

    /** Each day's watch leaves a step in the values, which needs closer nodes. */
    private static final double WATCHED_SPACING = 0.05;

    /** The grid's reach beyond the spot and the forward, in standard deviations, and at most in ln S. */
    private static final double DEVIATIONS = 16, FURTHEST = 12;

    private static final int REFINEMENTS = 5;

    /** A grid that is narrower than this, in ln S, loses its differences to rounding. */
    private static final double NARROWEST = 1e-5;

    private final SingleBarrier barrier;
    private final Volatilities local;
    private final Curve curve;
    private final double years;
    private final double vanilla;
    private final double width;

    /** From the spot to the barrier and to the grid's ends, in asinh(ln(S / spot) / width). */
    private final double distance, reach;

    /** @param vanilla the model's price of the option without its barrier */
    BarrierEquation(SingleBarrier barrier, Surface surface, Curve curve, double vanilla) {
        this.barrier = barrier;
        local = new Volatilities(surface);
        this.curve = curve;
        this.vanilla = vanilla;
        years = barrier.option().years();
        double gap = Math.abs(FastMath.log(barrier.level() / curve.spot()));
        double drift = Math.abs(FastMath.log(curve.forward(years) / curve.spot()));
        width = Math.min(surface.scale(years) / 2, 5 * gap);
        distance = FastMath.asinh(gap / width);
        reach = FastMath.asinh(Math.min(drift + DEVIATIONS * surface.scale(years), FURTHEST) / width);
    }

    /**
     * Halves the steps until two of Richardson's extrapolations agree.
     *
     * @param tolerance by price, the error that is allowed
     * @param mostWork in nodes times steps
     * @return empty if they do not agree within that work
     */
    OptionalDouble price(DoubleUnaryOperator tolerance, double mostWork) {
        if (width < NARROWEST) {
            return OptionalDouble.empty();
        }
        double spacing = barrier.continuous() ? SPACING : WATCHED_SPACING;
        int toBarrier = (int) Math.ceil(distance / spacing);
        int toEnd = Math.max((int) Math.ceil(reach / distance * toBarrier), toBarrier + 1);
        double[] ends = periodEnds();
        double coarse = Double.NaN;
        double extrapolated = Double.NaN;
        double work = 0;
        for (int split = 1; split <= 1 << REFINEMENTS; split *= 2) {
            work += 2.0 * toEnd * split * (STEPS + ends.length) * split;
            if (work > mostWork) {
                break;
            }
            double fine = solve(toBarrier * split, toEnd * split, ends, split);
            double next = fine + (fine - coarse) / 3;
            double allowed = tolerance.applyAsDouble(next);
            // The second test keeps out two coarse grids that agree by chance.
            if (Math.abs(next - extrapolated) < allowed / 2 && Math.abs(next - fine) < 2 * allowed) {
                return OptionalDouble.of(next);
            }
            coarse = fine;
            extrapolated = next;
        }
        return OptionalDouble.empty();
    }

    /** Today, each day that is watched, and the expiry. */
    private double[] periodEnds() {
        double[] days = barrier.continuous()
                ? new double[0]
                : Arrays.stream(barrier.days().times())
                        .filter(time -> time < years - TimeGrid.SAME_TIME)
                        .toArray();
        double[] ends = new double[days.length + 2];
        System.arraycopy(days, 0, ends, 1, days.length);
        ends[ends.length - 1] = years;
        return ends;
    }

    private double solve(int toBarrier, int toEnd, double[] ends, int split) {
        // The nodes run towards the barrier, so that those before it are a system of their own.
        double side = Math.signum(barrier.level() - curve.spot());
        double[] logLevels = new double[2 * toEnd + 1];
        Arrays.setAll(logLevels, i -> side * width * FastMath.sinh((i - toEnd) * distance / toBarrier));
        BackwardStep step = new BackwardStep(logLevels);
        int at = toEnd + toBarrier;
        int last = logLevels.length - 1;
        int edge = barrier.continuous() ? at : last;
        double[] whole = payoffs(step.levels);
        double[] out = whole.clone();
        double[] rebate = new double[whole.length];
        Arrays.fill(rebate, barrier.knocksOut() ? 0 : curve.discount(years));
        for (int period = ends.length - 1; period > 0; period--) {
            knock(out, step.levels, at, 0);
            if (barrier.rebate() > 0) {
                knock(rebate, step.levels, at, paidAtHit(ends[period]));
            }
            double length = ends[period] - ends[period - 1];
            int steps = split * (int) Math.ceil(STEPS * length / years);
            double to = ends[period];
            for (int k = steps - 1; k >= 0; k--) {
                // Short steps at both ends: for the payoff's jump, and the surface's quick change in its first days.
                double from = ends[period - 1] + length * (1 - FastMath.cos(Math.PI * k / steps)) / 2;
                step.over(from, to, local, curve);
                step.apply(whole, last);
                step.apply(out, edge);
                if (barrier.rebate() > 0) {
                    rebate[edge] = paidAtHit((from + to) / 2);
                    step.apply(rebate, edge);
                }
                to = from;
            }
        }
        double share = whole[toEnd] == 0 ? 0 : out[toEnd] / whole[toEnd];
        return vanilla * (barrier.knocksOut() ? share : 1 - share) + barrier.rebate() * rebate[toEnd];
    }

    private double paidAtHit(double time) {
        return barrier.knocksOut() ? curve.discount(time) : 0;
    }

    /** Only a part of the barrier's own cell lies beyond it, unless the watch is continuous. */
    private void knock(double[] values, double[] levels, int at, double value) {
        double beyond = (levels[at + 1] - levels[at]) / (levels[at + 1] - levels[at - 1]);
        values[at] = barrier.continuous() ? value : values[at] + beyond * (value - values[at]);
        Arrays.fill(values, at + 1, values.length, value);
    }

    /** In any unit, as only a share is read. The kink is averaged over its cell, which keeps the error regular. */
    private double[] payoffs(double[] levels) {
        double strike = barrier.option().strike() / curve.spot();
        double[] values = new double[levels.length];
        Arrays.setAll(values, i -> barrier.option().type().payoff(levels[i], strike));
        for (int i = 1; i < levels.length - 1; i++) {
            double cell = Math.abs(levels[i + 1] - levels[i - 1]) / 2;
            double half =
                    Math.abs(levels[i + (strike > levels[i] == levels[i + 1] > levels[i] ? 1 : -1)] - levels[i]) / 2;
            double past = Math.max(0, half - Math.abs(strike - levels[i]));
            values[i] += past * past / (2 * cell);
        }
        return values;
    }
}
