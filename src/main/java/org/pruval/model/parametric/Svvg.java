package org.pruval.model.parametric;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/** Heston, plus the variance gamma process of Madan, Carr and Chang (1998): jumpDrift G + jumpVol W(G), where G has mean t and variance nu t. */
public final class Svvg implements FourierModel {
    static final ModelClass CLASS =
            new ModelClass(
                    "svvg",
                    Stream.concat(
                                    Heston.PARAMETERS.stream(),
                                    Stream.of(
                                            Parameter.real("jumpDrift", -2, 1, -0.3, 0.05),
                                            Parameter.nonNegative("jumpVol", 1e-3, 1.5, 0.03, 0.25),
                                            Parameter.nonNegative("nu", 1e-3, 20, 0.1, 3)))
                            .toList()) {
                @Override
                public Model model(double[] values) {
                    return new Svvg(Heston.of(values), values[5], values[6], values[7]);
                }

                @Override
                public Optional<String> violation(double[] values) {
                    return values[7] * (values[5] + values[6] * values[6] / 2) < 1
                            ? Optional.empty()
                            : Optional.of(
                                    "nu (jumpDrift + jumpVol^2 / 2) must be below 1, or the forward is infinite.");
                }
            };

    /** A gamma draw whose scale is below this is no jump. */
    private static final float NOTHING = 1e-12f;

    private final Heston diffusion;
    private final double drift;
    private final double vol;
    private final double nu;
    private final double compensator;

    public Svvg(Heston diffusion, double jumpDrift, double jumpVol, double nu) {
        this.diffusion = diffusion;
        this.drift = jumpDrift;
        this.vol = jumpVol;
        this.nu = nu;
        this.compensator = jumpExponent(1, drift, vol, nu);
    }

    /** ln E exp(p J) a year: -ln(1 - nu x) / nu, with x = p drift + (p vol)^2 / 2. At p = 1 it is the compensator. */
    public static double jumpExponent(double p, double drift, double vol, double nu) {
        double x = p * (drift + p * vol * vol / 2);
        return nu == 0 ? x : nu * x >= 1 ? Double.POSITIVE_INFINITY : -FastMath.log1p(-nu * x) / nu;
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        diffusion.cumulants(nodes, years);
        Complexes x = nodes.w;
        Complexes log = nodes.b;
        for (int i = 0; i < Complexes.SIZE; i++) {
            double u = nodes.u[i];
            x.set(i, (drift + vol * vol * (0.25 - u * u)) / 2, (drift + vol * vol / 2) * u);
            log.set(i, 1 - nu * x.re[i], -nu * x.im[i]);
        }
        log.log();
        for (int i = 0; i < Complexes.SIZE; i++) {
            boolean small = nu * (Math.abs(x.re[i]) + Math.abs(x.im[i])) < 1e-6;
            double re = small ? x.re[i] + nu * (x.re[i] * x.re[i] - x.im[i] * x.im[i]) / 2 : -log.re[i] / nu;
            double im = small ? x.im[i] * (1 + nu * x.re[i]) : -log.im[i] / nu;
            nodes.cumulant.re[i] += years * (re - compensator / 2);
            nodes.cumulant.im[i] += years * (im - compensator * nodes.u[i]);
        }
    }

    @Override
    public double logMoment(double p, double years) {
        return diffusion.logMoment(p, years) + (jumpExponent(p, drift, vol, nu) - p * compensator) * years;
    }

    /** A gamma variable of shape a is one of shape a + 1 times U^(1/a). */
    @Override
    public Simulator simulator(TimeGrid grid) {
        return diffusion.simulator(grid, compensator, (paths, steps) -> {
            float[] scale = Kernels.row();
            float[] spread = Kernels.row();
            return (step, walk) -> {
                Shocks shocks = paths.shocks();
                double shape = grid.dt(step) / Math.max(nu, 1e-9);
                float[] logU = shocks.steps(Shocks.Source.JUMP_CHOICE).log(step - 1);
                float[] root = shocks.steps(Shocks.Source.CLOCK).normal(step - 1);
                float[] test = shocks.steps(Shocks.Source.SECOND_VARIANCE).uniform(step - 1);
                float[] z = shocks.steps(Shocks.Source.JUMP).normal(step - 1);
                float power = (float) (1 / shape);
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    scale[lane] = logU[lane] * power;
                }
                paths.kernels().exp(scale, scale);
                // The largest jump carries about 1 / (1 + a) of a step's time; the rest is nearly a Brownian bridge.
                double smooth = shape / (1 + shape);
                double unit = grid.dt(step) / shape;
                double centre = shape + 2.0 / 3;
                double slope = 1 / Math.sqrt(9 * centre);
                float[] jumps = paths.jumps(step);
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    double time = scale[lane] < NOTHING
                            ? 0
                            : unit * scale[lane] * gamma(centre, slope, root[lane], test[lane]);
                    double move = drift * time + vol * Math.sqrt(time) * z[lane];
                    walk.shock[lane] += (float) (smooth * move);
                    jumps[lane] = (float) ((1 - smooth) * move);
                    spread[lane] = (float) (smooth * vol * vol * time);
                }
                return spread;
            };
        });
    }

    /** Marsaglia and Tsang (2000), for the shape centre + 1/3. A rejected pair seeds the next, so lanes stay apart. */
    private static double gamma(double centre, double slope, float normal, float uniform) {
        double z = normal;
        double u = uniform;
        long key = ((long) Float.floatToRawIntBits(normal) << 32) + Float.floatToRawIntBits(uniform);
        for (int draw = 0; ; draw += 3) {
            double cube = (1 + slope * z) * (1 + slope * z) * (1 + slope * z);
            if (cube > 0
                    && (u < 1 - 0.0331 * z * z * z * z
                            || FastMath.log(u) < z * z / 2 + centre * (1 - cube + FastMath.log(cube)))) {
                return centre * cube;
            }
            z = Math.sqrt(-2 * FastMath.log(uniform(key, draw))) * FastMath.cos(2 * Math.PI * uniform(key, draw + 1));
            u = uniform(key, draw + 2);
        }
    }

    private static double uniform(long key, int draw) {
        return ((Shocks.key(key, draw) >>> 12) + 0.5) * 0x1p-52;
    }

    @Override
    public OptionalDouble priceVarianceCorrelation() {
        return diffusion.priceVarianceCorrelation();
    }
}
