package org.pruval.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.ava.MovementResult;

/** The change since the previous run, by line and by cause. */
public final class MovementTables {
    private MovementTables() {}

    public static Table all(Result result, MovementResult movement) {
        return table(
                result,
                movement,
                "The total comes first, then the largest movers. ",
                Stream.concat(Stream.of(movement.total()), movement.lines().stream())
                        .toList());
    }

    private static Table table(Result result, MovementResult movement, String order, List<MovementResult.Change> rows) {
        Format money = Format.money(result);
        return Table.of(
                        "Movement",
                        "In " + result.currency() + ", since run " + movement.previousRunId()
                                + ". A positive change raises the deduction. " + order
                                + "Each line includes its operational risk. Market also holds new or corrected market data, and the revised judgements and figures of the bank's own that page one names apart. A changed trade takes the whole change of its share, with what the market did to it.",
                        rows)
                .text("Line", MovementResult.Change::id)
                .column("Previous", money, MovementResult.Change::previous)
                .column("New trades", money, MovementResult.Change::newTrades)
                .column("Ended trades", money, MovementResult.Change::endedTrades)
                .column("Changed trades", money, MovementResult.Change::changedTrades)
                .column("Market", money, MovementResult.Change::market)
                .column("Settings", money, MovementResult.Change::settings)
                .column(
                        "Current",
                        money,
                        change -> new Table.Formula(
                                "{Previous}+{New trades}+{Ended trades}+{Changed trades}+{Market}+{Settings}",
                                change.current()))
                .build();
    }

    /** The same in words, with the smaller movers in one row and the total last. */
    public static Table largest(Result result, MovementResult movement, int most) {
        List<MovementResult.Change> rows = new ArrayList<>();
        movement.lines().stream()
                .limit(most)
                .forEach(line -> rows.add(sum(Wording.line(line.id()).replaceFirst("^the", "The"), List.of(line))));
        if (movement.lines().size() > most) {
            rows.add(sum(
                    "All other lines",
                    movement.lines().subList(most, movement.lines().size())));
        }
        rows.add(sum("Total", List.of(movement.total())));
        return table(result, movement, "", rows);
    }

    private static MovementResult.Change sum(String label, List<MovementResult.Change> lines) {
        ToDoubleFunction<ToDoubleFunction<MovementResult.Change>> of =
                cause -> lines.stream().mapToDouble(cause).sum();
        return new MovementResult.Change(
                label,
                of.applyAsDouble(MovementResult.Change::previous),
                of.applyAsDouble(MovementResult.Change::newTrades),
                of.applyAsDouble(MovementResult.Change::endedTrades),
                of.applyAsDouble(MovementResult.Change::changedTrades),
                of.applyAsDouble(MovementResult.Change::market),
                of.applyAsDouble(MovementResult.Change::settings),
                of.applyAsDouble(MovementResult.Change::current));
    }
}
