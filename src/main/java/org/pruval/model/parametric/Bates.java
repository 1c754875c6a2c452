package org.pruval.model.parametric;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Shocks;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/** Bates (1996): Heston, plus lambda jumps a year in the log price, each normal with mean jumpMean and deviation jumpVol. */
public final class Bates implements FourierModel {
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
                    return new Bates(Heston.of(values), values[5], values[6], values[7]);
                }

                /** Thesis 4.1.5: with almost no jumps, every jump size is a minimum. */
                @Override
                public boolean degenerate(double[] values) {
                    return values[5] < 0.01;
                }
            };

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
        this.compensator = jumpExponent(1, lambda, jumpMean, jumpVol);
    }

    /** ln E exp(p J) for a year of jumps. At p = 1 it is their compensator. */
    public static double jumpExponent(double p, double lambda, double jumpMean, double jumpVol) {
        return lambda == 0 ? 0 : lambda * FastMath.expm1(p * (jumpMean + p * jumpVol * jumpVol / 2));
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        diffusion.cumulants(nodes, years);
        // Adds t (lambda (E exp(z J) - 1) - z compensator).
        Complexes jump = jumpTransform(nodes, jumpMean, jumpVol);
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.cumulant.re[i] += years * (lambda * (jump.re[i] - 1) - compensator / 2);
            nodes.cumulant.im[i] += years * (lambda * jump.im[i] - compensator * nodes.u[i]);
        }
    }

    /** E exp(z J), in the row w. */
    static Complexes jumpTransform(Spectrum nodes, double jumpMean, double jumpVol) {
        Complexes jump = nodes.w;
        double variance = jumpVol * jumpVol;
        for (int i = 0; i < Complexes.SIZE; i++) {
            double u = nodes.u[i];
            jump.set(i, (jumpMean + variance * (0.25 - u * u)) / 2, (jumpMean + variance / 2) * u);
        }
        jump.exp();
        return jump;
    }

    @Override
    public double logMoment(double p, double years) {
        double jump = jumpExponent(p, lambda, jumpMean, jumpVol);
        return diffusion.logMoment(p, years) + (jump - p * compensator) * years;
    }

    /** Jumps of nearly one size make the modulus dip and recover. */
    @Override
    public double recovery(double u, double years) {
        return recovery(lambda, jumpMean, jumpVol, u, years);
    }

    static double recovery(double lambda, double jumpMean, double jumpVol, double u, double years) {
        return 2 * lambda * years * FastMath.exp((jumpMean + jumpVol * jumpVol * (0.25 - u * u)) / 2);
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        Arrivals arrivals = new Arrivals(lambda, grid);
        return diffusion.simulator(grid, compensator, (paths, steps) -> {
            Shocks.Draws sizes = paths.shocks().events(Shocks.Source.JUMP);
            arrivals.each(
                    paths,
                    steps,
                    (count, lane, time, step) ->
                            paths.addJump(step, lane, (float) (jumpMean + jumpVol * sizes.normal(count)[lane])));
            return Heston.Jumps.Step.NONE;
        });
    }

    @Override
    public OptionalDouble priceVarianceCorrelation() {
        return diffusion.priceVarianceCorrelation();
    }
}
