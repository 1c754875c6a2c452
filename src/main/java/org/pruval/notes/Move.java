package org.pruval.notes;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A change to one underlying's paths that needs no new simulation. Each step's return R becomes (1 + stretch + tilt x) R,
 * where x is the log of the level over the forward, so that the price stays a martingale.
 *
 * @param shift of the log level, by step; empty for none, as is {@code stretch}
 */
public record Move(float[] shift, float[] stretch, float tilt) {
    public static final Move NONE = new Move(new float[0], new float[0], 0);

    public static Move shift(BasketGrid grid, DoubleUnaryOperator byTime) {
        return new Move(grid.along(byTime), NONE.stretch, 0);
    }

    public static Move stretch(BasketGrid grid, DoubleUnaryOperator byTime) {
        return new Move(NONE.shift, grid.along(byTime), 0);
    }

    static Move tilt(double slope) {
        return new Move(NONE.shift, NONE.stretch, (float) slope);
    }

    public Move and(Move other) {
        return other.equals(NONE)
                ? this
                : new Move(sum(shift, other.shift), sum(stretch, other.stretch), tilt + other.tilt);
    }

    float shift(int step) {
        return shift.length == 0 ? 0 : shift[step];
    }

    float stretch(int step) {
        return stretch.length == 0 ? 0 : stretch[step];
    }

    private static float[] sum(float[] a, float[] b) {
        if (a.length == 0 || b.length == 0) {
            return a.length == 0 ? b : a;
        }
        float[] sum = a.clone();
        IntStream.range(0, sum.length).forEach(i -> sum[i] += b[i]);
        return sum;
    }
}
