package org.pruval.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Shocks;

/**
 * Metropolis-Hastings with Kamatani's (2018) Crank-Nicolson step around a Student t law. Where the posterior is near
 * that law it takes long strides, and where it is not, short ones.
 */
public final class MarkovChain {
    /** A chain is stored after every so many steps, and goes on from there. */
    public static final int LEG = 2500;

    /** About so many points of a chain are kept. */
    private static final int KEPT = 250;

    private static final int FREEDOM = 10;

    /** One stored leg of a chain. */
    public record Stretch(List<double[]> kept, double[] last, int accepted, int steps) {}

    double stride;

    private final JointLikelihood likelihood;
    private final RidgeTransform bend;
    private final RealVector centre;
    private final RealMatrix root;
    private final boolean published;
    private final RandomGenerator random;
    private double[] point;
    private RealVector whitened;
    private JointLikelihood.Score score;

    MarkovChain(
            JointLikelihood likelihood, WarmUp proposal, double[] start, boolean published, RandomGenerator random) {
        this.likelihood = likelihood;
        this.published = published;
        this.random = random;
        stride = proposal.stride();
        bend = proposal.bend();
        centre = new ArrayRealVector(proposal.centre());
        root = MatrixUtils.createRealMatrix(proposal.root());
        point = start;
        whitened = MatrixUtils.inverse(root).operate(new ArrayRealVector(bend.straightened(start)).subtract(centre));
        score = likelihood.posterior(start);
    }

    public static int legs(EstimationSettings settings) {
        return (settings.steps() + LEG - 1) / LEG;
    }

    /**
     * Each leg has its own seed, so the chain is the same wherever it was stopped.
     *
     * @param number of the leg, from 0
     */
    public static Stretch run(
            JointLikelihood likelihood,
            WarmUp proposal,
            double[] start,
            int number,
            EstimationSettings settings,
            long seed) {
        MarkovChain chain = new MarkovChain(
                likelihood.near(proposal.mode()),
                proposal,
                start,
                settings.acceptance() == EstimationSettings.Acceptance.PUBLISHED,
                new Well19937c(Shocks.key(seed, number)));
        int every = Math.max(1, settings.steps() / KEPT);
        int end = Math.min(settings.steps(), (number + 1) * LEG);
        List<double[]> kept = new ArrayList<>();
        int accepted = 0;
        for (int step = number * LEG + 1; step <= end; step++) {
            accepted += chain.step() ? 1 : 0;
            if (step % every == 0) {
                kept.add(chain.point);
            }
        }
        return new Stretch(kept, chain.point, accepted, end - number * LEG);
    }

    double[] point() {
        return point;
    }

    boolean step() {
        int size = point.length;
        // One step in six is short, to get out of corners that the law does not fit.
        double length =
                Math.min(1, stride * FastMath.exp(0.5 * random.nextGaussian())) / (random.nextInt(6) == 0 ? 6 : 1);
        double distance = FREEDOM + whitened.dotProduct(whitened);
        double scale = Math.sqrt(distance / StatUtils.sumSq(normals(FREEDOM + size)));
        RealVector next = whitened.combine(
                Math.sqrt(1 - length * length), length * scale, new ArrayRealVector(normals(size), false));
        double[] proposed = bend.bent(centre.add(root.operate(next)).toArray());
        JointLikelihood.Score found = likelihood.posterior(proposed);
        double ratio = found.log()
                - score.log()
                + (FREEDOM + size) / 2.0 * FastMath.log((FREEDOM + next.dotProduct(next)) / distance);
        boolean accept = FastMath.log(random.nextDouble()) < ratio && !(published && found.squares() > score.squares());
        if (accept) {
            point = proposed;
            whitened = next;
            score = found;
        }
        return accept;
    }

    private double[] normals(int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }
}
