package org.pruval.modelrisk.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.calibration.Posterior;
import org.pruval.modelrisk.Weights;

/**
 * Importance sampling of the posterior from one ellipsoid for each minimum (thesis 5.5). The ellipsoids start at the
 * curvature there, and are then refitted to the weighted draws. The draws are a Sobol sequence, and depend on no seed.
 */
final class Ellipsoid {
    private static final int ADAPTATIONS = 3;
    private static final int PILOT_DRAWS = 400;
    /** Batches are added until this share of one batch is effective. */
    private static final double WANTED = 0.3;

    private static final int MOST_BATCHES = 8;

    /** A posterior that bends is followed by up to so many ellipsoids. */
    private static final int MOST_PARTS = 6;

    private static final int REFITS = 3;

    /** A sample that is hardly usable goes on to so many batches. */
    private static final int LAST_BATCH = 24;

    /** A point with this share of the weight lies where no ellipsoid reaches, and gets one of its own. */
    private static final double LONELY = 0.03;

    private final Posterior posterior;
    private final SobolSequenceGenerator sobol;
    private final List<StudentT> parts = new ArrayList<>();

    Ellipsoid(Posterior posterior, List<double[]> minima) {
        this.posterior = posterior;
        this.sobol = new SobolSequenceGenerator(posterior.space().dimension() + StudentT.EXTRA_UNIFORMS);
        sobol.skipTo(0);
        minima.forEach(values -> parts.add(
                new StudentT(new ArrayRealVector(posterior.space().unit(values)), posterior.covariance(values))));
        // A round whose draws nearly all miss only shrinks the ellipsoids, and does not count.
        for (int round = 0, fitted = 0; fitted < ADAPTATIONS && round < 5 * ADAPTATIONS; round++) {
            fitted += adapt() ? 1 : 0;
        }
    }

    /** The ellipsoids, one for each minimum. */
    List<StudentT> parts() {
        return parts;
    }

    /** Of their equal mixture, up to a constant. */
    static double logDensity(List<StudentT> parts, double[] point) {
        return Weights.logSum(
                parts.stream().mapToDouble(part -> part.logDensity(point)).toArray());
    }

    /**
     * While the sample is thin, the ellipsoids are split and refitted, and draw more. Every point is weighted against all the
     * ellipsoids that drew (Cornuet, Marin, Mira and Robert 2012), so a rare point of one batch does not dominate.
     */
    Sample sample(int count) {
        List<double[]> points = new ArrayList<>();
        double[] densities = {};
        double[] logs = {};
        List<ToDoubleFunction<double[]>> proposals = new ArrayList<>();
        double enough = Math.min(Sampling.ENOUGH / 4, count / 20.0);
        for (int batch = 0;
                batch < LAST_BATCH
                        && (batch == 0 || effective(logs) < (batch < MOST_BATCHES ? WANTED * count : 2 * enough));
                batch++) {
            if (batch > 0) {
                follow(points, logs);
            }
            List<double[]> more = draw(batch == 0 ? count : Math.max(count, PILOT_DRAWS));
            List<StudentT> drawing = List.copyOf(parts);
            double logEach = FastMath.log((double) more.size() / drawing.size());
            proposals.add(point -> logEach + logDensity(drawing, point));
            points.addAll(more);
            densities = MathArrays.concatenate(densities, each(more, posterior::logDensityAt));
            logs = MathArrays.ebeSubtract(
                    densities,
                    each(
                            points,
                            point -> Weights.logSum(proposals.stream()
                                    .mapToDouble(proposal -> proposal.applyAsDouble(point))
                                    .toArray())));
        }
        double effective = effective(logs);
        if (effective == 0) {
            throw new NumericalException("no model near its fit has any likelihood");
        }
        double[] weights = Weights.normalised(logs);
        return new Sample(
                points,
                points.size() > count ? Weights.resampled(weights, count) : weights,
                new Sampling(effective, null, null, effective >= enough));
    }

    private void follow(List<double[]> points, double[] logs) {
        for (int i = 0; i < 2 && parts.size() < MOST_PARTS; i++) {
            StudentT longest = Collections.max(parts, Comparator.comparingDouble(part -> part.shape.getTrace()));
            parts.remove(longest);
            parts.addAll(longest.halves());
        }
        // Roots of the weights reach further into the tails, where a miss costs most.
        int round = 0;
        while (round < REFITS && refit(points, MathArrays.scale(0.75, logs))) {
            round++;
        }
        RealVector weights = new ArrayRealVector(Weights.normalised(logs), false);
        if (weights.getMaxValue() > LONELY) {
            double[] point = points.get(weights.getMaxIndex());
            StudentT nearest = Collections.max(parts, Comparator.comparingDouble(part -> part.logDensity(point)));
            parts.add(new StudentT(new ArrayRealVector(point), nearest.shape));
        }
    }

    private boolean adapt() {
        List<double[]> points = draw(PILOT_DRAWS * parts.size());
        return refit(points, logWeights(points));
    }

    private boolean refit(List<double[]> points, double[] logs) {
        int wanted = 4 * (posterior.space().dimension() + 1);
        if (Arrays.stream(logs).filter(Double::isFinite).count() < wanted) {
            parts.replaceAll(part -> new StudentT(part.mean, part.shape.scalarMultiply(0.25)));
            return false;
        }
        // Weights that rest on a few draws are flattened first, so that an ellipsoid never collapses onto them.
        double power = 1;
        while (power > 1e-9 && effective(MathArrays.scale(power, logs)) < wanted) {
            power *= 0.7;
        }
        double[] weights = Weights.normalised(MathArrays.scale(power, logs));
        double[] mixture =
                points.stream().mapToDouble(point -> logDensity(parts, point)).toArray();
        parts.replaceAll(part -> {
            double[] own = IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] * FastMath.exp(part.logDensity(points.get(i)) - mixture[i]))
                    .toArray();
            return StatUtils.sum(own) < 0.01 ? part : part.refitted(points, own);
        });
        return true;
    }

    private List<double[]> draw(int count) {
        int each = Math.max(1, count / parts.size());
        return IntStream.range(0, each * parts.size())
                .mapToObj(i -> parts.get(i / each).draw(sobol.nextVector()))
                .toList();
    }

    private double[] logWeights(List<double[]> points) {
        return each(points, point -> posterior.logDensityAt(point) - logDensity(parts, point));
    }

    private static double[] each(List<double[]> points, ToDoubleFunction<double[]> figure) {
        double[] figures = new double[points.size()];
        Parallel.forEach(figures.length, i -> figures[i] = figure.applyAsDouble(points.get(i)));
        return figures;
    }

    private static double effective(double[] logs) {
        return Arrays.stream(logs).anyMatch(Double::isFinite) ? Weights.effective(Weights.normalised(logs)) : 0;
    }
}
