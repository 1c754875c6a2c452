package org.pruval.prudent.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.spool.IdMap;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/**
 * Finds the positions that Articles 9 and 10 were not applied to. A row of the bank's files is tied to the positions whose
 * id or exposure it names. A row that names none stands for the untied positions of its risk category and book.
 */
public final class Completeness {
    public static final String NOT_ASSESSED = "not-assessed";
    public static final Set<Category> NEEDED =
            Collections.unmodifiableSet(EnumSet.of(Category.MARKET_PRICE_UNCERTAINTY, Category.CLOSE_OUT_COSTS));

    /**
     * A sensitivity, which serves both categories, or an adjustment in one of them.
     *
     * @param bareZero it is zero, and no reason is given
     */
    public record Cover(String name, Scope scope, Set<Category> categories, Part part, boolean bareZero) {
        public static Cover ofSensitivity(String exposure, Scope scope, Part part, double size) {
            return new Cover(exposure, scope, NEEDED, part, size == 0);
        }

        private boolean isLike(Cover other) {
            return scope.equals(other.scope) && categories.equals(other.categories) && bareZero == other.bareZero;
        }

        /**
         * An adjustment that stands in for an input is none: it assesses whatever is sensitive to that input.
         *
         * @param inputs those that a sensitivity names
         */
        public static List<Cover> ofAdjustments(List<Assessment> adjustments, Set<String> inputs) {
            return adjustments.stream()
                    .filter(each -> NEEDED.contains(each.category()) && !inputs.contains(each.id()))
                    .map(each -> new Cover(
                            each.id(),
                            each.scope(),
                            Set.of(each.category()),
                            each.parts().get(0),
                            each.gap() <= 0 && each.basis() != Assessment.Basis.EXPERT))
                    .toList();
        }
    }

    /** @param own the categories that the run itself assesses, from its models' inputs or from its prices */
    public record Held(Position position, Booking booking, Set<Category> own) {
        public Held unmatched() {
            return new Held(position, booking.unmatched(), own);
        }

        /** An exact match leaves no exposure, and a share of zero no effect on capital. */
        private boolean counts() {
            return !booking.exactlyMatching() && booking.scope().cet1Share() > 0;
        }
    }

    /** Of each name, the first row of each kind: the others would change no finding. */
    private final Map<String, List<Cover>> byName = new IdMap<>();

    private final Map<Segment, List<Cover>> untied;
    private final Map<Segment, Set<Category>> untiedCategories = new HashMap<>();
    private final Map<Segment, List<Held>> assumed = new LinkedHashMap<>();
    private final Spool<Problem> found = new Spool<>();
    private final Problems problems = new Problems(found);

    private Completeness(List<Held> positions, List<Cover> covers) {
        Set<String> names = positions.stream()
                .flatMap(held -> held.booking().names().stream())
                .collect(Ids.collector());
        List<Cover> own = Views.where(
                covers,
                cover -> cover.scope().source() == Scope.Source.POSITIONS
                        && cover.scope().cet1Share() > 0);
        for (Cover cover : own) {
            List<Cover> known = byName.getOrDefault(cover.name(), List.of());
            if (known.stream().noneMatch(cover::isLike)) {
                byName.put(cover.name(), Views.joined(known, List.of(cover)));
            }
        }
        untied = own.stream()
                .filter(cover -> !names.contains(cover.name()))
                .collect(Collectors.groupingBy(
                        cover -> Segment.of(cover.scope()), LinkedHashMap::new, Spool.collector()));
        untied.forEach((segment, rows) -> untiedCategories.put(segment, categories(rows)));
    }

    /** An error for each external position that is not assessed, and warnings of what was assumed. They bear on the core approach. */
    public static Spool<Problem> gaps(List<Held> positions, List<Cover> covers) {
        Completeness check = new Completeness(positions, covers);
        positions.stream()
                .filter(held -> held.booking().treatment() == Booking.Treatment.EXTERNAL && held.counts())
                .forEach(check::external);
        positions.stream()
                .filter(held -> held.booking().treatment() == Booking.Treatment.MODELS
                        && !held.own().containsAll(NEEDED)
                        && held.counts())
                .filter(held -> !categories(check.tied(held)).containsAll(NEEDED))
                .collect(Collectors.groupingBy(held -> held.position().productName(), TreeMap::new, Spool.collector()))
                .forEach(check::priced);
        check.untied.forEach(check::untiedRows);
        check.assessedTwice(positions);
        return check.found;
    }

    private List<Cover> tied(Held held) {
        return held.booking().names().stream()
                .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                .toList();
    }

    private static Set<Category> categories(List<Cover> covers) {
        return covers.stream().flatMap(cover -> cover.categories().stream()).collect(Collectors.toSet());
    }

