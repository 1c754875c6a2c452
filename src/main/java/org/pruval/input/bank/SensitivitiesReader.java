package org.pruval.input.bank;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.position.BookingColumns;
import org.pruval.input.position.OwnerColumns;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.prudent.uncertainty.Reduction;
import org.pruval.spool.Spool;

/** Reads the sensitivities that the bank's own systems give. */
final class SensitivitiesReader {
    private static final Columns SENSITIVITIES = new Columns(
            List.of("exposure", "input", "sensitivity"),
            List.of("sensitivity", "assets", "liabilities", "cet1_share"),
            List.of(),
            Columns.join(BookingColumns.SCOPE, List.of("source", "reduce_to")),
            Map.of(),
            Columns.join(List.of("curve"), OwnerColumns.ALL));

    /** Every input that a row is sensitive to, or is to be reduced to. */
    final Set<String> named = new TreeSet<>();

    /** One of each for every sound row, in the order of the files. */
    final List<Completeness.Cover> covers = new Spool<>();

    final List<Reduction.Move> moves = new Spool<>();

    /** A row of a CRIF. */
    void add(Exposure row) {
        named.add(row.input());
        add(new Reduction.Move(row, row.input(), null), row.part().weight());
    }

    private void add(Reduction.Move move, double size) {
        Part part = move.exposure().part();
        covers.add(Completeness.Cover.ofSensitivity(
                requireNonNull(part.owner().exposure()), move.exposure().scope(), part, size));
        moves.add(move);
    }

    void read(InputFile file, RunFile run, Owners owners, Problems problems) {
        for (Row row : SENSITIVITIES.spooledRows(file, run.tables(), problems)) {
            String exposure = row.required("exposure", "the name of the portfolio or curve");
            String input = row.required("input", "a name from the inputs file");
            row.required("sensitivity", "the change in value for one unit of the input");
            double rate = BookingColumns.rate(row, run.reportCurrency(), run);
            double size = requireNonNullElse(row.decimal("sensitivity"), 0.0);
            Scope scope = BookingColumns.scopeAndSource(row);
            // The positions that a row names give their own fair values.
            boolean derived = scope.source() == Scope.Source.POSITIONS && owners.isPosition(exposure);
            Double assets = BookingColumns.money(row, "assets", rate);
            Double liabilities = BookingColumns.money(row, "liabilities", rate);
            Exposure sensitivity = new Exposure(
                    input,
                    scope,
                    new Part(
                            exposure + " / " + input,
                            file.name(),
                            row.number(),
                            size * rate,
                            Part.fingerprint(size),
                            owners.of(row, exposure)),
                    derived ? null : assets,
                    derived ? null : liabilities);
            String target = requireNonNullElse(row.text("reduce_to"), input);
            named.addAll(List.of(input, target));
            if (!row.problems.failed()) {
                add(new Reduction.Move(sensitivity, target, row.text("curve")), size);
            }
        }
    }
}
