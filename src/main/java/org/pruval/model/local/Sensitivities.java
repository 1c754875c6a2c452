package org.pruval.model.local;

/**
 * The derivatives of a surface's prices in its levels, then in its first rows of coefficients. They are carried along the
 * forward equation's own steps. For one use.
 */
public final class Sensitivities {
    private final Surface surface;
    private final StrikeGrid grid;
    private final int count;

    /** By node and number. */
    private final double[][] slopes;

    private final double[][] halfway;
    private final ForwardStep step;
    private final double[] timeValues;
    private double years;

    /** @param rows how many of the rows are fitted. They must reach to the last expiry. */
    public Sensitivities(Surface surface, int rows) {
        this.surface = surface;
        grid = ForwardEquation.gridOf(surface);
        count = surface.levels().length + rows * Nodes.COEFFICIENTS;
        slopes = new double[grid.size()][count];
        halfway = new double[grid.size()][count];
        step = new ForwardStep(surface, grid);
        timeValues = new double[grid.size()];
    }

    /** By strike over the forward, and number. Expiries must be the surface's own, and be asked for in rising order. */
    public double[][] at(double expiry, double[] moneyness) {
        while (years < expiry) {
            double next = ForwardEquation.next(surface, years);
            step.advance(years, next, timeValues);
            moveSlopes((years + next) / 2);
            years = next;
        }
        double[][] result = new double[moneyness.length][count];
        double[] weights = new double[4];
        for (int quote = 0; quote < moneyness.length; quote++) {
            int first = grid.cubic(moneyness[quote], weights, new double[4]);
            for (int i = 0; first >= 0 && i < 4; i++) {
                for (int p = 0; p < count; p++) {
                    result[quote][p] += weights[i] * slopes[first + i][p];
                }
            }
        }
        return result;
    }

    /** Over the step that was just taken. */
    private void moveSlopes(double middle) {

        Surface.Place at = surface.place(middle);
        double overScale = 1 / surface.scale(middle);
        int row = surface.levels().length + at.knot() * Nodes.COEFFICIENTS;
        // Later rows have had no effect yet.
        int active = row + 2 * Nodes.COEFFICIENTS;
        double[] weights = new double[4];
        for (int i = 1; i < grid.size() - 1; i++) {
            double[] out = halfway[i];
            combine(
                    step.pivots[i],
                    slopes[i],
                    step.rates[i] * grid.below[i] * step.pivots[i],
                    halfway[i - 1],
                    out,
                    active);
            double source = 2 * step.rates[i] * grid.curvature(step.halfway, i) * step.pivots[i];
            if (Math.abs(source) > 1e-20) {
                int first = row + Nodes.basis(grid.logStrikes[i] * overScale, weights);
                out[at.period()] += source;
                for (int k = 0; k < 4; k++) {
                    out[first + k] += source * weights[k] * (1 - at.share());
                    out[first + k + Nodes.COEFFICIENTS] += source * weights[k] * at.share();
                }
            }
        }

        for (int i = grid.size() - 2; i > 0; i--) {
            combine(1, halfway[i], step.uppers[i], halfway[i + 1], halfway[i], active);
            combine(2, halfway[i], -1, slopes[i], slopes[i], active);
        }
    }

    /** out = a x + b y. The tiny constant keeps subnormal numbers out. */
    private static void combine(double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int p = 0; p < length; p++) {
            out[p] = a * x[p] + b * y[p] + 1e-100;
        }
    }
}
