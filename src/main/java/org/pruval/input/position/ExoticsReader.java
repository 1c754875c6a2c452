package org.pruval.input.position;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.calibration.Consensus;
import org.pruval.calibration.ExoticQuote;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.RiskCategory;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.input.table.Row;
import org.pruval.market.Curve;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.product.note.NoteHolding;

/** Reads quotes of exotics: a position's columns without the holding, and for one unit a bid and an ask, or dealers' consensus. */
public final class ExoticsReader {
    static final List<String> CONSENSUS = List.of("mid", "deviation", "count");

    /** A deviation of fewer prices says next to nothing. */
    private static final int FEWEST_DEALERS = 3;

    /** @param consensus null for a firm quote */
    public record Entry(
            Position terms,
            double bid,
            double ask,
            @Nullable Consensus consensus) {}

    private ExoticsReader() {}

    /** Their terms were checked when they were read. */
    public static List<ExoticQuote> quotes(List<Entry> entries, LocalDate today, BusinessCalendar calendar) {
        return entries.stream()
                .map(entry -> new ExoticQuote(
                        entry.terms().id(),
                        (EquityProduct) Products.resolve(entry.terms(), today, calendar),
                        entry.bid(),
                        entry.ask(),
                        entry.consensus()))
                .toList();
    }

    public static List<Entry> read(InputFile file, String underlying, RunFiles files) {
        RunFile run = files.run;
        List<Entry> entries = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Row row : PositionsReader.QUOTES.rows(file, run.tables(), files.problems)) {
            Position terms = PositionsReader.position(row, false, true);
            Double bid = row.decimal("bid");
            Double ask = row.decimal("ask");
            // A row with a bid or an ask is a firm quote, as in the first release, whatever else it holds.
            Consensus consensus =
                    bid == null && ask == null && !row.problems.failed() ? consensus(row, terms, files) : null;
            if (consensus != null) {
                bid = consensus.mid() - consensus.ofAnotherDealer();
                ask = consensus.mid() + consensus.ofAnotherDealer();
            }
            TermColumns.refuseIgnored(row, terms);
            if (row.problems.failed()) {
                continue;
            }
            if (terms.type()
                    .filter(type -> type.assetClass() != RiskCategory.EQUITIES
                            || type.terms().isEmpty()
                            || type.name().equals(NoteHolding.PRODUCT))
                    .isPresent()) {
                row.problems.error(
                        "conflicting-terms",
                        terms.id() + ": the option models cannot be fitted to the product " + terms.productName()
                                + ". Remove the row: exotic quotes are of options.");
            } else if (terms.underlying() != null && !terms.underlying().equals(underlying)) {
                row.problems.error(
                        "conflicting-terms",
                        terms.id() + ": it is on " + terms.underlying() + ", but the file is " + underlying
                                + "'s. Give each underlying a file of its own.");
            } else if (bid == null
                    || ask == null
                    || ask <= bid
                    || (bid < 0 && consensus == null && !mayBeNegative(terms, files))) {
                row.problems.error(
                        "bad-value",
                        terms.id() + ": it needs a bid of zero or more, and a higher ask. Give both, for one unit.");
            } else if (!ids.add(terms.id())) {
                row.problems.error(
                        "duplicate-id", terms.id() + ": an earlier row has the same id. Give each quote its own.");
            } else if (Products.check(
                            terms, run.valuationDate(), files.calendar(underlying), files.validator, row.problems)
                    .isPresent()) {
                entries.add(new Entry(terms, bid, ask, consensus));
            }
        }
        return entries;
    }

    private static @Nullable Consensus consensus(Row row, Position terms, RunFiles files) {
        Double mid = row.decimal("mid");
        Double deviation = row.decimal("deviation");
        Double count = row.decimal("count");
        if (row.problems.failed()) {
            return null;
        }

        if (mid == null || deviation == null || count == null) {
            row.problems.error(
                    "missing-value",
                    terms.id()
                            + ": it has no price. Give bid and ask, or for a consensus mid, deviation and count; all for one unit.");
        } else if (deviation <= 0 || (mid < 0 && !mayBeNegative(terms, files))) {
            row.problems.error(
                    "bad-value",
                    terms.id()
                            + ": it needs a mid of zero or more, and a positive deviation. Give both as prices of one unit.");
        } else if (count < FEWEST_DEALERS || count > 1000 || count != Math.rint(count)) {
            row.problems.error(
                    "bad-value",
                    terms.id() + ": count is " + Text.number(count) + ". Give the number of dealers, from "
                            + FEWEST_DEALERS + " to 1000.");
        } else {
            return new Consensus(mid, deviation, count.intValue());
        }
        return null;
    }

    /** A swap may. The sign of a bound does not depend on the market. */
    private static boolean mayBeNegative(Position terms, RunFiles files) {
        return Products.check(
                        terms, files.run.valuationDate(), BusinessCalendar.WEEKDAYS, files.validator, new Problems())
                .flatMap(product -> ((EquityProduct) product).bounds(Curve.flat(1, 0, 0)))
                .map(bounds -> bounds.low() < 0)
                .orElse(true);
    }
}
