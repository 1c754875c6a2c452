package org.pruval.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names as users write them. */
public final class Names {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_-]");

    private Names() {}

    /** {@code UP_OUT} is written {@code up-out}. */
    public static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> all(Class<?> enumType) {
        return Arrays.stream(enumType.getEnumConstants())
                .map(value -> of((Enum<?>) value))
                .toList();
    }

    /** The form in which names are compared: no case, spaces, hyphens or underscores. */
    public static String fold(String name) {
        return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    public static <E> Optional<E> parse(Class<E> enumType, String text) {
        String folded = fold(text);
        return Arrays.stream(enumType.getEnumConstants())
                .filter(value -> fold(((Enum<?>) value).name()).equals(folded))
                .findFirst();
    }

    /** The known name that this one is probably a misspelling of. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String folded = fold(name);
        int limit = Math.max(2, folded.length() / 3);
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .min(Comparator.comparing(candidate -> distance.apply(folded, fold(candidate))))
                .filter(candidate -> distance.apply(folded, fold(candidate)) <= limit);
    }

    /** The fix for an unknown name, as a sentence. */
    public static String suggest(String name, Collection<String> known) {
        return nearest(name, known)
                .map(candidate -> "Did you mean '" + candidate + "'?")
                .orElseGet(() -> "Use one of: " + String.join(", ", known) + ".");
    }
}
