package org.pruval.calibration.surface;

import org.pruval.model.local.Nodes;

/**
 * The penalty that keeps a surface smooth: integrals over u and ln t of squared derivatives of ln sigma, each over its usual size.
 * Where no quote reaches, it lets the shape follow that of the expiries nearby, and a wing's slope fade.
 */
final class Roughness {
    /** Across strikes. Their ratio is the distance in u over which a wing's slope fades. */
    private static final double CURVATURE = 1, SLOPE = 4;

    /** Through time. */
    private static final double CHANGE = 0.15, CHANGE_OF_SLOPE = 0.1;

    /** The deviation of the level of a one-day period. Weekends and events make it large; it falls with the period's root. */
    private static final double DAILY_LEVEL = 0.4;

    private Roughness() {}

    /** The matrix of the quadratic form. */
    static double[][] of(SurfaceLayout layout) {
        double[][] form = new double[layout.size()][layout.size()];
        double[] expiries = layout.frame.expiries();
        for (int i = 0; i < expiries.length; i++) {
            form[i][i] = 365 * (expiries[i] - (i == 0 ? 0 : expiries[i - 1])) / (DAILY_LEVEL * DAILY_LEVEL);
        }
        double du = Nodes.SPACING;
        double dt = layout.spacing;
        double cell = Math.sqrt(du * dt);
        for (int j = 0; j < layout.rows; j++) {
            for (int k = 0; k < Nodes.COEFFICIENTS; k++) {
                int at = layout.index(j, k);
                int before = at - Nodes.COEFFICIENTS;
                if (k > 0) {
                    add(form, cell / (du * SLOPE), new int[] {at, at - 1}, 1, -1);
                }
                if (k > 1) {
                    add(form, cell / (du * du * CURVATURE), new int[] {at, at - 1, at - 2}, 1, -2, 1);
                }
                if (j > 0) {
                    add(form, cell / (dt * CHANGE), new int[] {at, before}, 1, -1);
                }
                if (j > 0 && k > 0) {
                    add(
                            form,
                            cell / (du * dt * CHANGE_OF_SLOPE),
                            new int[] {at, at - 1, before, before - 1},
                            1,
                            -1,
                            -1,
                            1);
                }
            }
        }
        return form;
    }

    private static void add(double[][] form, double weight, int[] places, double... difference) {
        for (int a = 0; a < places.length; a++) {
            for (int b = 0; b < places.length; b++) {
                form[places[a]][places[b]] += weight * weight * difference[a] * difference[b];
            }
        }
    }
}
