package org.pruval.model.local;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Elementary;

/** Reads a surface at many times. It keeps each knot's spline on the nodes, so it is for one thread. */
public final class Volatilities {
    private static final double LOG_LOWEST = FastMath.log(0.005);
    private static final double LOG_HIGHEST = FastMath.log(5);

    final Surface surface;

    /** By knot and node. A knot's is empty until it is needed. */
    private final double[][] splines;

    public Volatilities(Surface surface) {
        this.surface = surface;
        splines = new double[surface.knots().length][0];
    }

    /** On the nodes in z. */
    double[] at(double years) {
        Surface.Place at = surface.place(years);
        double level = at.period() < surface.levels().length ? surface.levels()[at.period()] : 0;
        double share = at.share();
        double[] before = spline(at.knot());
        double[] after = spline(at.knot() + 1);
        double[] values = new double[Nodes.COUNT];
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.min(Math.max(level + before[i] * (1 - share) + after[i] * share, LOG_LOWEST), LOG_HIGHEST);
        }
        double[] chunk = new double[Elementary.NODES];
        for (int first = 0; first < Nodes.COUNT; first += chunk.length) {
            int count = Math.min(chunk.length, Nodes.COUNT - first);
            System.arraycopy(values, first, chunk, 0, count);
            Elementary.BEST.exp(chunk);
            System.arraycopy(chunk, 0, values, first, count);
        }
        return values;
    }

    private double[] spline(int knot) {
        if (splines[knot].length == 0) {
            splines[knot] = new double[Nodes.COUNT];
            Arrays.setAll(splines[knot], node -> Nodes.spline(surface.rows()[knot], node));
        }
        return splines[knot];
    }

    /** The root mean square over a step, as a function of ln(S / F). */
    public DoubleUnaryOperator byMoneyness(double from, double to) {
        double[] values = over(from, to);
        double overScale = 1 / surface.scale((from + to) / 2);
        return logMoneyness -> Nodes.interpolate(values, logMoneyness * overScale);
    }

    /** The root mean square over a step, on the nodes of its middle. */
    double[] over(double from, double to) {
        if (surface.periodEnd(from) >= to) {
            return at((from + to) / 2);
        }
        double scale = surface.scale((from + to) / 2);
        double[] sums = new double[Nodes.COUNT];
        for (double start = from; start < to; ) {
            double end = Math.min(to, surface.periodEnd(start));
            double[] piece = at((start + end) / 2);
            double stretch = scale / surface.scale((start + end) / 2);
            for (int node = 0; node < Nodes.COUNT; node++) {
                double volatility = Nodes.interpolate(piece, Nodes.z(node) * stretch);
                sums[node] += volatility * volatility * (end - start);
            }
            start = end;
        }
        for (int node = 0; node < Nodes.COUNT; node++) {
            sums[node] = Math.sqrt(sums[node] / (to - from));
        }
        return sums;
    }
}
