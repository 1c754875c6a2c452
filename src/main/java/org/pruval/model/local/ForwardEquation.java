package org.pruval.model.local;

import java.util.ArrayList;
import java.util.List;
import org.pruval.model.Smile;
import org.pruval.model.TimeGrid;

/**
 * A surface's European prices at every strike and expiry. Steps grow with the time that has passed, which damps the payoff's
 * kink, and end on each quoted expiry. They are the same whatever is asked for, and so is each price.
 */
public final class ForwardEquation {
    private static final double FIRST_STEP = 1e-5;
    private static final double GROWTH = 0.1;

    /** Only every so many steps' values are kept. */
    private static final int KEPT = 4;

    private record Slice(double years, double[] timeValues) {}

    private final Surface surface;
    private final StrikeGrid grid;
    private final List<Slice> slices = new ArrayList<>();

    public ForwardEquation(Surface surface) {
        this.surface = surface;
        grid = gridOf(surface);
        slices.add(new Slice(0, new double[grid.size()]));
    }

    static StrikeGrid gridOf(Surface surface) {
        return new StrikeGrid(surface.scales()[0]);
    }

    /** The end of the step that starts at this time. */
    static double next(Surface surface, double years) {
        double step = Math.max(FIRST_STEP, GROWTH * years);
        double expiry = surface.periodEnd(years);
        double left = expiry - years;
        return left <= step ? expiry : years + Math.min(step, left / 2);
    }

    public Smile smile(double years) {
        Slice slice = lastBy(years);
        double[] timeValues = slice.timeValues().clone();
        ForwardStep step = new ForwardStep(surface, grid);
        for (double from = slice.years(); from < years - TimeGrid.SAME_TIME; ) {
            double to = Math.min(years, next(surface, from));
            step.advance(from, to, timeValues);
            from = to;
        }
        return new GridSmile(years, grid, timeValues);
    }

    private synchronized Slice lastBy(double years) {
        if (slices.get(slices.size() - 1).years() < years) {
            extendTo(years);
        }
        int index = slices.size() - 1;
        while (slices.get(index).years() > years) {
            index--;
        }
        return slices.get(index);
    }

    private void extendTo(double years) {
        ForwardStep step = new ForwardStep(surface, grid);
        Slice last = slices.get(slices.size() - 1);
        double[] timeValues = last.timeValues().clone();
        for (double from = last.years(); from < years; ) {
            double expiry = surface.periodEnd(from);
            for (int count = 0; count < KEPT && from < expiry; count++) {
                double to = next(surface, from);
                step.advance(from, to, timeValues);
                from = to;
            }
            slices.add(new Slice(from, timeValues.clone()));
        }
    }
}
