package org.pruval.modelrisk.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Parallel;
import org.pruval.calibration.Posterior;
import org.pruval.kernel.Shocks;
import org.pruval.market.BenchmarkRule;

/**
 * Metropolis-Hastings on the posterior, over several chains (thesis 4.3.1). Steps alternate between a random walk and an
 * independent draw from the ellipsoids, which can also cross between minima. Both proposals adapt during the warm-up
 * only, so the kept draws come from one valid chain.
 */
final class Mcmc {
    private static final int WARM_UP_ROUNDS = 4;
    /** The chains are lengthened, up to this many times the steps asked for, until they have converged. */
    private static final int MOST_LENGTHS = 8;

    private static final double TARGET_ACCEPTANCE = 0.25;

    private final Posterior posterior;
    private final int dimension;
    private final List<Chain> chains;
    private List<StudentT> parts;

    Mcmc(Posterior posterior, List<double[]> minima, int chainCount, long seed) {
        this.posterior = posterior;
        this.dimension = posterior.space().dimension();
        this.parts = List.copyOf(new Ellipsoid(posterior, minima).parts());
        this.chains = IntStream.range(0, chainCount)
                .mapToObj(number -> new Chain(Shocks.key(seed, number), number % minima.size(), minima))
                .toList();
    }

    /** @param steps of each chain, after a warm-up of half as many */
    Sample sample(int steps, int count) {
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            run(Math.max(1, steps / 2 / WARM_UP_ROUNDS), true);
            if (round > 0 && parts.size() == 1) {
                List<double[]> visited =
                        chains.stream().flatMap(chain -> chain.path.stream()).toList();
                parts = List.of(parts.get(0)
                        .refitted(
                                visited,
                                visited.stream().mapToDouble(point -> 1).toArray()));
            }
        }
        chains.forEach(Chain::forget);
        Sampling quality;
        do {
            run(Math.max(steps, chains.get(0).path.size()), false);
            quality = diagnose();
        } while (!quality.converged() && chains.get(0).path.size() < MOST_LENGTHS * steps);
        List<double[]> thinned = BenchmarkRule.evenly(
                chains.stream().flatMap(chain -> chain.path.stream()).toList(), count);
        return new Sample(
                thinned,
                thinned.stream().mapToDouble(point -> 1.0 / thinned.size()).toArray(),
                quality);
    }

    private void run(int steps, boolean adapting) {
        Parallel.forEach(
                chains.size(),
                number -> IntStream.range(0, steps)
                        .forEach(step -> chains.get(number).step(step % 2 == 0, adapting)));
    }

    private Sampling diagnose() {
        List<Convergence> axes = IntStream.range(0, dimension)
                .mapToObj(axis -> Convergence.of(chains.stream()
                        .map(chain -> chain.path.stream()
                                .mapToDouble(point -> point[axis])
                                .toArray())
                        .toList()))
                .toList();
        double rHat = axes.stream().mapToDouble(Convergence::rHat).max().orElseThrow();
        double size =
                axes.stream().mapToDouble(Convergence::effectiveSize).min().orElseThrow();
        return new Sampling(
                size,
                rHat,
                chains.stream()
                        .mapToDouble(chain -> chain.accepted / (double) chain.path.size())
                        .average()
                        .orElseThrow(),
                rHat <= Sampling.MOST_R_HAT && size >= Sampling.ENOUGH);
    }

    private final class Chain {
        private final RandomGenerator random;
        private final List<double[]> path = new ArrayList<>();
        private double[] point;
        private double logDensity;
        private double stepSize = 2.38 / Math.sqrt(dimension);
        private int accepted;

        /** It starts at a draw from its minimum's ellipsoid, which is wider than the posterior, or else at the minimum. */
        Chain(long seed, int minimum, List<double[]> minima) {
            random = new Well19937c(seed);
            point = Stream.generate(() -> independent(parts.get(minimum)))
                    .limit(100)
                    .filter(draw -> Double.isFinite(posterior.logDensityAt(draw)))
                    .findFirst()
                    .orElseGet(() -> posterior.space().unit(minima.get(minimum)));
            logDensity = posterior.logDensityAt(point);
        }

        void step(boolean walk, boolean adapting) {
            StudentT part = parts.get(random.nextInt(parts.size()));
            double[] proposal = walk
                    ? MathArrays.ebeAdd(
                            point,
                            part.step(
                                    DoubleStream.generate(random::nextGaussian)
                                            .limit(dimension)
                                            .toArray(),
                                    stepSize))
                    : independent(part);
            double proposed = posterior.logDensityAt(proposal);
            double correction = walk ? 0 : Ellipsoid.logDensity(parts, point) - Ellipsoid.logDensity(parts, proposal);
            boolean accept = FastMath.log(random.nextDouble()) < proposed - logDensity + correction;
            if (accept) {
                point = proposal;
                logDensity = proposed;
                accepted++;
            }
            if (adapting && walk) {
                stepSize *= FastMath.exp(0.1 * ((accept ? 1 : 0) - TARGET_ACCEPTANCE));
            }
            path.add(point);
        }

        void forget() {
            path.clear();
            accepted = 0;
        }

        private double[] independent(StudentT part) {
            return part.draw(DoubleStream.generate(() -> Math.max(random.nextDouble(), 0x1p-53))
                    .limit(dimension + StudentT.EXTRA_UNIFORMS)
                    .toArray());
        }
    }
}
