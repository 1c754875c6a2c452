package org.pruval.model.parametric;

import java.util.List;
import java.util.OptionalDouble;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.NigStep;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/**
 * The martingale form of {@link NigCir}, with Carr, Geman, Madan and Yor's (2003) leverage. With the clock's rate y,
 * driven by W, and its time Y:
 *
 * <pre>X = NIG(Y) - psi(1) Y + leverage x the integral of sqrt(y) dW - leverage^2 Y / 2</pre>
 */
public final class NigSv implements FourierModel {
    static final ModelClass CLASS =
            new Nig.OnClock(
                    "nig-sv",
                    List.of(
                            Parameter.nonNegative("kappa", 1e-2, 100, 0.4, 5),
                            Parameter.nonNegative("theta", 1e-2, 100, 0.4, 2),
                            Parameter.nonNegative("sigma", 1e-2, 30, 0.7, 4),
                            Parameter.nonNegative("delta", 1e-3, 100, 0.08, 1),
                            Parameter.nonNegative("alpha", 1, 1000, 5, 40),
                            Parameter.real("beta", -1000, 1000, -10, 0),
                            Parameter.real("leverage", -2, 2, -0.3, 0))) {
                @Override
                public Model model(double[] values) {
                    return new NigSv(clock(values), process(values), values[6]);
                }
            };

    private final Cir clock;
    private final Nig process;
    private final double leverage;

    /** psi(1), for a unit of the clock's time. */
    private final double compensator;

    private NigSv(Cir clock, Nig process, double leverage) {
        this.clock = clock;
        this.process = process;
        this.leverage = leverage;
        this.compensator = process.exponent(1);
    }

    /** The clock's transform at w = psi(z) - z psi(1) + leverage^2 (z^2 - z) / 2 and b = kappa - leverage sigma z. */
    @Override
    public void cumulants(Spectrum nodes, double years) {
        process.exponents(nodes);
        double skew = leverage * clock.sigma();
        for (int i = 0; i < Complexes.SIZE; i++) {
            double u = nodes.u[i];
            nodes.w.re[i] -= (compensator + leverage * leverage * (u * u + 0.25)) / 2;
            nodes.w.im[i] -= compensator * u;
            nodes.b.set(i, clock.kappa() - skew / 2, -skew * u);
        }
        clock.transform(nodes, years);
    }

    @Override
    public double logMoment(double p, double years) {
        double w = process.exponent(p) - p * compensator + leverage * leverage * p * (p - 1) / 2;
        return Double.isInfinite(w) ? w : clock.transform(w, clock.kappa() - leverage * clock.sigma() * p, years);
    }

    /** Andersen's (2008) correction makes the leverage term a martingale step by step, and psi(1) does so for the jumps. */
    @Override
    public Simulator simulator(TimeGrid grid) {
        VarianceStep[] clockSteps = clock.steps(grid, leverage);
        NigStep[] constants = new NigStep[clockSteps.length];
        float[] skews = new float[clockSteps.length];
        for (int step = 1; step < constants.length; step++) {
            constants[step] = process.step(grid.carry(step));
            skews[step] = (float) (leverage * clock.sigma() * grid.dt(step));
        }
        float variance = (float) (leverage * leverage + process.variance());
        return (paths, steps) -> {
            paths.bridgeSkews(skews);
            Kernels kernels = paths.kernels();
            Cir.Walk walk = new Cir.Walk(paths, clock.v0(), Shocks.Source.VARIANCE);
            for (int step = 1; step <= steps; step++) {
                float[] time = paths.clock(step, variance);
                float[] bridge = paths.bridgeVariance(step);
                System.arraycopy(walk.advance(clockSteps[step], step, time), 0, bridge, 0, Kernels.LANES);
                kernels.log(walk.work, walk.work);
                kernels.addScaled(-1, walk.work, walk.shock);
                kernels.addScaled((float) -compensator, time, walk.shock);
                kernels.add(paths.logLevel(step - 1), walk.shock, walk.shock);
                Nig.advance(paths, step, constants[step], walk.shock, bridge);
                joinBridges(paths, step, walk.shock, time);
            }
        };
    }

    /**
     * Adds the leverage term's variance to the step's bridge. A bridge across a jump would hide that term's wandering on
     * either side of it, so the NIG move is put after the bridge as far as the leverage term makes up the variance.
     */
    private void joinBridges(Paths paths, int step, float[] diffused, float[] time) {
        float square = (float) (leverage * leverage);
        float[] bridge = paths.bridgeVariance(step);
        float[] end = paths.logLevel(step);
        float[] beforeJump = paths.endOfBridge(step);
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            float diffusion = square * time[lane];
            bridge[lane] += diffusion;
            beforeJump[lane] = end[lane] - (end[lane] - diffused[lane]) * diffusion / (bridge[lane] + Float.MIN_NORMAL);
        }
    }

    /** Against the part of the NIG's daily move that a normal explains: the mean of the root of its business time. */
    @Override
    public OptionalDouble priceVarianceCorrelation() {
        return OptionalDouble.of(leverage / Math.sqrt(leverage * leverage + process.gaussianVariance(1 / 252.0)));
    }
}
