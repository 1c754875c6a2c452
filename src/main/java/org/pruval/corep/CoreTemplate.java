package org.pruval.corep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Ties;
import org.pruval.prudent.ledger.AvaLine;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** C 32.02. */
public final class CoreTemplate {
    /** Each category's column of AVAs. */
    public static final Map<Category, String> COLUMNS = Map.of(
            Category.MARKET_PRICE_UNCERTAINTY,
            "0010",
            Category.CLOSE_OUT_COSTS,
            "0030",
            Category.MODEL_RISK,
            "0050",
            Category.CONCENTRATED_POSITIONS,
            "0070",
            Category.FUTURE_ADMINISTRATIVE_COSTS,
            "0080",
            Category.EARLY_TERMINATION,
            "0090",
            Category.OPERATIONAL_RISK,
            "0100");

    private static final Map<Category, String> EXPERT_COLUMNS = Map.of(
            Category.MARKET_PRICE_UNCERTAINTY, "0020", Category.CLOSE_OUT_COSTS, "0040", Category.MODEL_RISK, "0060");
    private static final Map<Category, String> RESERVE_COLUMNS = Map.of(
            Category.MARKET_PRICE_UNCERTAINTY,
            "0170",
            Category.CLOSE_OUT_COSTS,
            "0180",
            Category.MODEL_RISK,
            "0190",
            Category.CONCENTRATED_POSITIONS,
            "0200",
            Category.FUTURE_ADMINISTRATIVE_COSTS,
            "0230",
            Category.EARLY_TERMINATION,
            "0240",
            Category.OPERATIONAL_RISK,
            "0250");
    /** The template has no row for a mis-mark. It is unrealised profit that is deducted whole, as that of row 0190 is. */
    private static final Map<Category, String> FALL_BACK_ROWS = Map.of(
            Category.MIS_MARK,
            "0190",
            Category.FALL_BACK_PROFIT,
            "0190",
            Category.FALL_BACK_NOTIONAL,
            "0200",
            Category.FALL_BACK_INCEPTION,
            "0210");

    private static final String TOTAL = "0110";
    private final Journal journal;
    private final List<Balance> balances;
    private final Ties ties;

    CoreTemplate(Journal journal, List<Balance> balances, Ties ties) {
        this.journal = journal;
        this.balances = balances;
        this.ties = ties;
    }

    void fill(List<AvaLine> lines, Map<String, List<Balance>> groups, List<Reserve> reserves) {
        journal.open(Template.CORE);
        post(List.of("0010"), TOTAL, "", 0.0);
        lines.forEach(this::line);
        zeroAvas(lines, Category.MARKET_PRICE_UNCERTAINTY, "0070");
        zeroAvas(lines, Category.CLOSE_OUT_COSTS, "0080");
        behind(lines, Scope.Source.UNEARNED_CREDIT_SPREADS, "0050");
        behind(lines, Scope.Source.INVESTING_AND_FUNDING_COSTS, "0060");
        groups.forEach(this::positions);
        Set<String> fallBack = balances.stream()
                .filter(Balance::fallBack)
                .map(balance -> balance.booking().part().id())
                .collect(Collectors.toSet());
        for (Reserve reserve : reserves) {

            String column = reserve.category() != null
                    ? requireNonNull(RESERVE_COLUMNS.get(reserve.category()))
                    : reserve.scope().source() == Scope.Source.UNEARNED_CREDIT_SPREADS ? "0210" : "0220";
            String origin = journal.origin(
                    "reserve at " + reserve.part().file() + ", row "
                            + reserve.part().row(),
                    Stream.of(reserve.part()));
            post(portfolio(reserve.scope(), fallBack.contains(reserve.part().id())), column, origin, reserve.amount());
        }
        journal.set(
                Template.CORE,
                "0180",
                "0270",
                Corep.brief(Stream.concat(
                                lines.stream()
                                        .filter(line -> line.category() == Category.MIS_MARK)
                                        .map(line -> line.exposure().id() + ": mis-mark, "
                                                + line.exposure().note()),
                                groups.values().stream()
                                        .flatMap(List::stream)
                                        .filter(Balance::fallBack)
                                        .map(Balance::booking)
                                        .map(booking -> booking.part().id() + ": "
                                                + requireNonNullElse(
                                                        booking.reported().comment(),
                                                        "Articles 9 to 17 could not be applied")))
                        .sorted()
                        .toList()));
        journal.fillZeros(Template.CORE, "0050", "0060");
    }

