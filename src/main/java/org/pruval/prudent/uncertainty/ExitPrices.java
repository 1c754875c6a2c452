package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * An input's exit prices. A position that gains when the input rises exits on its lower side, the bid, and one that
 * loses on the ask. A price of the other side is moved across the spread.
 *
 * @param spread the input's prudent one, for a level that has none of its own
 */
public record ExitPrices(
        List<Level> levels, double fair, @Nullable Double spread) {
    public enum Side {
        BID,
        ASK
    }

    public record Level(
            double value, @Nullable Side side, @Nullable Double spread) {}

    /** The side of the levels that name none: the one that they lie nearer to than to the fair level. Empty if neither. */
    public Optional<Side> impliedSide() {
        double[] offsets = levels.stream()
                .filter(level -> level.side() == null)
                .mapToDouble(level -> level.value() - fair)
                .toArray();
        double middle = StatUtils.percentile(offsets, 50);
        double room = spread == null ? 0 : spread / 4;
        // Levels on both sides are bids and asks together, whose adverse end is the exit already.
        boolean clear = Math.abs(middle) > room
                && Arrays.stream(offsets).allMatch(offset -> offset * Math.signum(middle) >= -room);
        return !clear ? Optional.empty() : Optional.of(middle < 0 ? Side.BID : Side.ASK);
    }

    public static Side sideOf(double net) {
        return net > 0 ? Side.BID : Side.ASK;
    }

    /** The levels at which this net sensitivity exits. The other side's serve only if its own are too few. */
    public double[] of(double net) {
        Side wanted = sideOf(net);
        Side implied = impliedSide().orElse(wanted);
        Map<Boolean, List<Level>> own = levels.stream()
                .collect(Collectors.partitioningBy(
                        level -> net == 0 || requireNonNullElse(level.side(), implied) == wanted));
        double[] direct =
                requireNonNull(own.get(true)).stream().mapToDouble(Level::value).toArray();
        return direct.length >= PriceInput.FEWEST_VALUES || spread == null
                ? direct
                : MathArrays.concatenate(
                        direct,
                        requireNonNull(own.get(false)).stream()
                                .mapToDouble(level ->
                                        level.value() - Math.signum(net) * requireNonNullElse(level.spread(), spread))
                                .toArray());
    }
}
