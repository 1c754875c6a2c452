package org.pruval.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.calibration.ModeSearch;
import org.pruval.kernel.Shocks;
import org.pruval.market.BenchmarkRule;

/**
 * What the chains of one posterior share: a proposal, tuned by a pilot chain from the mode. The chains do not adapt, so
 * each is a valid one.
 *
 * @param centre and {@code root}: the proposal's mean and a root of its covariance, once the bend is taken off
 * @param stride from near 0, a random walk, to 1, an independent draw
 * @param starts points of the pilot, far apart in its time
 * @param failure why there is no proposal
 */
public record WarmUp(
        double[] mode,
        RidgeTransform bend,
        double[] centre,
        double[][] root,
        double stride,
        List<double[]> starts,
        @Nullable String failure) {
    private static final int ROUNDS = 8;
    private static final int LONGEST = 20_000;

    /** With more parameters than this, a second search would take longer than the chains. */
    private static final int SEARCHED_TWICE = 20;

    public static WarmUp of(JointLikelihood likelihood, EstimationSettings settings, long seed) {
        try {
            return tuned(likelihood, mode(likelihood, seed), settings, seed);
        } catch (NumericalException failure) {
            return new WarmUp(
                    new double[0], RidgeTransform.NONE, new double[0], new double[0][], 0, List.of(), failure.reason());
        }
    }

    private static ModeSearch mode(JointLikelihood likelihood, long seed) {
        int size = likelihood.unknowns().size();
        Function<double[], ToDoubleFunction<double[]>> density = centre -> {
            JointLikelihood near = likelihood.near(centre);
            return point -> near.posterior(point).log();
        };
        ModeSearch first = new ModeSearch(density, new double[size]);
        RandomGenerator random = new Well19937c(seed);
        double[] start = DoubleStream.generate(() -> 0.7 * random.nextGaussian())
                .limit(size)
                .toArray();
        if (size > SEARCHED_TWICE
                || !Double.isFinite(likelihood.posterior(start).log())) {
            return first;
        }
        ModeSearch second = new ModeSearch(density, start);
        return second.log > first.log ? second : first;
    }

    private static WarmUp tuned(JointLikelihood likelihood, ModeSearch search, EstimationSettings settings, long seed) {
        double[] mode = search.point.toArray();
        JointLikelihood near = likelihood.near(mode);
        RealMatrix laplace = search.axes.multiplyTransposed(search.axes);
        WarmUp proposal = new WarmUp(mode, RidgeTransform.NONE, mode, search.axes.getData(), 0.3, List.of(), null);
        List<double[]> visited = new ArrayList<>(List.of(mode));
        RandomGenerator random = new Well19937c(Shocks.key(seed, -1));
        double independent = 0;
        for (int round = 0; round < ROUNDS; round++) {
            MarkovChain chain = new MarkovChain(near, proposal, visited.get(visited.size() - 1), false, random);
            for (int step = 0; step < Math.min(settings.steps(), LONGEST) / ROUNDS; step++) {
                boolean moved = chain.step();
                independent += moved ? chain.stride * chain.stride / 5 : 0;
                chain.stride = Math.min(1, chain.stride * FastMath.exp(0.03 * ((moved ? 1 : 0) - 0.3)));
                visited.add(chain.point());
            }
            // The pilot's moments count by about how many independent draws they rest on.
            double trust = Math.max(0.05, independent / (independent + mode.length));
            List<double[]> settled = visited.subList(visited.size() / 5, visited.size());
            RidgeTransform bend = round < 2 ? RidgeTransform.NONE : RidgeTransform.through(settled, trust);
            RealMatrix points = MatrixUtils.createRealMatrix(
                    settled.stream().map(bend::straightened).toArray(double[][]::new));
            RealMatrix covariance = new Covariance(points)
                    .getCovarianceMatrix()
                    .scalarMultiply(trust)
                    .add(laplace.scalarMultiply(1 - trust));
            double[] top = bend.straightened(mode);
            double[] centre = IntStream.range(0, mode.length)
                    .mapToDouble(k -> top[k] + trust * (StatUtils.mean(points.getColumn(k)) - top[k]))
                    .toArray();
            proposal = new WarmUp(
                    mode,
                    bend,
                    centre,
                    new CholeskyDecomposition(covariance, 1e-6, 0).getL().getData(),
                    chain.stride,
                    BenchmarkRule.evenly(visited, settings.chains()),
                    null);
        }
        return proposal;
    }
}