    private void line(AvaLine line) {
        Assessment exposure = line.exposure();
        Scope scope = exposure.scope();
        String origin = exposure.key();
        if (FALL_BACK_ROWS.containsKey(line.category())) {
            post(
                    with(portfolio(scope, true), requireNonNull(FALL_BACK_ROWS.get(line.category()))),
                    TOTAL,
                    origin,
                    line.aggregated());
            return;
        }
        List<String> columns = new ArrayList<>(List.of(requireNonNull(COLUMNS.get(line.category())), TOTAL));
        if (!line.category().diversified()) {
            columns.forEach(column -> post(portfolio(scope, false), column, origin, line.ava()));
            return;
        }
        String expert = requireNonNull(EXPERT_COLUMNS.get(line.category()));
        post(List.of("0010"), expert, origin, 0.0);
        if (exposure.basis() == Assessment.Basis.EXPERT) {
            columns.add(expert);
        }
        String own = switch (scope.source()) {
            case POSITIONS -> riskRow(scope);
            case UNEARNED_CREDIT_SPREADS -> "0050";
            case INVESTING_AND_FUNDING_COSTS -> "0060";
        };
        for (String column : columns) {
            post(with(totals(scope), "0030"), column, origin, line.aggregated());
            post(List.of("0040", own), column, origin, line.ava());
            post(List.of("0140", line.method() == 1 ? "0150" : "0160"), column, origin, line.aggregated() - line.ava());
            if (line.nearlyAllDiversified()) {
                post(List.of("0170"), column, origin, line.ava());
            }
        }
        if (line.category().feedsOperationalRisk()) {
            Stream.of(COLUMNS.get(Category.OPERATIONAL_RISK), TOTAL)
                    .forEach(column -> post(portfolio(scope, false), column, origin, line.operationalRisk()));
        }
        post(portfolio(scope, false), "0120", origin, line.upside());
        // One exposure is in up to three categories; its fair values are taken from the first.
        if (scope.source() != Scope.Source.POSITIONS && line.category() == Category.MARKET_PRICE_UNCERTAINTY) {
            post(List.of(own), "0130", origin, exposure.detail().assets());
            post(List.of(own), "0140", origin, exposure.detail().liabilities());
        }
    }

    /** The fair values behind the CVA's or the funding adjustment's AVAs: unless their rows give them, those of the positions that they name, or else of their entity's derivatives. */
    private void behind(List<AvaLine> lines, Scope.Source source, String row) {
        List<Assessment> own = lines.stream()
                .map(AvaLine::exposure)
                .filter(line -> line.scope().source() == source)
                .toList();
        if (own.stream()
                .allMatch(
                        line -> line.detail().assets() == null && line.detail().liabilities() == null)) {
            Set<String> entities = own.stream()
                    .flatMap(line -> line.parts().stream())
                    .filter(part -> ties.positions(part).isEmpty())
                    .map(part -> String.valueOf(part.owner().entity()))
                    .collect(Collectors.toSet());
            Stream<Balance> positions = Stream.concat(
                    own.stream().flatMap(line -> ties.positions(line).stream()),
                    balances.stream()
                            .filter(balance -> Boolean.TRUE.equals(
                                            balance.booking().derivative())
                                    && entities.contains(String.valueOf(
                                            balance.booking().part().owner().entity()))));
            Set<String> seen = new Ids();
            // Here exactly matching positions count again.
            fairValues(
                    row,
                    "positions behind the " + Names.of(source),
                    positions
                            .filter(balance -> seen.add(balance.booking().part().id()))
                            .collect(Spool.collector()),
                    balance -> balance.amount() * balance.booking().scope().cet1Share());
        }
    }

