package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.contract.Exercise;
import org.pruval.input.table.Row;

/** Tells the contracts that a chain itself marks as not standard: by an adjusted root, a size, a style or a settlement flag. */
final class ContractMarks {
    /** The OCC adds a digit to the root of an adjusted contract, and 7 to that of a mini. */
    private static final Pattern ADJUSTED = Pattern.compile("[A-Z]+\\d");

    private static final Pattern STANDARD_SIZE = Pattern.compile("regular|standard|100(\\.0*)?");

    private final String underlying;
    private final boolean hasPlainRoot;
    private final boolean hasStandardSettlement;
    private final String usualSize;

    /** Of most rows; null if none names one. */
    final @Nullable Exercise usualStyle;

    ContractMarks(String underlying, List<Row> rows, Set<String> roots) {
        this.underlying = underlying;
        hasPlainRoot = roots.stream().anyMatch(root -> root.matches("[A-Z]+") || root.equals(underlying));
        hasStandardSettlement = rows.stream().anyMatch(row -> !special(row));
        Map<String, Long> sizes = rows.stream()
                .map(ContractMarks::size)
                .filter(size -> !size.isEmpty())
                .collect(Collectors.groupingBy(size -> size, TreeMap::new, Collectors.counting()));
        usualSize = sizes.keySet().stream()
                .max(Comparator.comparing(
                                (String size) -> STANDARD_SIZE.matcher(size).matches())
                        .thenComparing(sizes::get))
                .orElse("");
        usualStyle = rows.stream()
                .map(ContractMarks::style)
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(style -> style, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    private static @Nullable Exercise style(Row row) {
        return Exercise.named(requireNonNullElse(row.text("exercise_style"), ""));
    }

    /** Why the option is not of the standard contract; null if it is. */
    @Nullable
    String other(Row row, String root) {
        if (hasPlainRoot && ADJUSTED.matcher(root).matches() && !root.equals(underlying)) {
            return "the root " + root + " is an adjusted or mini contract";
        }
        if (hasStandardSettlement && special(row)) {
            return "ss_flag marks a contract with a special settlement";
        }
        Exercise style = style(row);
        if (style != null && style != usualStyle) {
            return "the exercise style " + Names.of(style) + " is not that of most of the chain";
        }
        return size(row).isEmpty() || size(row).equals(usualSize)
                ? null
                : "the contract size " + Row.shorten(size(row)) + " is not the standard one";
    }

    private static String size(Row row) {
        return row.lacks("contract_size")
                ? ""
                : requireNonNull(row.text("contract_size")).toLowerCase(Locale.ROOT);
    }

    /** OptionMetrics's. */
    private static boolean special(Row row) {
        return requireNonNullElse(row.text("ss_flag"), "").matches("1(\\.0*)?|E");
    }
}
