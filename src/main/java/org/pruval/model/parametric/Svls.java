package org.pruval.model.parametric;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/**
 * Heston, plus Carr and Wu's (2003) stable process, which jumps only down. Its cumulant is -(z jumpVol)^alpha / cos(pi
 * alpha / 2) a year; at alpha = 2 it is a Brownian motion of variance 2 jumpVol^2.
 */
public final class Svls implements FourierModel {
    static final ModelClass CLASS =
            new ModelClass(
                    "svls",
                    Stream.concat(
                                    Heston.PARAMETERS.stream(),
                                    Stream.of(
                                            new Parameter(
                                                    "alpha",
                                                    new Interval(1.01, 2),
                                                    new Interval(1.05, 2),
                                                    new Interval(1.3, 1.9)),
                                            Parameter.nonNegative("jumpVol", 1e-3, 1, 0.02, 0.12)))
                            .toList()) {
                @Override
                public Model model(double[] values) {
                    return new Svls(Heston.of(values), values[5], values[6]);
                }
            };

    /** {@link #angular} is tabulated by normal score, this far out and this densely. */
    private static final int REACH = 6;

    private static final int DENSITY = 256;

    /** Of a move, this many of its scales lie within a Brownian bridge; the rest is a jump. */
    private static final double SMOOTH = 4;

    private final Heston diffusion;
    private final double alpha;
    private final double vol;
    private final double compensator;

    public Svls(Heston diffusion, double alpha, double jumpVol) {
        this.diffusion = diffusion;
        this.alpha = alpha;
        this.vol = jumpVol;
        this.compensator = compensator(alpha, jumpVol);
    }

    /** ln E exp(J) a year. */
    public static double compensator(double alpha, double jumpVol) {
        return -FastMath.pow(jumpVol, alpha) / FastMath.cos(Math.PI * alpha / 2);
    }

    /**
     * Chambers, Mallows and Stuck (1976): a unit move is this function of a uniform, times a unit exponential to the
     * power 1 - 1/alpha. The heavy tail is at u = 0.
     */
    public static double angular(double alpha, double u) {
        double angle = Math.PI * (1 - u);
        return FastMath.pow(-FastMath.cos(Math.PI * alpha / 2), -1 / alpha)
                * FastMath.sin(alpha * angle)
                / FastMath.pow(FastMath.sin(Math.PI * u), 1 / alpha)
                * FastMath.pow(FastMath.sin((alpha - 1) * angle), 1 / alpha - 1);
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        diffusion.cumulants(nodes, years);
        Complexes power = nodes.w;
        for (int i = 0; i < Complexes.SIZE; i++) {
            power.set(i, 0.5, nodes.u[i]);
        }
        power.log();
        for (int i = 0; i < Complexes.SIZE; i++) {
            power.set(i, alpha * power.re[i], alpha * power.im[i]);
        }
        power.exp();
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.cumulant.re[i] += years * compensator * (power.re[i] - 0.5);
            nodes.cumulant.im[i] += years * compensator * (power.im[i] - nodes.u[i]);
        }
    }

    @Override
    public double logMoment(double p, double years) {
        if (p < 0 && alpha < 2 && vol > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return diffusion.logMoment(p, years) + compensator * (FastMath.pow(Math.abs(p), alpha) - p) * years;
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        double[] table = IntStream.rangeClosed(-REACH * DENSITY, REACH * DENSITY)
                .mapToDouble(node -> angular(alpha, Erf.erfc(-node / Math.sqrt(2) / DENSITY) / 2))
                .toArray();
        float power = (float) (1 - 1 / alpha);
        return diffusion.simulator(grid, compensator, (paths, steps) -> {
            float[] radial = Kernels.row();
            float[] spread = Kernels.row();
            return (step, walk) -> {
                float[] logU = paths.shocks().steps(Shocks.Source.JUMP_CHOICE).log(step - 1);
                float[] z = paths.shocks().steps(Shocks.Source.JUMP).normal(step - 1);
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    radial[lane] = -logU[lane];
                }
                paths.kernels().log(radial, radial);
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    radial[lane] *= power;
                }
                paths.kernels().exp(radial, radial);
                double scale = vol * FastMath.pow(grid.dt(step), 1 / alpha);
                float[] jumps = paths.jumps(step);
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    double place = (z[lane] + REACH) * DENSITY;
                    int node = (int) place;
                    double move = radial[lane] * (table[node] + (place - node) * (table[node + 1] - table[node]));
                    double jump = move < -SMOOTH ? move + SMOOTH : 0;
                    walk.shock[lane] += (float) (scale * (move - jump));
                    jumps[lane] = (float) (scale * jump);
                }
                // With no upward jumps the process has only a share alpha - 1 of a Brownian motion's roughness.
                Arrays.fill(spread, (float) (2 * (alpha - 1) * scale * scale));
                return spread;
            };
        });
    }

    @Override
    public OptionalDouble priceVarianceCorrelation() {
        return diffusion.priceVarianceCorrelation();
    }
}
