package org.pruval.notes;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pruval.product.note.Autocallable;

/** A copy of the rows of one block that some notes read, so that they can be gone through backwards. */
final class KeptLevels implements BasketLevels {
    private final int legs;
    private final Map<Integer, float[]> closes = new HashMap<>();
    private final Map<Autocallable.Watch, Map<Integer, float[]>> lows = new EnumMap<>(Autocallable.Watch.class);
    private final Map<Integer, float[]> volatilities = new HashMap<>();

    KeptLevels(BasketLevels source, int legs, List<NotePayoff> notes) {
        this.legs = legs;
        for (NotePayoff payoff : notes) {
            Autocallable.Watch watch = payoff.note.watch();
            for (int step : payoff.steps) {
                volatilities.computeIfAbsent(
                        step, key -> source.volatility(step).clone());
                IntStream.range(0, legs).forEach(leg -> {
                    closes.computeIfAbsent(
                            step * legs + leg, key -> source.close(leg, step).clone());
                    if (watch != Autocallable.Watch.FINAL) {
                        lows.computeIfAbsent(watch, key -> new HashMap<>())
                                .computeIfAbsent(
                                        step * legs + leg,
                                        key -> source.low(leg, watch, step).clone());
                    }
                });
            }
        }
    }

    @Override
    public float[] close(int leg, int step) {
        return requireNonNull(closes.get(step * legs + leg));
    }

    @Override
    public float[] low(int leg, Autocallable.Watch watch, int step) {
        return requireNonNull(requireNonNull(lows.get(watch)).get(step * legs + leg));
    }

    @Override
    public float[] volatility(int step) {
        return requireNonNull(volatilities.get(step));
    }
}
