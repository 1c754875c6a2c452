package org.pruval.modelrisk.sampling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Posterior;
import org.pruval.model.parametric.ModelClass;

/**
 * The thesis's algorithm 2: move one parameter at a time until the model's weight is a thousandth of the fit's, then
 * draw uniformly from that box. The draws are a Sobol sequence, so the model set depends on no seed.
 */
final class Box {
    private static final double FIRST_MOVE = 1e-3;

    private final ModelClass modelClass;
    private final Posterior posterior;
    /** Takes the prior at the best fit out of the weights: it is no evidence between classes. */
    private final double offset;

    Box(Posterior posterior, Fit best) {
        this.modelClass = posterior.space().modelClass();
        this.posterior = posterior;
        this.offset = best.logLikelihood() - posterior.logDensity(modelClass.values(best.parameters()));
    }

    /** @param classTotal the number of draws in the whole class */
    Candidates.Cluster around(Fit fit, int count, int classTotal) {
        double[] centre = modelClass.values(fit.parameters());
        double floor = logWeight(centre) + FastMath.log(Calibrator.NEGLIGIBLE_WEIGHT);
        List<Interval> ranges =
                Parallel.map(centre.length, i -> new Interval(edge(centre, i, -1, floor), edge(centre, i, 1, floor)));
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(centre.length);
        sobol.skipTo(0);
        List<double[]> points = count == 1
                ? List.of(centre)
                : Stream.generate(sobol::nextVector)
                        .limit(count)
                        .map(unit -> inside(ranges, unit))
                        .toList();
        List<Candidates.Draw> draws = Parallel.map(
                        count,
                        i -> new Candidates.Draw(
                                modelClass.state(points.get(i)), logWeight(points.get(i)) - FastMath.log(classTotal)))
                .stream()
                .filter(draw -> Double.isFinite(draw.logWeight()))
                .toList();
        if (draws.isEmpty()) {
            throw new NumericalException("no model near its fit can price the benchmark");
        }
        Map<String, Interval> region = new LinkedHashMap<>();
        modelClass.parameterNames().forEach(name -> region.put(name, ranges.get(region.size())));
        return new Candidates.Cluster(fit, modelClass.state(centre), region, draws);
    }

    private static double[] inside(List<Interval> ranges, double[] unit) {
        double[] values = new double[unit.length];
        Arrays.setAll(
                values,
                i -> ranges.get(i).low()
                        + unit[i] * (ranges.get(i).high() - ranges.get(i).low()));
        return values;
    }

    /** Where the likelihood first falls to the floor in one direction, or else the parameter's bound. */
    private double edge(double[] centre, int index, int direction, double floor) {
        Interval bounds = posterior.space().bounds(index, centre);
        double room = Math.abs((direction > 0 ? bounds.high() : bounds.low()) - centre[index]);
        DoubleUnaryOperator excess = move -> {
            double[] values = centre.clone();
            values[index] += direction * move;
            return Math.max(logWeight(values) - floor, -1000);
        };
        double near = 0;
        double far =
                Math.min(room, FIRST_MOVE * modelClass.parameters().get(index).scale(centre[index]));
        while (excess.applyAsDouble(far) > 0) {
            if (far >= room) {
                return direction > 0 ? bounds.high() : bounds.low();
            }
            near = far;
            far = Math.min(room, 2 * far);
        }
        double move =
                far <= near ? far : new BrentSolver(1e-3, 1e-9 * far).solve(200, excess::applyAsDouble, near, far);
        return centre[index] + direction * move;
    }

    private double logWeight(double[] values) {
        return posterior.logDensity(values) + offset;
    }
}
