package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The daily levels of valuation inputs, by name. */
public record InputHistory(Map<String, Map<LocalDate, Double>> levels) {
    public static final InputHistory NONE = new InputHistory(Map.of());

    /** The latest days on which any of these has a level, newest first. */
    List<LocalDate> latestDays(List<String> inputs, int most) {
        return inputs.stream()
                .flatMap(input -> of(input).keySet().stream())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .limit(most)
                .toList();
    }

    Optional<LocalDate> firstGap(String input, List<LocalDate> days) {
        return days.stream().filter(day -> !of(input).containsKey(day)).findFirst();
    }

    /** Over days that are newest first, and have no gap. */
    double[] changes(String input, List<LocalDate> days) {
        Map<LocalDate, Double> own = of(input);
        return IntStream.range(1, days.size())
                .mapToDouble(day -> requireNonNull(own.get(days.get(day - 1))) - requireNonNull(own.get(days.get(day))))
                .toArray();
    }

    private Map<LocalDate, Double> of(String input) {
        return levels.getOrDefault(input, Map.of());
    }
}
