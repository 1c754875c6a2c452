package org.pruval.prudent.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pruval.base.Names;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Concentration;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Ties;
import org.pruval.spool.Spool;

/** How each position is assessed in each category of Articles 9 to 17. */
public final class CoverageMatrix {
    /** Of a position's lines in one category, the last in this order speaks for all. */
    public enum Status {
        ZERO,
        COMPUTED,
        EXPERT_BASED,
        FALL_BACK,
        MISSING
    }

    /** The categories in the order of their articles. */
    public enum Column {
        MARKET_PRICE_UNCERTAINTY,
        CLOSE_OUT_COSTS,
        MODEL_RISK,
        UNEARNED_CREDIT_SPREADS,
        INVESTING_AND_FUNDING_COSTS,
        CONCENTRATED_POSITIONS,
        FUTURE_ADMINISTRATIVE_COSTS,
        EARLY_TERMINATION,
        OPERATIONAL_RISK;

        static Column of(Assessment line) {
            Scope.Source source = line.scope().source();
            return valueOf(source == Scope.Source.POSITIONS ? line.category().name() : source.name());
        }
    }

    public record Cell(Status status, String reason) {
        Cell or(Cell other) {
            return other.status.compareTo(status) > 0 ? other : this;
        }
    }

    /**
     * What pricing found of the positions, by id.
     *
     * @param insensitive no input moves their value
     * @param lacking the inputs of theirs that have no prices
     */
    public record Priced(Set<String> insensitive, Map<String, List<String>> lacking) {}

    /** Why a bond, a share or a fund that is assessed by price has none. */
    private static final Map<Column, String> NONE_BY_NATURE = Collections.unmodifiableMap(new EnumMap<>(Map.of(
            Column.MODEL_RISK,
            "no model values it",
            Column.UNEARNED_CREDIT_SPREADS,
            "Article 12: it has no CVA",
            Column.INVESTING_AND_FUNDING_COSTS,
            "its price holds the cost of funding it",
            Column.FUTURE_ADMINISTRATIVE_COSTS,
            "Article 15(1): its prudent price is that of a full exit",
            Column.EARLY_TERMINATION,
            "it is no client's trade")));

    private static final Cell COMPUTED = new Cell(Status.COMPUTED, "");
    private static final Cell MISSING = new Cell(Status.MISSING, "");
    private static final String ASSUMED = "assumed from rows that name no position";

    private final Map<Column, Function<Balance, Optional<Ties.Found<Cell>>>> assessed = new EnumMap<>(Column.class);

    /** A row of the CVA or the funding adjustment that names no position is for its whole entity. */
    private final Map<List<Object>, Cell> whole = new HashMap<>();

    private final Priced priced;
    private final boolean simplified;
    private final boolean inAma;

    /** @param inAma the advanced measurement approach covers operational risk */
    public CoverageMatrix(List<AvaLine> lines, Ties ties, Priced priced, boolean inAma) {
        this.priced = priced;
        this.inAma = inAma;
        simplified = lines.stream().anyMatch(line -> line.category() == Category.SIMPLIFIED);
        Map<Column, List<Assessment>> byColumn = lines.stream()
                .map(AvaLine::exposure)
                .filter(line -> line.category().core())
                .collect(Collectors.groupingBy(Column::of));
        for (Column column : Column.values()) {
            List<Assessment> own = byColumn.getOrDefault(column, List.of());
            boolean ofPositions = own.isEmpty() || own.get(0).scope().source() == Scope.Source.POSITIONS;
            assessed.put(
                    column,
                    ties.merge(
                            ofPositions
                                    ? own
                                    : own.stream()
                                            .map(line -> line.withParts(line.parts().stream()
                                                    .filter(part -> !ties.positions(part)
                                                            .isEmpty())
                                                    .collect(Spool.collector())))
                                            .toList(),
                            CoverageMatrix::cell,
                            Cell::or));
            if (!ofPositions) {
                own.forEach(line -> line.parts().stream()
                        .filter(part -> ties.positions(part).isEmpty())
                        .forEach(part -> whole.merge(key(column, part), cell(line), Cell::or)));
            }
        }
    }

    private static List<Object> key(Column column, Part part) {
        return List.of(column, requireNonNullElse(part.owner().entity(), ""));
    }

    private static Cell cell(Assessment line) {
        Concentration concentration = line.detail().concentration();
        return switch (line.basis()) {
            case ZERO -> new Cell(Status.ZERO, line.reason());
            case EXPERT ->
                line.gap() == 0 && line.detail().levels() == null
                        ? new Cell(Status.ZERO, line.note())
                        : new Cell(Status.EXPERT_BASED, "");
            default ->
                concentration != null && line.gap() == 0
                        ? new Cell(Status.ZERO, "Article 14(1): it is not concentrated")
                        : COMPUTED;
        };
    }

    private static boolean isCashByPrice(Booking booking) {
        return booking.lot() != null && Boolean.FALSE.equals(booking.derivative());
    }