    private void external(Held held) {
        Scope scope = held.booking().scope();
        Segment segment = Segment.of(scope);
        List<Cover> tied = tied(held);
        Problems here = at(held.booking().part()).about(held.position().id());
        if (held.own().isEmpty()
                && !tied.isEmpty()
                && tied.stream()
                        .noneMatch(cover -> Segment.of(cover.scope()).equals(segment)
                                && cover.scope().cet1Share() >= scope.cet1Share())) {
            here.warning(
                    "scope-differs",
                    "each row that assesses it has another risk category or book than it has, or a lower cet1_share. Check that its own risks are assessed, and make them agree.");
        }
        if (held.own().isEmpty() && !tied.isEmpty() && tied.stream().allMatch(Cover::bareZero)) {
            here.warning(
                    NOT_ASSESSED,
                    "each row that assesses it is zero, and gives no reason. Give an adjustment with an amount of 0 and its reason, or its real figures.");
        }
        Set<Category> missing = EnumSet.copyOf(NEEDED);
        missing.removeAll(categories(tied));
        missing.removeAll(held.own());
        String instrument = held.booking().instrument();
        if (instrument == null && missing.removeAll(untiedCategories.getOrDefault(segment, Set.of()))) {
            assumed.computeIfAbsent(segment, key -> new Spool<>()).add(held);
        }
        if (!missing.isEmpty()) {
            at(held.booking().part())
                    .error(
                            NOT_ASSESSED,
                            Text.format(
                                    "%s: its fair value of %,.0f is not assessed for %s, so the total lacks them. %sGive sensitivities or adjustments under the name '%s' (an amount of 0 needs its reason), or set treatment to fall-back.",
                                    held.position().id(),
                                    requireNonNullElse(held.booking().fairValue(), 0.0),
                                    missing.stream()
                                            .map(category -> category == Category.CLOSE_OUT_COSTS
                                                    ? "close-out costs"
                                                    : "market price uncertainty")
                                            .collect(Collectors.joining(" and ")),
                                    instrument == null
                                            ? ""
                                            : held.own().isEmpty()
                                                    ? instrument
                                                            + " has too few fresh prices: add some, name a proxy, or give unrealised_profit for the fall-back. Or else: "
                                                    : "No fresh price of " + instrument
                                                            + " has a spread: add one. Or else: ",
                                    requireNonNullElse(
                                            held.position().exposure(),
                                            held.position().id())));
        }
    }

    /** Rows under a name are for its other positions, if it has any. */
    private void assessedTwice(List<Held> positions) {
        Map<String, List<Category>> byPrice = new IdMap<>();
        positions.forEach(held -> held.booking().names().stream()
                .filter(byName::containsKey)
                .forEach(name -> byPrice.merge(
                        name,
                        List.copyOf(held.booking().instrument() == null ? Set.of() : held.own()),
                        (some, others) -> some.stream().filter(others::contains).toList())));
        Stream<String> names = byPrice.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty())
                .map(Map.Entry::getKey);
        for (String name : Spool.sorted(names, Comparator.<String>naturalOrder())) {
            List<Category> assessed = requireNonNull(byPrice.get(name));
            String message = "the positions under '" + name
                    + "' are assessed by their prices, and by this row too. Both are counted: remove the row, unless it is for another risk.";
            requireNonNull(byName.get(name)).stream()
                    .filter(cover -> !Collections.disjoint(cover.categories(), assessed))
                    .findFirst()
                    .ifPresent(cover -> at(cover.part()).warning("counted-twice", message));
        }
    }

    private void priced(String product, List<Held> bare) {
        at(bare.get(0).booking().part())
                .warning(
                        NOT_ASSESSED,
                        "price uncertainty and close-out costs are not assessed for "
                                + Text.count(bare.size(), product.replace('-', ' ')) + " ("
                                + some(bare.stream().map(held -> held.position().id()))
                                + "). Give the rates of its curve in bank.inputs, and name them as the underlying's rateInput.");
    }

    private void untiedRows(Segment segment, List<Cover> rows) {
        String names = some(rows.stream().map(cover -> "'" + cover.name() + "'"));
        List<Held> positions = assumed.get(segment);
        if (positions == null) {
            at(rows.get(0).part())
                    .warning(
                            "no-position",
                            "the rows under " + names + " name no position, and there is no external position of "
                                    + segment.describe()
                                    + " left for them to assess. Their AVAs are counted: check the names, and that no position is missing.");
        } else {
            at(rows.get(0).part())
                    .warning(
                            "matched-by-category",
                            "the rows under " + names + " name no position, so they are taken to assess the "
                                    + Text.count(positions.size(), "position") + " of " + segment.describe()
                                    + " that no row names ("
                                    + some(positions.stream()
                                            .map(held -> held.position().id()))
                                    + Text.format(
                                            "; fair values of %,.0f",
                                            positions.stream()
                                                    .mapToDouble(held -> Math.abs(requireNonNullElse(
                                                            held.booking().fairValue(), 0.0)))
                                                    .sum())
                                    + "). Give each position the exposure of its rows.");
        }
    }

    private Problems at(Part part) {
        return problems.at(part.file(), part.row());
    }

    private static String some(Stream<String> names) {
        return Text.some(names.collect(Ids.collector()));
    }
}
