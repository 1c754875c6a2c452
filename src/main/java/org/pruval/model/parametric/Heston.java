package org.pruval.model.parametric;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.Dynamics;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/** Heston (1993): dS / S = (r - q) dt + sqrt(v) dW, where v is a square-root process with correlation rho to W. */
public final class Heston implements FourierModel {
    /** The bounds are wide and Feller's condition is not imposed: real surfaces need both. */
    public static final List<Parameter> PARAMETERS = List.of(
            Parameter.nonNegative("v0", 1e-4, 4, 0.01, 0.2),
            Parameter.nonNegative("kappa", 1e-3, 100, 0.3, 10),
            Parameter.nonNegative("theta", 1e-4, 4, 0.01, 0.2),
            Parameter.nonNegative("sigma", 1e-3, 15, 0.15, 2),
            Parameter.correlation("rho"));

    static final ModelClass CLASS = new ModelClass("heston", PARAMETERS) {
        @Override
        public Model model(double[] values) {
            return of(values);
        }

        @Override
        public Dynamics dynamics() {
            return Dynamics.STOCHASTIC;
        }
    };

    /** What a model adds to Heston's paths. */
    interface Jumps {
        /** Called at the start of each block of paths. */
        Step start(Paths paths, int steps);

        interface Step {
            Step NONE = (step, walk) -> null;

            /** Called after the variance's step, and before the price's. Returns any variance that it adds to the bridge. */
            float @Nullable [] add(int step, Cir.Walk walk);
        }
    }

    final Cir variance;
    final double rho;

    public Heston(double v0, double kappa, double theta, double sigma, double rho) {
        this.variance = new Cir(v0, kappa, theta, sigma);
        this.rho = rho;
    }

    /** From the first five values. */
    static Heston of(double[] values) {
        return new Heston(values[0], values[1], values[2], values[3], values[4]);
    }

    /** The slope of {@link #logMoment} in v0. */
    double loading(double p, double years) {
        return new Cir(1, 0, 0, variance.sigma())
                .transform(p * (p - 1) / 2, variance.kappa() - rho * variance.sigma() * p, years);
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        double leverage = rho * variance.sigma();
        for (int i = 0; i < Complexes.SIZE; i++) {
            // w = (z^2 - z) / 2 and b = kappa - rho sigma z.
            double u = nodes.u[i];
            nodes.w.set(i, -(u * u + 0.25) / 2, 0);
            nodes.b.set(i, variance.kappa() - leverage / 2, -leverage * u);
        }
        variance.transform(nodes, years);
    }

    @Override
    public double logMoment(double p, double years) {
        return variance.transform(p * (p - 1) / 2, variance.kappa() - rho * variance.sigma() * p, years);
    }

    @Override
    public OptionalDouble priceVarianceCorrelation() {
        return OptionalDouble.of(rho);
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        return simulator(grid, 0, (paths, steps) -> Jumps.Step.NONE);
    }

    /**
     * Andersen's (2008) martingale-corrected QE scheme, plus jumps.
     *
     * @param compensator the jumps' expected growth a year, taken off the drift
     */
    Simulator simulator(TimeGrid grid, double compensator, Jumps jumps) {
        VarianceStep[] constants = variance.steps(grid, rho);
        float share = (float) (1 - rho * rho);
        float[] skews = new float[constants.length];
        for (int step = 1; step < skews.length; step++) {
            skews[step] = (float) (rho * variance.sigma() * grid.dt(step));
        }
        return (paths, steps) -> {
            paths.bridgeSkews(skews);
            Jumps.Step added = jumps.start(paths, steps);
            Cir.Walk walk = new Cir.Walk(paths, variance.v0(), Shocks.Source.VARIANCE);
            Shocks.Draws draws = paths.shocks().steps(Shocks.Source.PRICE);
            for (int step = 1; step <= steps; step++) {
                float[] integral = walk.advance(constants[step], step);
                float[] spread = added.add(step, walk);
                float drift = (float) (grid.carry(step) - compensator * grid.dt(step));
                paths.kernels().log(walk.work, walk.work);
                paths.kernels()
                        .diffuse(
                                paths.logLevel(step - 1),
                                drift,
                                walk.shock,
                                walk.work,
                                share,
                                integral,
                                draws.normal(step - 1),
                                paths.beforeJumps(step));
                paths.applyJumps(step);
                if (spread != null) {
                    paths.kernels().add(integral, spread, integral);
                }
            }
        };
    }
}
