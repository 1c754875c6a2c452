package org.pruval.model;

import java.util.List;
import java.util.Optional;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.kernel.NigStep;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;

/**
 * Carr, Geman, Madan and Yor (2003): a normal inverse Gaussian process, run on a clock whose rate is a square-root
 * process that starts at 1. A deterministic correction matches today's forwards; the result is not a martingale.
 */
public final class NigCir implements Model {
    private static final int ALPHA = 4;
    private static final int BETA = 5;

    static final ModelClass CLASS =
            new ModelClass(
                    "nig-cir",
                    List.of(
                            Parameter.nonNegative("kappa", 1e-2, 100, 0.5, 8),
                            Parameter.nonNegative("theta", 1e-2, 100, 0.4, 2),
                            Parameter.nonNegative("sigma", 1e-2, 30, 0.7, 5),
                            Parameter.nonNegative("delta", 1e-2, 100, 0.2, 2),
                            Parameter.nonNegative("alpha", 1, 1000, 8, 80),
                            Parameter.real("beta", -1000, 1000, -20, 0))) {
                @Override
                public Model model(double[] values) {
                    return new NigCir(values[0], values[1], values[2], values[3], values[ALPHA], values[BETA]);
                }

                @Override
                public Optional<String> violation(double[] values) {
                    return values[BETA] > -values[ALPHA] && values[BETA] + 1 < values[ALPHA]
                            ? Optional.empty()
                            : Optional.of("beta must lie between -alpha and alpha - 1, or the forward is infinite.");
                }

                @Override
                public Parameter.Range bounds(int index, double[] values) {
                    double reach = 0.999 * (values[ALPHA] - 0.5);
                    return index == BETA
                            ? new Parameter.Range(-0.5 - reach, -0.5 + reach)
                            : super.bounds(index, values);
                }
            };

    private final Cir clock;
    private final double delta;
    private final double alpha;
    private final double beta;
    private final double gamma;

    /** The last correction computed. A race costs a repeat, never a wrong value: the record is immutable. */
    private Correction last = new Correction(0, 0);

    private record Correction(double years, double value) {}

    public NigCir(double kappa, double theta, double sigma, double delta, double alpha, double beta) {
        this.clock = new Cir(1, kappa, theta, sigma);
        this.delta = delta;
        this.alpha = alpha;
        this.beta = beta;
        this.gamma = Math.sqrt(alpha * alpha - beta * beta);
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        // The NIG exponent is w = delta (gamma - sqrt(alpha^2 - (beta + z)^2)).
        Complexes w = nodes.w;
        double shifted = beta + 0.5;
        for (int i = 0; i < Complexes.SIZE; i++) {
            w.set(i, alpha * alpha - shifted * shifted + nodes.u[i] * nodes.u[i], -2 * shifted * nodes.u[i]);
        }
        w.sqrt();
        for (int i = 0; i < Complexes.SIZE; i++) {
            w.set(i, delta * (gamma - w.re[i]), -delta * w.im[i]);
            nodes.b.set(i, clock.kappa(), 0);
        }
        clock.transform(nodes, years);
        double correction = correction(years);
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.cumulant.re[i] += correction / 2;
            nodes.cumulant.im[i] += correction * nodes.u[i];
        }
    }

    @Override
    public double logMoment(double p, double years) {
        return uncorrectedLogMoment(p, years) + p * correction(years);
    }

    private double uncorrectedLogMoment(double p, double years) {
        double room = alpha * alpha - (beta + p) * (beta + p);
        return room < 0
                ? Double.POSITIVE_INFINITY
                : clock.transform(delta * (gamma - Math.sqrt(room)), clock.kappa(), years);
    }

    private double correction(double years) {
        Correction known = last;
        if (known.years() != years) {
            known = new Correction(years, -uncorrectedLogMoment(1, years));
            if (!Double.isFinite(known.value())) {
                throw new NumericalException("the NIG-CIR forward is infinite at " + Text.number(years) + " years");
            }
            last = known;
        }
        return known.value();
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        VarianceStep[] clockSteps = clock.steps(grid, 0);
        NigStep[] constants = new NigStep[clockSteps.length];
        for (int step = 1; step < constants.length; step++) {
            double drift = grid.carry(step) - correction(grid.time(step - 1)) + correction(grid.time(step));
            constants[step] = new NigStep((float) drift, (float) delta, (float) beta, (float) gamma);
        }
        return (paths, steps) -> {
            Cir.Walk walk = new Cir.Walk(paths, clock.v0(), Shocks.Source.VARIANCE);
            Shocks shocks = paths.shocks();
            for (int step = 1; step <= steps; step++) {
                paths.kernels()
                        .normalInverseGaussian(
                                constants[step],
                                paths.logLevel(step - 1),
                                shocks.steps(Shocks.Source.PRICE).normal(step - 1),
                                shocks.steps(Shocks.Source.JUMP).normal(step - 1),
                                shocks.steps(Shocks.Source.JUMP_CHOICE).uniform(step - 1),
                                walk.advance(clockSteps[step], step),
                                paths.logLevel(step));
            }
        };
    }
}
