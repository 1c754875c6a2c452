package org.pruval.input.position;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.contract.OptionType;
import org.pruval.input.table.Row;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.product.Term;
import org.pruval.product.rates.Swaption;

/** The columns that hold the products' terms. They come from the registry. */
final class TermColumns {
    /** Terms that change a price. Filled for a product that lacks them, they are an error and not just ignored. */
    private static final List<String> UNPRICED = List.of(
            "callable_from",
            "term_sheet",
            "lower_barrier",
            "upper_barrier",
            "participation",
            "multiplier",
            "contract_size",
            "lot_size",
            "knock_in",
            "knock_out");

    private static final List<String> EXERCISE = List.of("exercise", "exercise_style", "exercise_type", "option_style");
    private static final List<String> SIDES = List.of("side", "buy_sell", "direction");

    private static final Map<Term, String> COLUMNS = Products.terms().values().stream()
            .collect(Collectors.toMap(term -> term, Term::column, (a, b) -> a, LinkedHashMap::new));

    /** The columns of the products that came after the first release. */
    private static final List<String> LATER = columns(term -> !Products.inFirstRelease(term));

    static final List<String> NUMBERS = columns(term -> Number.class.isAssignableFrom(term.type()));
    static final List<String> DATES = columns(term -> term.type() == LocalDate.class);
    static final List<String> ALL = columns(term -> true);

    /** Those that the first release ignored. */
    static final List<String> ADDED = Stream.of(EXERCISE, UNPRICED, SIDES, LATER, List.of("style"))
            .flatMap(List::stream)
            .distinct()
            .toList();

    private TermColumns() {}

    private static List<String> columns(Predicate<Term> which) {
        return Products.terms().values().stream()
                .filter(which)
                .map(Term::column)
                .toList();
    }

    /**
     * The first release's terms are read in every row. A later one is read only for a product that has it, and so is
     * notional, which for other products belongs to the accounts.
     *
     * @param own the terms of the row's product
     */
    static Map<String, Object> read(Row row, Set<String> own) {
        Map<String, Object> values = new LinkedHashMap<>();
        COLUMNS.forEach((term, column) -> {
            boolean mine = own.contains(term.name());
            Object value = mine || (Products.inFirstRelease(term) && !column.equals("notional"))
                    ? cell(row, term, column, mine)
                    : null;
            if (value != null) {
                values.put(term.name(), Term.plain(value));
            }
        });
        return values;
    }

    private static @Nullable Object cell(Row row, Term term, String column, boolean own) {
        if (column.equals("exercise")) {
            return exercise(row);
        }
        String text = row.text(column);
        Class<?> type = term.type();
        if (text == null || type == String.class) {
            return text;
        }
        if (column.equals("type") && isSwaption(row) && Swaption.TYPES.contains(Names.fold(text))) {
            return Names.fold(text);
        }
        if (column.equals("frequency") && !own && Character.isLetter(text.charAt(0))) {
            // Any word stands as a frequency here, so that the message is about the term and not its spelling.
            return 1;
        }
        if (type == OptionType.class && own && isSwaption(row) && row.text("start") != null) {
            return text;
        }
        if (type.isEnum()) {
            return type == OptionType.class
                    ? row.optionType()
                    : row.choice(column, type, name -> name.replace("and", ""));
        }
        if (type == Double.class) {
            return row.decimal(column);
        }
        return type == Integer.class
                ? row.whole(column)
                : type == LocalDate.class ? row.date(column) : row.yesNo(column);
    }

    private static boolean isSwaption(Row row) {
        return Products.nearest(requireNonNullElse(row.text("product"), ""))
                .filter(type -> type.name().equals(Swaption.PRODUCT))
                .isPresent();
    }

    private static @Nullable String exercise(Row row) {
        return EXERCISE.stream()
                .map(row::text)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() ->
                        Optional.ofNullable(row.text("style")).filter(style -> style.matches("(?i)american|bermudan")))
                .orElse(null);
    }

    /** What the row says and its price would ignore. */
    static void refuseIgnored(Row row, Position position) {
        Problems problems = row.problems;
        refuseSold(row, position.id(), position.units());
        Stream.concat(UNPRICED.stream(), LATER.stream())
                .filter(column -> filled(row, column))
                .distinct()
                .filter(column -> Products.nearest(position.product()).stream()
                        .flatMap(type -> type.terms().values().stream())
                        .noneMatch(term -> term.column().equals(column)))
                .forEach(column -> {
                    String found =
                            position.id() + ": " + column + " does not apply to the product " + position.productName();
                    if (UNPRICED.contains(column)
                            || position.type().filter(Products::inFirstRelease).isEmpty()) {
                        problems.error(
                                "conflicting-terms",
                                found
                                        + ", and its price would ignore it. Clear it, or set treatment to external or fall-back.");
                    } else {
                        problems.warning("unknown-column", found + ", and is ignored.");
                    }
                });
    }

    static void refuseSold(Row row, String id, double size) {
        SIDES.stream()
                .filter(column -> size > 0
                        && row.text(column) != null
                        && requireNonNull(row.text(column)).matches("(?i)s|sell|sold|short"))
                .forEach(
                        column -> row.problems.error(
                                "conflicting-terms",
                                id + ": " + column
                                        + " says that it is sold, but its quantity is positive. A short position has a negative quantity."));
    }

    /** A multiplier of 1, a zero and a no change nothing. For a knock, 1 is a yes. */
    private static boolean filled(Row row, String column) {
        return !row.lacks(column)
                && !requireNonNull(row.text(column))
                        .matches((column.startsWith("knock_") ? "0" : "[01]") + "([.,]0*)?|(?i)false|(?i)no");
    }
}
