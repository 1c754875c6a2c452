package org.pruval.model.parametric;

import java.util.List;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.kernel.NigStep;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/**
 * Carr, Geman, Madan and Yor (2003): a normal inverse Gaussian process, run on a clock whose rate is a square-root
 * process that starts at 1. A deterministic correction matches today's forwards; the result is not a martingale.
 */
public final class NigCir implements FourierModel {

    static final ModelClass CLASS =
            new Nig.OnClock(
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
                    return new NigCir(clock(values), process(values));
                }

                @Override
                public boolean martingale() {
                    return false;
                }
            };

    private final Cir clock;
    private final Nig process;

    /** The last correction computed. A race costs a repeat, never a wrong value: the record is immutable. */
    private Correction last = new Correction(0, 0);

    private record Correction(double years, double value) {}

    public NigCir(double kappa, double theta, double sigma, double delta, double alpha, double beta) {
        this(new Cir(1, kappa, theta, sigma), new Nig(delta, alpha, beta));
    }

    private NigCir(Cir clock, Nig process) {
        this.clock = clock;
        this.process = process;
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        process.exponents(nodes);
        for (int i = 0; i < Complexes.SIZE; i++) {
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
        double w = process.exponent(p);
        return Double.isInfinite(w) ? w : clock.transform(w, clock.kappa(), years);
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
            constants[step] = process.step(drift);
        }
        return (paths, steps) -> {
            paths.admitArbitrage();
            Cir.Walk walk = new Cir.Walk(paths, clock.v0(), Shocks.Source.VARIANCE);

            for (int step = 1; step <= steps; step++) {
                Nig.advance(
                        paths, step, constants[step], paths.logLevel(step - 1), walk.advance(clockSteps[step], step));
            }
        };
    }
}
