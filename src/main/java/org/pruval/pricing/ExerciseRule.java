package org.pruval.pricing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.ExerciseStep;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.market.exercise.Lattice;
import org.pruval.model.TimeGrid;

/**
 * Exercise at the end of each step, beyond a boundary. Black-Scholes at the option's implied volatility gives the boundary's
 * depth from where it would lie at almost no volatility. That depth is multiplied by a smooth function of the life left and of the
 * path's present volatility: quadratic in each, with Bernstein's coefficients.
 */
final class ExerciseRule {
    static final int COEFFICIENTS = 9;

    private static final int NODES = 300, STEPS = 100;

    /** Shares of the implied volatility: almost none, and the most that a path's counts for. */
    private static final double LOW = 0.15, HIGH = 3;

    /** The half-width of a blurred boundary, in log price. */
    private static final double BLUR = 0.005;

    final AmericanPayoff payoff;

    /** Those at which Black-Scholes ever exercises. */
    final int[] steps;

    final int last;

    private final TimeGrid grid;
    private final double volatility;
    private final int sign;

    /** By step, in log level. */
    private final double[] origins;

    private final double[] depths;

    /** By step: exercise gains the first, plus the second times the level, less the opposite option. */
    private final float[] fixedGains;

    private final float[] levelGains;

    /** What exercise at any moment adds to that at the steps' ends, under Black-Scholes. */
    private final double between;

    ExerciseRule(AmericanPayoff payoff, TimeGrid grid, double volatility) {
        this.payoff = payoff;
        this.grid = grid;
        this.volatility = volatility;
        European option = payoff.option();
        Curve curve = payoff.curve();
        sign = option.type().sign();
        last = grid.stepAt(option.years());
        Lattice daily = Lattice.bermudan(
                curve, IntStream.rangeClosed(1, last).mapToDouble(grid::time).toArray(), NODES, STEPS);
        double[] levels = new double[last];
        double[] calm = new double[last];
        double premium = daily.boundary(option.type(), option.strike(), volatility, volatility, levels)
                .premium();
        daily.boundary(option.type(), option.strike(), LOW * volatility, volatility, calm);
        between = Math.max(
                0,
                daily.atAnyTime()
                                .boundary(option.type(), option.strike(), volatility, volatility, null)
                                .premium()
                        - premium);

        origins = new double[last + 1];
        depths = new double[last + 1];
        fixedGains = new float[last + 1];
        levelGains = new float[last + 1];
        double discount = curve.discount(option.years());
        double paid = 0;
        for (int step = last; step > 0; step--) {
            // A call is exercised before the step's drop, which the paths' levels have already taken.
            double kept = sign > 0 ? grid.dividend(step) : 0;
            origins[step] = FastMath.log(
                    (Double.isNaN(calm[step - 1]) ? levels[step - 1] : calm[step - 1]) / curve.spot() - kept);
            depths[step] = FastMath.log(levels[step - 1] / curve.spot() - kept) - origins[step];
            double early = curve.discount(grid.time(step));
            fixedGains[step] = (float)
                    (sign * (curve.spot() * (early * kept + discount * paid) - option.strike() * (early - discount)));
            levelGains[step] = (float) (sign * curve.spot() * (early - discount * grid.growth(step, last)));
            paid += grid.dividend(step) * grid.growth(step, last);
        }
        steps = IntStream.rangeClosed(1, last)
                .filter(step -> Double.isFinite(depths[step]) && (step < last || fixedGains[step] > 0))
                .toArray();
    }

    /** The multiple is 1 at the implied volatility, and rises in a straight line with the path's. */
    static double[] start() {
        double[] coefficients = new double[COEFFICIENTS];
        Arrays.setAll(coefficients, i -> 0.2 + 0.8 * HIGH * (i % 3) / 2);
        return coefficients;
    }

    private static double[] bernstein(double share) {
        return new double[] {(1 - share) * (1 - share), 2 * share * (1 - share), share * share};
    }

    private double[] byTime(int step) {
        return bernstein(Math.sqrt(1 - grid.time(step) / grid.time(last)));
    }

    private double widest(int step) {
        return HIGH * volatility * Math.sqrt(grid.dt(step));
    }

    /** The weight of each coefficient in the multiple, for a path with this deviation over this step. */
    double[] weights(int step, double deviation) {
        double[] byTime = byTime(step);
        double[] byVolatility = bernstein(Math.min(1, deviation / widest(step)));
        double[] weights = new double[COEFFICIENTS];
        Arrays.setAll(weights, i -> byTime[i / 3] * byVolatility[i % 3]);
        return weights;
    }

    /** One for each of {@link #steps}. */
    ExerciseStep[] dates(double[] coefficients, boolean smooth) {
        return Arrays.stream(steps)
                .mapToObj(step -> {
                    double[] byTime = byTime(step);
                    double[] c = new double[3];
                    Arrays.setAll(
                            c,
                            k -> depths[step]
                                    * (byTime[0] * coefficients[k]
                                            + byTime[1] * coefficients[3 + k]
                                            + byTime[2] * coefficients[6 + k]));
                    double widest = widest(step);
                    return new ExerciseStep(
                            (float) (origins[step] + c[0]),
                            (float) (2 * (c[1] - c[0]) / widest),
                            (float) ((c[0] - 2 * c[1] + c[2]) / (widest * widest)),
                            (float) widest,
                            sign * (smooth ? (float) (0.5 / BLUR) : 1e30f),
                            fixedGains[step],
                            levelGains[step]);
                })
                .toArray(ExerciseStep[]::new);
    }

    void exercise(Paths paths, int date, ExerciseStep[] dates, float[] alive, float[] gains) {
        int step = steps[date];
        paths.kernels()
                .exercise(dates[date], paths.logLevel(step), paths.level(step), paths.deviation(step), alive, gains);
    }

    /** The present value of an option of this expiry, on each path. */
    void sample(European option, Paths paths, float[] out) {
        option.sample(
                paths.kernels(),
                paths.level(last),
                payoff.curve().spot(),
                payoff.curve().discount(option.years()),
                out);
    }

    PathPayoff.Sampler with(double[] coefficients) {
        ExerciseStep[] sharp = dates(coefficients, false);
        ExerciseStep[] blurred = dates(coefficients, true);
        return new PathPayoff.Sampler() {
            @Override
            public int steps() {
                return last;
            }

            @Override
            public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
                // Until its own turn, this row holds 1 while a path's option is alive.
                float[] alive = controls[0];
                Arrays.fill(alive, 1);
                Arrays.fill(residual, (float) between);
                for (int date = 0; date < steps.length; date++) {
                    exercise(paths, date, smooth ? blurred : sharp, alive, residual);
                }
                ExerciseRule.this.sample(payoff.opposite(), paths, controls[1]);
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    residual[lane] -= (1 - alive[lane]) * controls[1][lane];
                }
                ExerciseRule.this.sample(payoff.option(), paths, controls[0]);
            }
        };
    }
}
