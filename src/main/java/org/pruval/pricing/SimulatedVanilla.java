package org.pruval.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;

/**
 * A vanilla priced by its paths alone, to check them against the model's formula. Its controls rest on nothing but the forward:
 * they are the underlying, and the gains of a rough delta hedge.
 */
public final class SimulatedVanilla implements PathPayoff {
    private static final int PATHS = 4 * Simulation.BLOCK;
    private static final int HEDGES = 16;

    /** The hedge's delta runs from 0 to 1 over this much of log level, times the root of the years left. */
    private static final double WIDTH = 0.6;

    private final European option;
    private final Curve curve;

    public SimulatedVanilla(European option, Curve curve) {
        this.option = option;
        this.curve = curve;
    }

    /** An estimate of each option, all on one grid. */
    public static List<Estimate> under(List<Model> models, List<European> options, Curve curve, long seed) {
        Simulation simulation = new Simulation(
                models.stream().map(model -> new Simulation.Entry(model, model)).toList(),
                Grids.through(options.stream().mapToDouble(European::years).toArray(), curve),
                curve,
                seed,
                false);
        List<Estimate> estimates = simulation.prepare(options.stream()
                .<PathPayoff>map(option -> new SimulatedVanilla(option, curve))
                .toList());
        simulation.extend(estimates, PATHS);
        return estimates;
    }

    @Override
    public Schedule schedule() {
        return Schedule.Even.upTo(option.years(), 1);
    }

    @Override
    public int controls() {
        return 2;
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return new double[] {0, curve.forward(option.years()) / curve.spot()};
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        return residual;
    }

    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        return Greeks.of(Map.of(option, 1.0), 0, pricer, curve);
    }

    @Override
    public Sampler on(TimeGrid grid) {
        int last = grid.stepAt(option.years());
        int[] dates = IntStream.rangeClosed(0, HEDGES)
                .map(i -> i * last / HEDGES)
                .distinct()
                .toArray();
        double[] growths = Arrays.stream(dates)
                .mapToDouble(step -> curve.gross(grid.time(step)) / curve.spot())
                .toArray();
        double[] paid = IntStream.range(1, dates.length)
                .mapToDouble(i -> grid.paid(dates[i - 1], dates[i]))
                .toArray();
        double[] logStrikes = Arrays.stream(growths)
                .map(growth -> FastMath.log(growth * option.strike() / curve.gross(option.years())))
                .toArray();
        double discount = curve.discount(option.years());
        return new Sampler() {
            @Override
            public int steps() {
                return last;
            }

            @Override
            public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
                Kernels kernels = paths.kernels();
                // Until their own turn, these rows serve as scratch.
                float[] delta = residual;
                float[] gain = controls[1];
                Arrays.fill(controls[0], 0);
                for (int i = 0; i + 1 < dates.length; i++) {
                    double slope = option.type().sign() / (WIDTH * Math.sqrt(option.years() - grid.time(dates[i])));
                    kernels.ramp(paths.logLevel(dates[i]), (float) logStrikes[i], (float) slope, 0.5f, 1, delta);
                    kernels.ramp(
                            paths.level(dates[i]),
                            0,
                            (float) (growths[i + 1] / growths[i]),
                            (float) -paid[i],
                            Float.POSITIVE_INFINITY,
                            gain);
                    kernels.gap(1, paths.level(dates[i + 1]), gain, delta, gain);
                    kernels.add(controls[0], gain, controls[0]);
                }
                option.sample(kernels, paths.level(last), curve.spot(), discount, residual);
                System.arraycopy(paths.level(last), 0, controls[1], 0, Kernels.LANES);
            }
        };
    }
}