    private static Cell zero(Column column) {
        return new Cell(Status.ZERO, requireNonNull(NONE_BY_NATURE.get(column)));
    }

    /** A return that holds only such instruments has these categories assessed, at zero, though no row says so. */
    public static List<Assessment> zeros(List<Balance> balances, List<Assessment> others) {
        List<Booking> core = Views.mapped(
                Views.where(balances, balance -> !balance.fallBack() && balance.included() != 0), Balance::booking);
        if (core.isEmpty() || !core.stream().allMatch(CoverageMatrix::isCashByPrice)) {
            return List.of();
        }
        Set<Column> given = others.stream()
                .filter(line -> line.category().core())
                .map(Column::of)
                .collect(Collectors.toSet());
        return NONE_BY_NATURE.entrySet().stream()
                .filter(entry -> !given.contains(entry.getKey()))
                .map(entry -> {
                    Scope.Source source = Names.parse(
                                    Scope.Source.class, entry.getKey().name())
                            .orElse(Scope.Source.POSITIONS);
                    Scope scope = new Scope(
                            core.get(0).scope().riskCategory(),
                            core.get(0).scope().tradingBook(),
                            1,
                            source);
                    return new Assessment(
                            "all instruments" + (source == Scope.Source.POSITIONS ? "" : " (" + Names.of(source) + ")"),
                            Names.parse(Category.class, entry.getKey().name()).orElse(Category.MODEL_RISK),
                            scope,
                            Assessment.Basis.ZERO,
                            entry.getValue(),
                            0,
                            0,
                            0,
                            "",
                            List.of(),
                            Assessment.Detail.NONE);
                })
                .toList();
    }

    /** The row of a position that has no value. */
    public static List<Cell> unvalued() {
        return Collections.nCopies(Column.values().length, new Cell(Status.MISSING, "it could not be valued"));
    }

    /** By {@link Column}. */
    public List<Cell> row(Balance balance) {
        List<Cell> cells = new ArrayList<>();
        for (Column column : Column.values()) {
            cells.add(
                    simplified
                            ? new Cell(Status.COMPUTED, "Article 5: the simplified approach")
                            : balance.booking().scope().cet1Share() == 0
                                    ? new Cell(Status.ZERO, "Article 8(1): none of it reaches CET1")
                                    : balance.fallBack() && balance.matchedShare() < 1
                                            ? new Cell(Status.FALL_BACK, "")
                                            : core(balance, column, cells));
        }
        return cells;
    }

    /** @param before the cells of the columns to its left */
    private Cell core(Balance balance, Column column, List<Cell> before) {
        String id = balance.booking().part().id();
        boolean ofInputs = column == Column.MARKET_PRICE_UNCERTAINTY || column == Column.CLOSE_OUT_COSTS;
        boolean matched = balance.matchedShare() >= 1;
        if (ofInputs && !matched && priced.lacking().containsKey(id)) {
            return new Cell(
                    Status.MISSING,
                    "bank.inputs lacks " + String.join(", ", priced.lacking().get(id)));
        }
        Ties.Found<Cell> found =
                requireNonNull(assessed.get(column)).apply(balance).orElse(null);
        if (found != null && !(found.assumed() && matched)) {
            return found.assumed()
                    ? new Cell(
                            found.value().status(),
                            ASSUMED
                                    + (found.value().reason().isEmpty()
                                            ? ""
                                            : "; " + found.value().reason()))
                    : found.value();
        }
        Cell byNature = ofInputs && priced.insensitive().contains(id)
                ? new Cell(Status.ZERO, "no input moves its value")
                : byNature(balance.booking(), column, before);
        // A matched pair leaves no market exposure, but it keeps the risk of both counterparties.
        boolean ofCounterparty =
                column == Column.UNEARNED_CREDIT_SPREADS || column == Column.INVESTING_AND_FUNDING_COSTS;
        return matched && !ofCounterparty
                ? new Cell(Status.ZERO, "Article 4(2): another position matches it exactly")
                : byNature;
    }

    private Cell byNature(Booking booking, Column column, List<Cell> before) {
        boolean cash = Boolean.FALSE.equals(booking.derivative());
        boolean byPrice = isCashByPrice(booking);
        Cell ofEntity = whole.getOrDefault(key(column, booking.part()), MISSING);
        return switch (column) {
            case MODEL_RISK, FUTURE_ADMINISTRATIVE_COSTS, EARLY_TERMINATION -> byPrice ? zero(column) : MISSING;
            case UNEARNED_CREDIT_SPREADS -> cash ? zero(column) : ofEntity;
            case INVESTING_AND_FUNDING_COSTS -> byPrice ? zero(column) : ofEntity;
            case OPERATIONAL_RISK ->
                inAma
                        ? new Cell(Status.ZERO, "Article 17(2): the advanced measurement approach covers it")
                        : switch (before.get(0).or(before.get(1)).status()) {
                            case MISSING -> MISSING;
                            case ZERO -> new Cell(Status.ZERO, "a tenth of nothing");
                            default -> COMPUTED;
                        };
            default -> MISSING;
        };
    }
}