    /** The fair values behind AVAs that are zero by right. A position counts once, if all its lines are so. Rows that name none may give their own. */
    private void zeroAvas(List<AvaLine> lines, Category category, String row) {
        List<Assessment> own = lines.stream()
                .map(AvaLine::exposure)
                .filter(line -> line.category() == category)
                .toList();
        Predicate<Assessment> zero = line -> line.basis() == Assessment.Basis.ZERO;
        Predicate<Assessment> stated =
                line -> line.detail().assets() != null || line.detail().liabilities() != null;
        own.stream().filter(zero).forEach(line -> {
            post(List.of(row), "0130", line.key(), line.detail().assets());
            post(List.of(row), "0140", line.key(), line.detail().liabilities());
        });
        List<Assessment> ofPositions = own.stream()
                .filter(line -> line.scope().source() == Scope.Source.POSITIONS)
                .toList();
        Function<Balance, Optional<Ties.Found<Boolean>>> allZero =
                ties.merge(ofPositions, zero::test, Boolean::logicalAnd);
        Function<Balance, Optional<Ties.Found<Boolean>>> posted =
                ties.merge(ofPositions, stated::test, Boolean::logicalOr);
        fairValues(
                row,
                "positions with zero " + Names.of(category),
                balances.stream()
                        .filter(balance -> !balance.fallBack()
                                && allZero.apply(balance)
                                        .filter(found -> found.value()
                                                && !(found.assumed()
                                                        && posted.apply(balance)
                                                                .orElseThrow()
                                                                .value()))
                                        .isPresent())
                        .collect(Spool.collector()),
                Balance::included);
    }

    private void fairValues(String row, String name, List<Balance> positions, ToDoubleFunction<Balance> amount) {
        if (!positions.isEmpty()) {
            String origin = journal.origin(
                    name, positions.stream().map(balance -> balance.booking().part()));
            post(
                    List.of(row),
                    "0130",
                    origin,
                    positions.stream()
                            .filter(Balance::asset)
                            .mapToDouble(amount)
                            .sum());
            post(
                    List.of(row),
                    "0140",
                    origin,
                    positions.stream()
                            .filter(balance -> !balance.asset())
                            .mapToDouble(amount)
                            .sum());
        }
    }

    private void positions(String origin, List<Balance> members) {
        Balance first = members.get(0);
        List<String> rows = portfolio(first.booking().scope(), first.fallBack());
        post(rows, first.asset() ? "0130" : "0140", origin, Corep.sum(members, Balance::included));
        post(rows, first.asset() ? "0140" : "0130", origin, 0.0);
        post(
                rows,
                "0150",
                origin,
                Corep.sum(members, balance -> balance.booking().reported().qtdRevenue()));
        post(
                rows,
                "0160",
                origin,
                Corep.sum(members, balance -> balance.booking().reported().ipvDifference()));
        post(
                rows,
                "0190",
                origin,
                Corep.sum(
                        members,
                        balance -> balance.booking().modelReserve() == 0
                                ? null
                                : balance.booking().modelReserve()));
        post(
                rows,
                "0260",
                origin,
                Corep.sum(members, balance -> balance.booking().reported().dayOnePnl()));
    }

    private static List<String> totals(Scope scope) {
        return scope.tradingBook() ? List.of("0010", "0020") : List.of("0010");
    }

    /** The rows of an amount that is not diversified. */
    private static List<String> portfolio(Scope scope, boolean fallBack) {
        return fallBack ? with(totals(scope), "0180") : with(with(totals(scope), "0030"), riskRow(scope));
    }

    private static String riskRow(Scope scope) {
        return switch (scope.riskCategory()) {
            case INTEREST_RATES -> "0090";
            case FOREIGN_EXCHANGE -> "0100";
            case CREDIT -> "0110";
            case EQUITIES -> "0120";
            case COMMODITIES -> "0130";
        };
    }

    private static List<String> with(List<String> rows, String another) {
        return Stream.concat(rows.stream(), Stream.of(another)).toList();
    }

    private void post(List<String> rows, String column, String origin, @Nullable Double amount) {
        journal.post(Template.CORE, rows, column, origin, amount);
    }
}
