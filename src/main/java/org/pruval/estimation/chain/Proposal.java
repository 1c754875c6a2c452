package org.pruval.estimation.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.modelrisk.Weights;

/**
 * A mixture that is near the posterior: for each mode, a Student t law carried along its ridge.
 *
 * @param stride from near 0, a random walk, to 1, an independent draw
 */
public record Proposal(List<Part> parts, double stride) {
    static final int FREEDOM = 12;

    private static final int MOST_PARTS = 4;

    /** A mode whose mass is below the greatest by this logarithm is left out. Laplace's formula may be off by a few. */
    private static final double NEGLIGIBLE = 12;

    /** The share of the weight that is spread evenly, so that every mode goes on being tried. */
    private static final double EVEN = 0.2;

    /** In the mean logarithm of the density. One map reaches further along a ridge than its pieces do. */
    private static final double AS_GOOD = 0.15;

    /** @param laplace the covariance at the mode */
    public record Part(double weight, double[] mode, double[][] laplace, Transport map) {
        Part fittedTo(List<double[]> points, double newWeight) {
            return new Part(
                    newWeight, mode, laplace, TransportFit.of(points, mode, MatrixUtils.createRealMatrix(laplace)));
        }
    }

    /** The distinct ones of these modes, the heaviest first. */
    static Proposal around(List<Mode> found) {
        List<Mode> modes = new ArrayList<>();
        found.stream().sorted(Comparator.comparingDouble(Mode::log).reversed()).forEach(mode -> {
            if (modes.stream().noneMatch(higher -> higher.holds(mode))) {
                modes.add(mode);
            }
        });
        modes.sort(Comparator.comparingDouble(Mode::logMass).reversed());
        List<Mode> kept = modes.stream()
                .filter(mode -> mode.logMass() > modes.get(0).logMass() - NEGLIGIBLE)
                .limit(MOST_PARTS)
                .toList();
        return new Proposal(
                kept.stream()
                        .map(mode -> {
                            RealMatrix covariance = mode.root().multiplyTransposed(mode.root());
                            double[] top = mode.point().toArray();
                            return new Part(
                                    1.0 / kept.size(), top, covariance.getData(), Transport.normal(top, covariance));
                        })
                        .toList(),
                0.3);
    }

    /** Each part is fitted again to the draws that it explains best. Parts that prove to lie on one ridge are joined. */
    Proposal fittedTo(List<double[]> points, double newStride) {
        Map<Integer, List<double[]>> byPart = points.stream().collect(Collectors.groupingBy(point -> {
            double[] logs = logDensities(point, new double[parts.size()][point.length]);
            return IntStream.range(0, logs.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> logs[i]))
                    .orElseThrow();
        }));
        List<Part> fitted = new ArrayList<>();
        List<Part> visited = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Part old = parts.get(i);
            List<double[]> own = byPart.getOrDefault(i, List.of());
            double weight = EVEN / parts.size() + (1 - EVEN) * own.size() / points.size();
            boolean enough = own.size() >= 3 * old.mode().length;
            fitted.add(enough ? old.fittedTo(own, weight) : new Part(weight, old.mode(), old.laplace(), old.map()));
            if (enough) {
                visited.add(fitted.get(i));
            }
        }
        Proposal apart = new Proposal(fitted, newStride);
        if (visited.size() < 2) {
            return apart;
        }
        List<Part> joined = new ArrayList<>(List.of(visited.get(0)
                .fittedTo(points, visited.stream().mapToDouble(Part::weight).sum())));
        fitted.stream().filter(part -> !visited.contains(part)).forEach(joined::add);
        Proposal together = new Proposal(joined, newStride);
        return together.meanLog(points) > apart.meanLog(points) - AS_GOOD ? together : apart;
    }

    private double meanLog(List<double[]> points) {
        return points.stream()
                .map(point -> logDensities(point, new double[parts.size()][point.length]))
                .mapToDouble(Weights::logSum)
                .average()
                .orElseThrow();
    }

    /** By part, with its weight. It fills in the point's standard variables under each. */
    double[] logDensities(double[] point, double[][] z) {
        return IntStream.range(0, parts.size())
                .mapToDouble(i -> FastMath.log(parts.get(i).weight())
                        + parts.get(i).map().invert(point, z[i])
                        - (FREEDOM + point.length) / 2.0 * FastMath.log(FREEDOM + StatUtils.sumSq(z[i])))
                .toArray();
    }
}
