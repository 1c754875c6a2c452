package org.pruval.model.local;

import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The two axes of a surface across strikes. Its values are held on even nodes in z, the log moneyness in standard deviations,
 * and it is flat beyond them. Its coefficients are those of a cubic B-spline in u = asinh z, which is dense at the money.
 */
public final class Nodes {
    public static final double LOWEST = -16;
    public static final double HIGHEST = 8;

    /** Of the spline, in u. */
    public static final double SPACING = 0.3;

    /** Nodes to a unit of z. */
    static final int DENSITY = 12;

    static final int COUNT = (int) ((HIGHEST - LOWEST) * DENSITY) + 1;

    private static final double FIRST_U = FastMath.asinh(LOWEST);

    public static final int COEFFICIENTS = (int) ((FastMath.asinh(HIGHEST) - FIRST_U) / SPACING) + 4;

    /** By node: the first of the four coefficients that it depends on, and their weights. */
    private static final int[] FIRST = new int[COUNT];

    private static final double[][] WEIGHTS = new double[COUNT][4];

    static {
        Arrays.setAll(FIRST, node -> basis(z(node), WEIGHTS[node]));
    }

    private Nodes() {}

    static double z(int node) {
        return LOWEST + (double) node / DENSITY;
    }

    /** Where a coefficient weighs most. */
    public static double u(int coefficient) {
        return FIRST_U + SPACING * (coefficient - 1);
    }

    /** Writes the weights of four coefficients at z, and returns the first of them. */
    static int basis(double z, double[] weights) {
        double place = (FastMath.asinh(Math.min(Math.max(z, LOWEST), HIGHEST)) - FIRST_U) / SPACING;
        int first = (int) place;
        double t = place - first;
        double s = 1 - t;
        weights[0] = s * s * s / 6;
        weights[1] = 2.0 / 3 - t * t * (1 - t / 2);
        weights[2] = 2.0 / 3 - s * s * (1 - s / 2);
        weights[3] = t * t * t / 6;
        return first;
    }

    static double spline(double[] coefficients, int node) {
        double[] w = WEIGHTS[node];
        int k = FIRST[node];
        return w[0] * coefficients[k]
                + w[1] * coefficients[k + 1]
                + w[2] * coefficients[k + 2]
                + w[3] * coefficients[k + 3];
    }

    /** The parabola through the three nodes nearest to z. */
    static double interpolate(double[] values, double z) {
        double place = (z - LOWEST) * DENSITY;
        if (place <= 0 || place >= COUNT - 1) {
            return values[place <= 0 ? 0 : COUNT - 1];
        }
        int node = Math.min(Math.max((int) (place + 0.5), 1), COUNT - 2);
        double t = place - node;
        double rise = values[node + 1] - values[node];
        double fall = values[node] - values[node - 1];
        return values[node] + t / 2 * (rise + fall + t * (rise - fall));
    }
}
