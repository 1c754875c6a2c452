package org.pruval.estimation.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.kernel.Shocks;
import org.pruval.market.BenchmarkRule;

/**
 * All the chains of one posterior, as far as they have come. They go on in legs, each with its own seed, so they are the same
 * wherever they were stopped. The proposal is fitted again between legs, to all that the chains have seen, so it changes less and less.
 *
 * @param kept by chain: its start, and its point after each {@code every} steps
 * @param steps of each chain so far
 * @param acceptance in the last leg
 */
public record ChainSet(Proposal proposal, List<List<double[]>> kept, int every, int steps, double acceptance) {
    /** The first so much of each chain is its warm-up. */
    private static final double WARM_UP = 0.25;

    private static final int SHORTEST_LEG = 128;

    /** The most steps of a leg, and the most points that are kept, over all chains. */
    private static final int LONGEST_LEG = 20_000;

    private static final int MOST_KEPT = 4000;

    /** How far the searches start from the prior's centre, in its deviations. */
    private static final double SCATTER = 0.8;

    /**
     * Climbs from independent starts, and starts the chains at the distinct modes in turn.
     *
     * @throws NumericalException if no start is a model
     */
    public static ChainSet start(Density density, int chains, long seed) {
        int size = density.size();
        // A search costs about the square of the size.
        int starts = Math.max(4, Math.min(16, 5000 / (size * size)));
        List<Mode> modes = Parallel.map(starts, number -> {
                    RandomGenerator random = new Well19937c(Shocks.key(seed, -1 - number));
                    return Mode.climbedFrom(
                            DoubleStream.generate(() -> number == 0 ? 0 : SCATTER * random.nextGaussian())
                                    .limit(size)
                                    .toArray(),
                            density);
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (modes.isEmpty()) {
            throw new NumericalException("no start of the search has a likelihood");
        }
        Proposal proposal = Proposal.around(modes);
        return new ChainSet(
                proposal,
                IntStream.range(0, chains)
                        .mapToObj(chain -> List.of(proposal.parts()
                                .get(chain % proposal.parts().size())
                                .mode()))
                        .toList(),
                2,
                0,
                0);
    }

    /** The mode that one search finds from the prior's centre; empty if that is no model. */
    public static Optional<double[]> firstFit(Density density) {
        return Mode.climbedFrom(new double[density.size()], density)
                .map(mode -> mode.point().toArray());
    }

    /** The heaviest. */
    public double[] mode() {
        return proposal.parts().get(0).mode();
    }

    /** One leg further: by a quarter of the way so far, but not beyond {@code most} steps. */
    public ChainSet next(Density density, int most, boolean published, long seed) {
        int wanted = Math.min(most - steps, Math.min(LONGEST_LEG / kept.size(), Math.max(SHORTEST_LEG, steps / 4)));
        int length = Math.max(1, wanted / every) * every;
        Density near = density.near(mode());
        List<List<double[]>> longer =
                kept.stream().<List<double[]>>map(ArrayList::new).toList();
        List<MarkovChain> chains = Parallel.map(kept.size(), number -> {
            List<double[]> points = longer.get(number);
            MarkovChain chain = new MarkovChain(
                    near,
                    proposal,
                    points.get(points.size() - 1),
                    published,
                    new Well19937c(Shocks.key(Shocks.key(seed, number), steps)));
            for (int step = 1; step <= length; step++) {
                chain.step();
                if (step % every == 0) {
                    points.add(chain.point());
                }
            }
            return chain;
        });
        double rate = chains.stream()
                        .mapToDouble(chain -> chain.stridesAccepted)
                        .sum()
                / Math.max(1, chains.stream().mapToInt(chain -> chain.strides).sum());
        int thinning = longer.get(0).size() * longer.size() > MOST_KEPT ? 2 : 1;
        List<List<double[]>> thinned = longer.stream()
                .map(points -> IntStream.range(0, points.size())
                        .filter(i -> (points.size() - 1 - i) % thinning == 0)
                        .mapToObj(points::get)
                        .toList())
                .toList();
        return new ChainSet(
                proposal.fittedTo(
                        thinned.stream()
                                .flatMap(points -> settled(points).stream())
                                .toList(),
                        Math.min(1.2, proposal.stride() * FastMath.exp(2 * (rate - 0.3)))),
                thinned,
                every * thinning,
                steps + length,
                chains.stream().mapToDouble(chain -> chain.accepted).sum() / chains.size() / length);
    }

    /** By chain: at most so many points after the warm-up, evenly spaced. */
    public List<List<double[]>> draws(int most) {
        return kept.stream()
                .map(ChainSet::settled)
                .map(points -> BenchmarkRule.evenly(points, Math.min(most, points.size())))
                .toList();
    }

    private static List<double[]> settled(List<double[]> points) {
        return points.subList((int) (WARM_UP * points.size()), points.size());
    }
}
