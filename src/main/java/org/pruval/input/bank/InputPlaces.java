package org.pruval.input.bank;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pruval.base.Names;
import org.pruval.base.Problems;

/** The first row of each valuation input in one file. */
final class InputPlaces {
    /** Beyond this, looking for a near name would take longer than the run. */
    private static final long MOST_COMPARISONS = 1_000_000;

    private final Map<String, Problems> places = new LinkedHashMap<>();

    void add(String input, Problems place) {
        places.putIfAbsent(input, place);
    }

    Problems of(String input) {
        return requireNonNull(places.get(input));
    }

    /** One mistyped name takes a value out of a range, and so moves its quantile. */
    void warnOfUnused(Set<String> used) {
        places.forEach((name, place) -> {
            if (!name.isEmpty() && !used.contains(name)) {
                place.warning(
                        "unused-row",
                        "no sensitivity is to the input '" + name + "', so its rows are not used. "
                                + (used.size() * (long) places.size() > MOST_COMPARISONS
                                                ? Optional.<String>empty()
                                                : Names.nearest(name, used))
                                        .map(near -> "Did you mean '" + near + "'? If not, add")
                                        .orElse("Add")
                                + " its sensitivity, or remove them.");
            }
        });
    }
}
