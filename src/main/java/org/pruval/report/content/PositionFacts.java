package org.pruval.report.content;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.PositionResult;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult.BenchmarkQuote;

/** What lets a reader recognise one priced position: its terms, its price, and the quotes beside it. */
public final class PositionFacts {
    private static final int NEAREST = 4;

    private PositionFacts() {}

    /** With a space before it; empty if it has none. */
    public static String terms(PositionResult position) {
        Map<String, Object> terms = position.terms();
        String all = Stream.concat(
                        Stream.of("type", "strike", "expiry", "years")
                                .filter(terms::containsKey)
                                .map(term -> term + " " + Format.FREE.text(terms.get(term))),
                        Stream.of(Wording.otherTerms(terms)).filter(others -> !others.isEmpty()))
                .collect(Collectors.joining(", "));
        return all.isEmpty() ? "" : " Its terms are: " + all + ".";
    }

    public static String price(Result result, PositionResult position) {
        double value = Objects.requireNonNull(position.figures().fairValue());
        return "Its fair value is " + result.currency() + " "
                + Format.money(result).text(value)
                + (position.quantity() == 0
                        ? "."
                        : Text.format(", which is %,.4f for each unit of its quantity.", value / position.quantity()))
                + (position.bid() == null || position.ask() == null
                        ? ""
                        : Text.format(
                                " The market bids %,.4f and asks %,.4f for a unit, in the underlying's currency.",
                                position.bid(), position.ask()));
    }

    /** With a space before it; empty if none is booked. */
    public static String reserve(Result result, PositionResult position) {
        Double reserve = position.figures().modelReserve();
        return reserve == null || reserve == 0
                ? ""
                : " The AVA is what is left of the gap between the two values after the booked reserve of "
                        + Format.money(result).text(reserve) + ".";
    }

    /** Of the nearest expiry, by strike. Empty for a position without a strike or an expiry. */
    public static Optional<Table> nearestQuotes(Result result, PositionResult position, List<BenchmarkQuote> quotes) {
        Map<String, Object> terms = position.terms();
        Object life = terms.get("expiry") instanceof String date
                ? Schedule.years(result.valuationDate(), LocalDate.parse(date))
                : terms.get("years");
        if (!(life instanceof Number years && terms.get("strike") instanceof Number strike) || quotes.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Table.of(
                        "",
                        "Of those, these are the nearest to its own expiry and strike, in the underlying's currency.",
                        quotes.stream()
                                .sorted(Comparator.comparingDouble(
                                                (BenchmarkQuote quote) -> Math.abs(quote.years() - years.doubleValue()))
                                        .thenComparingDouble(quote -> Math.abs(quote.strike() - strike.doubleValue())))
                                .limit(NEAREST)
                                .sorted(Comparator.comparingDouble(BenchmarkQuote::strike))
                                .toList())
                .column("Row of the chain", Format.FREE, BenchmarkQuote::row)
                .text("Type", BenchmarkQuote::type)
                .column("Strike", Format.FREE, BenchmarkQuote::strike)
                .column("Years", Format.YEARS, BenchmarkQuote::years)
                .column("Bid", Format.PRICE, BenchmarkQuote::bid)
                .column("Ask", Format.PRICE, BenchmarkQuote::ask)
                .build());
    }
}
