package org.pruval.input.price;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.InputFile;
import org.pruval.input.position.BookingColumns;
import org.pruval.input.position.SecurityColumns;
import org.pruval.input.runfile.PreviousReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.prudent.price.ExitTest;
import org.pruval.prudent.price.Security;
import org.pruval.result.bank.ExitTestResult;
import org.pruval.result.bank.InstrumentResult;

/** Reads actual exits, and holds each against the previous run's prudent value. */
public final class ExitsReader {
    private static final Columns EXITS = new Columns(
            List.of("id", "date"),
            List.of("price", "value", "booked"),
            List.of("date"),
            List.of("currency"),
            Map.of("instrument", "id", "positionid", "id", "tradeid", "id", "exitprice", "price", "exitdate", "date"));

    private final RunFile run;
    private final PreviousReader.Values previous;
    private final Map<String, InstrumentResult> instruments = new HashMap<>();

    private ExitsReader(RunFile run, PreviousReader.Values previous) {
        this.run = run;
        this.previous = previous;
        previous.instruments().forEach(held -> {
            instruments.putIfAbsent(held.instrument(), held);
            instruments.put(held.id(), held);
        });
        previous.instruments().forEach(held -> held.positions().forEach(id -> instruments.put(id, held)));
    }

    public static ExitTestResult read(InputFile file, PreviousReader.Values previous, RunFile run, Problems problems) {
        ExitsReader reader = new ExitsReader(run, previous);
        List<ExitTestResult.Exit> exits = EXITS.rows(file, run.tables(), problems).stream()
                .map(reader::exit)
                .toList();
        ExitTestResult test = ExitTestResult.of(exits, run.rules().rates().certainty());
        List<ExitTestResult.Exit> untested =
                exits.stream().filter(exit -> exit.remark() != null).toList();
        if (!untested.isEmpty()) {
            problems.at(file.name(), untested.get(0).row())
                    .warning(
                            "unused-row",
                            Text.count(untested.size(), "exit") + " cannot be tested, such as "
                                    + untested.get(0).id() + ": "
                                    + untested.get(0).remark() + ".");
        }
        if (!test.passed() && problems.errorCount() == 0) {
            problems.at(file.name(), null)
                    .warning(
                            "back-test",
                            Text.format(
                                    "only %,d of %s were at or better than the previous run's prudent value, too few to be chance. Review the sources and the method.",
                                    test.held(), Text.count(test.tested(), "exit")));
        }
        return test;
    }

    private ExitTestResult.Exit exit(Row row) {
        String id = row.required("id", "a position or an instrument of the previous run");
        row.required("date", "the day of the exit");
        LocalDate date = requireNonNullElse(row.date("date"), run.valuationDate());
        InstrumentResult held = instruments.get(id);
        PreviousReader.Valued valued =
                held != null ? null : previous.positions().get(id);
        String remark = date.isBefore(previous.date()) || date.isAfter(run.valuationDate())
                ? "it is not dated between the two runs"
                : held == null && valued == null ? "the previous run has no prudent value for it" : null;
        if (remark != null) {
            return new ExitTestResult.Exit(id, row.number(), date, null, null, null, null, remark);
        }
        if (held != null) {
            Double price = SecurityColumns.points(row, "price");
            if (price == null && !row.problems.failed()) {
                row.problems.error("missing-value", "price is missing. Give the clean price of the exit.");
            }
            return tested(
                    row,
                    id,
                    date,
                    Security.sign(held.size()),
                    price,
                    held.exitPrice(),
                    held.bookedPrice(),
                    SecurityColumns.points(row, "booked"));
        }
        row.required("value", "what the exit brought, signed and for the whole position");
        double rate = BookingColumns.rate(row, run.reportCurrency(), run);
        return tested(
                row,
                id,
                date,
                1,
                BookingColumns.money(row, "value", rate),
                requireNonNull(requireNonNull(valued).prudentValue()),
                valued.fairValue(),
                BookingColumns.money(row, "booked", rate));
    }

    private static ExitTestResult.Exit tested(
            Row row,
            String id,
            LocalDate date,
            int sign,
            @Nullable Double exit,
            double prudent,
            double then,
            @Nullable Double booked) {
        double move = booked == null ? 0 : booked - then;
        double margin = ExitTest.margin(sign, requireNonNullElse(exit, 0.0), prudent, move);
        return new ExitTestResult.Exit(
                id, row.number(), date, exit, prudent + move, margin, margin >= -1e-9 * Math.abs(prudent), null);
    }
}
