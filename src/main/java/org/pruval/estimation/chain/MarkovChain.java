package org.pruval.estimation.chain;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.modelrisk.Weights;

/**
 * Metropolis-Hastings with moves that would leave the {@link Proposal} as it is: Kamatani's (2018) Crank-Nicolson step in one
 * part's standard variables, and a jump to the same place in another part. A move is then accepted by how the posterior's
 * ratio to the proposal changes.
 */
final class MarkovChain {
    /** @param shares of the proposal's density, by part */
    private record Place(double[] point, double[][] z, double[] shares, double logRatio, double squares) {}

    private final Density density;
    private final Proposal proposal;
    private final boolean published;
    private final RandomGenerator random;
    private Place place;

    int accepted;

    /** Of the steps in all variables at once, which tune the stride. */
    int strides;

    int stridesAccepted;

    /** @param published a move must also lower the squared pricing errors */
    MarkovChain(Density density, Proposal proposal, double[] start, boolean published, RandomGenerator random) {
        this.density = density;
        this.proposal = proposal;
        this.published = published;
        this.random = random;
        place = place(start);
    }

    private Place place(double[] point) {
        double[][] z = new double[proposal.parts().size()][point.length];
        double[] logs = proposal.logDensities(point, z);
        double all = Weights.logSum(logs);
        double[] shares =
                Arrays.stream(logs).map(log -> FastMath.exp(log - all)).toArray();
        Density.Score score = density.at(point);
        return new Place(point, z, shares, score.log() - all, score.squares());
    }

    double[] point() {
        return place.point();
    }

    void step() {
        int part = drawn(place.shares());
        double[] z = place.z()[part].clone();
        double kind = random.nextDouble();
        int next = kind < 0.3
                ? drawn(proposal.parts().stream()
                        .mapToDouble(Proposal.Part::weight)
                        .toArray())
                : part;
        // Short steps, and steps in a few variables, get out of corners that the proposal does not fit.
        boolean few = kind > 0.85;
        boolean brief = !few && kind > 0.7;
        double length = Math.min(
                1, (few ? 2 : brief ? 0.35 : 1) * proposal.stride() * FastMath.exp(0.4 * random.nextGaussian()));
        double scale = Math.sqrt((Proposal.FREEDOM + StatUtils.sumSq(z))
                / DoubleStream.generate(random::nextGaussian)
                        .limit(Proposal.FREEDOM + z.length)
                        .map(normal -> normal * normal)
                        .sum());
        int sure = random.nextInt(z.length);
        for (int k = 0; k < z.length && next == part; k++) {
            if (!few || k == sure || random.nextInt(5) == 0) {
                z[k] = Math.sqrt(1 - length * length) * z[k] + length * scale * random.nextGaussian();
            }
        }
        Place found = place(proposal.parts().get(next).map().point(z));
        boolean accept = FastMath.log(random.nextDouble()) < found.logRatio() - place.logRatio()
                && !(published && found.squares() > place.squares());
        if (next == part && !few && !brief) {
            strides++;
            stridesAccepted += accept ? 1 : 0;
        }
        if (accept) {
            accepted++;
            place = found;
        }
    }

    private int drawn(double[] weights) {
        double left = random.nextDouble() * StatUtils.sum(weights);
        int index = 0;
        while (index + 1 < weights.length && left >= weights[index]) {
            left -= weights[index++];
        }
        return index;
    }
}
