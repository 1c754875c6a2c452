package org.pruval.notes;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A change to one underlying's paths that needs no new simulation. Each step's return R becomes (1 + stretch + tilt x) R,
 * where x is the log of the level over the forward, so that the price stays a martingale.
 *
 * @param shift of the log level, by time
 * @param stretch by the start and the end of a step
 */
public record Move(DoubleUnaryOperator shift, DoubleBinaryOperator stretch, float tilt) {
    public static final Move NONE = new Move(time -> 0, (from, to) -> 0, 0);

    record ByStep(float[] shifts, float[] stretches) {}

    public static Move shifting(DoubleUnaryOperator byTime) {
        return new Move(byTime, NONE.stretch, 0);
    }

    public static Move stretching(DoubleBinaryOperator byStep) {
        return new Move(NONE.shift, byStep, 0);
    }

    static Move tilting(double slope) {
        return new Move(NONE.shift, NONE.stretch, (float) slope);
    }

    public Move and(Move other) {
        return other.equals(NONE)
                ? this
                : new Move(
                        time -> shift.applyAsDouble(time) + other.shift.applyAsDouble(time),
                        (from, to) -> stretch.applyAsDouble(from, to) + other.stretch.applyAsDouble(from, to),
                        tilt + other.tilt);
    }
}
