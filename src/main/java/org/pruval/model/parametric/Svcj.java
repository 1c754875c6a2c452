package org.pruval.model.parametric;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Shocks;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/**
 * Duffie, Pan and Singleton (2000): Bates, where each jump also lifts the variance by an exponential Z with mean
 * varianceJumpMean, and moves the log jump's mean by jumpRho Z.
 */
public final class Svcj implements FourierModel {
    static final ModelClass CLASS =
            new ModelClass(
                    "svcj",
                    Stream.concat(
                                    Bates.CLASS.parameters().stream(),
                                    Stream.of(
                                            Parameter.nonNegative("varianceJumpMean", 1e-4, 1, 0.01, 0.1),
                                            Parameter.real("jumpRho", -5, 0.9, -0.5, 0)))
                            .toList()) {
                @Override
                public Model model(double[] values) {
                    return new Svcj(Heston.of(values), values[5], values[6], values[7], values[8], values[9]);
                }

                @Override
                public Map<String, Double> defaults() {
                    return Map.of("jumpRho", 0.0);
                }

                @Override
                public Optional<String> violation(double[] values) {
                    return values[8] * values[9] < 1
                            ? Optional.empty()
                            : Optional.of(
                                    "jumpRho times varianceJumpMean must be below 1, or the forward is infinite.");
                }

                @Override
                public boolean degenerate(double[] values) {
                    return Bates.CLASS.degenerate(values);
                }
            };

    /** In a class of its own: the factory takes a tenth of a second to load, and every command loads this model. */
    private static final class OverTime {
        static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);
    }

    private final Heston diffusion;
    private final double lambda;
    private final double jumpMean;
    private final double jumpVol;
    private final double lift;
    private final double jumpRho;
    private final double compensator;

    public Svcj(
            Heston diffusion, double lambda, double jumpMean, double jumpVol, double varianceJumpMean, double jumpRho) {
        this.diffusion = diffusion;
        this.lambda = lambda;
        this.jumpMean = jumpMean;
        this.jumpVol = jumpVol;
        this.lift = varianceJumpMean;
        this.jumpRho = jumpRho;
        this.compensator = lambda * (FastMath.exp(jumpMean + jumpVol * jumpVol / 2) / (1 - jumpRho * lift) - 1);
    }

    /**
     * A jump adds E exp(z J) / (c - m B(s)) - 1, with m the lift and c = 1 - jumpRho m z. In the terms of {@link
     * Cir#transform(Spectrum, double)}, 1 / (c - m B) integrates to (t - m r (f / c) ln(1 + x) / x) / (c - m r), where
     * 1 + x = q (c - m B(t)) / c. Each of those three factors has its logarithm on the principal branch.
     */
    @Override
    public void cumulants(Spectrum nodes, double years) {
        diffusion.cumulants(nodes, years);
        double halfSquare = diffusion.variance.sigma() * diffusion.variance.sigma() / 2;
        Complexes logQ = nodes.b;
        Complexes logRest = nodes.d;
        Complexes x = nodes.y;
        double cRe = 1 - jumpRho * lift / 2;
        for (int i = 0; i < Complexes.SIZE; i++) {
            Complex c = new Complex(cRe, -jumpRho * lift * nodes.u[i]);
            Complex bend = nodes.y.at(i).multiply(halfSquare);
            Complex pull = nodes.f.at(i).multiply(lift * nodes.w.re[i]).divide(c);
            logQ.set(i, bend.add(1));
            // The ratio of two numbers in the right half plane does not cross the cut.
            logRest.set(i, Complex.ONE.subtract(pull.divide(bend.add(1))));
            x.set(i, bend.subtract(pull));
        }
        logQ.log();
        logRest.log();
        Complexes jump = Bates.jumpTransform(nodes, jumpMean, jumpVol);
        for (int i = 0; i < Complexes.SIZE; i++) {
            Complex c = new Complex(cRe, -jumpRho * lift * nodes.u[i]);
            Complex small = x.at(i);
            Complex ratio = x.re[i] * x.re[i] + x.im[i] * x.im[i] < 1e-8
                    ? small.multiply(small.divide(3.0).subtract(0.5)).add(1)
                    : logQ.at(i).add(logRest.at(i)).divide(small);
            Complex limit = nodes.r.at(i).multiply(lift);
            Complex integral = limit.multiply(nodes.f.at(i))
                    .divide(c)
                    .multiply(ratio)
                    .negate()
                    .add(years)
                    .divide(c.subtract(limit))
                    .multiply(jump.at(i));
            nodes.cumulant.re[i] += lambda * (integral.getReal() - years) - years * compensator / 2;
            nodes.cumulant.im[i] += lambda * integral.getImaginary() - years * compensator * nodes.u[i];
        }
    }

    @Override
    public double logMoment(double p, double years) {
        DoubleUnaryOperator room = time -> 1 - lift * (jumpRho * p + diffusion.loading(p, time));
        if (lambda == 0) {
            return diffusion.logMoment(p, years);
        }
        if (!(room.applyAsDouble(years) > 0 && room.applyAsDouble(0) > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double jump = FastMath.exp(p * (jumpMean + p * jumpVol * jumpVol / 2))
                * OverTime.RULE.integrate(share -> 1 / room.applyAsDouble(share * years));
        return diffusion.logMoment(p, years) + (lambda * (jump - 1) - p * compensator) * years;
    }

    @Override
    public double recovery(double u, double years) {
        return Bates.recovery(lambda / (1 - jumpRho * lift / 2), jumpMean, jumpVol, u, years);
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        Arrivals arrivals = new Arrivals(lambda, grid);
        record Lift(int lane, float size) {}
        return diffusion.simulator(grid, compensator, (paths, steps) -> {
            Map<Integer, List<Lift>> lifts = new HashMap<>();
            arrivals.each(paths, steps, (count, lane, time, step) -> {
                double size =
                        -lift * paths.shocks().events(Shocks.Source.VARIANCE).log(count)[lane];
                paths.addJump(step, lane, (float) (jumpMean
                        + jumpRho * size
                        + jumpVol * paths.shocks().events(Shocks.Source.JUMP).normal(count)[lane]));
                // The variance rises at the nearer end of the step, so that it is neither early nor late on average.
                int nearer = grid.time(step) - time > grid.dt(step) / 2 ? Math.max(1, step - 1) : step;
                lifts.computeIfAbsent(nearer, key -> new ArrayList<>()).add(new Lift(lane, (float) size));
            });
            return (step, walk) -> {
                lifts.getOrDefault(step, List.of()).forEach(each -> walk.v[each.lane()] += each.size());
                return null;
            };
        });
    }

    @Override
    public OptionalDouble priceVarianceCorrelation() {
        return diffusion.priceVarianceCorrelation();
    }
}
