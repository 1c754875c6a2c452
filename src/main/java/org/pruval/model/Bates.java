package org.pruval.model;

import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;

/** Bates (1996): Heston, plus lambda jumps a year in the log price, each normal with mean jumpMean and deviation jumpVol. */
public final class Bates implements Model {
    static final ModelClass CLASS =
            new ModelClass(
                    "bates",
                    Stream.concat(
                                    Heston.PARAMETERS.stream(),
                                    Stream.of(
                                            Parameter.nonNegative("lambda", 1e-4, 20, 0.02, 3),
                                            Parameter.real("jumpMean", -1.5, 1, -0.4, 0.1),
                                            Parameter.nonNegative("jumpVol", 1e-3, 1.5, 0.02, 0.4)))
                            .toList()) {
                @Override
                public Model model(double[] values) {
                    return new Bates(
                            new Heston(values[0], values[1], values[2], values[3], values[4]),
                            values[5],
                            values[6],
                            values[7]);
                }

                /** Thesis 4.1.5: with almost no jumps, every jump size is a minimum. */
                @Override
                public boolean degenerate(double[] values) {
                    return values[5] < 0.01;
                }
            };

    private static final int MOST_JUMPS = 20_000;

    private final Heston diffusion;
    private final double lambda;
    private final double jumpMean;
    private final double jumpVol;
    /** lambda E(exp J - 1), a year. */
    private final double compensator;

    public Bates(Heston diffusion, double lambda, double jumpMean, double jumpVol) {
        this.diffusion = diffusion;
        this.lambda = lambda;
        this.jumpMean = jumpMean;
        this.jumpVol = jumpVol;
        this.compensator = lambda * FastMath.expm1(jumpMean + jumpVol * jumpVol / 2);
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        diffusion.cumulants(nodes, years);
        // Adds t (lambda (E exp(z J) - 1) - z compensator).
        Complexes jump = nodes.w;
        double variance = jumpVol * jumpVol;
        for (int i = 0; i < Complexes.SIZE; i++) {
            double u = nodes.u[i];
            jump.set(i, (jumpMean + variance * (0.25 - u * u)) / 2, (jumpMean + variance / 2) * u);
        }
        jump.exp();
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.cumulant.re[i] += years * (lambda * (jump.re[i] - 1) - compensator / 2);
            nodes.cumulant.im[i] += years * (lambda * jump.im[i] - compensator * nodes.u[i]);
        }
    }

    @Override
    public double logMoment(double p, double years) {
        double jump = lambda == 0 ? 0 : lambda * FastMath.expm1(p * (jumpMean + p * jumpVol * jumpVol / 2));
        return diffusion.logMoment(p, years) + (jump - p * compensator) * years;
    }

    /** Jumps of nearly one size make the modulus dip and recover. */
    @Override
    public double recovery(double u, double years) {
        return 2 * lambda * years * FastMath.exp((jumpMean + jumpVol * jumpVol * (0.25 - u * u)) / 2);
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        if (lambda * grid.time(grid.steps()) > MOST_JUMPS) {
            throw new NumericalException("lambda gives more than " + MOST_JUMPS + " jumps a path");
        }
        Simulator withJumps = diffusion.simulator(grid, compensator);
        return (paths, steps) -> {
            bookJumps(paths, grid, steps);
            withJumps.simulate(paths, steps);
        };
    }

    /** Arrivals of rate 1 are scaled by lambda, so models that differ a little get the same jumps a little apart. */
    private void bookJumps(Paths paths, TimeGrid grid, int steps) {
        double horizon = lambda * grid.time(steps);
        double[] arrival = new double[Kernels.LANES];
        boolean more = true;
        for (int count = 0; more; count++) {
            float[] wait = paths.shocks().events(Shocks.Source.JUMP_CHOICE).log(count);
            float[] size = paths.shocks().events(Shocks.Source.JUMP).normal(count);
            more = false;
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                arrival[lane] -= wait[lane];
                if (arrival[lane] < horizon) {
                    more = true;
                    paths.addJump(Math.max(1, grid.stepAt(arrival[lane] / lambda)), lane, (float)
                            (jumpMean + jumpVol * size[lane]));
                }
            }
        }
    }
}
