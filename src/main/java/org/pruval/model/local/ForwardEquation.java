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
        while (slice.years() < years - TimeGrid.SAME_TIME) {
            slice = advance(slice, Math.min(years, next(surface, slice.years())));
        }
        return new GridSmile(years, grid, slice.timeValues());
    }

    private synchronized Slice lastBy(double years) {
        while (slices.get(slices.size() - 1).years() < years) {
            Slice slice = slices.get(slices.size() - 1);
            double expiry = surface.periodEnd(slice.years());
            for (int step = 0; step < KEPT && slice.years() < expiry; step++) {
                slice = advance(slice, next(surface, slice.years()));
            }
            slices.add(slice);
        }
        int index = slices.size() - 1;
        while (slices.get(index).years() > years) {
            index--;
        }
        return slices.get(index);
    }

    private Slice advance(Slice slice, double to) {
        return new Slice(to, new ForwardStep(surface, grid, slice.years(), to).after(slice.timeValues()));
    }
}
