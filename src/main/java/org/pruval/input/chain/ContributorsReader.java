package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.market.RawQuote;
import org.pruval.market.exercise.Premiums;

/** Reads contributors' quotes: a chain in which an option has one row for each contributor. */
public final class ContributorsReader {
    private ContributorsReader() {}

    public static List<Quote> read(InputFile file, String underlying, Market market, RunFile run, Problems all) {
        Curve curve = market.curve();
        Chain chain = ChainReader.read(file, underlying, run.valuationDate(), run.tables(), Map.of(), null, all)
                .map(read -> read.withMorning(
                        requireNonNull(run.underlyings().get(underlying)).settledInTheMorning()))
                .orElse(null);
        if (chain == null) {
            return List.of();
        }
        Problems problems = all.at(file.name(), null);
        if (chain.date() != null && !chain.date().equals(run.valuationDate())) {
            problems.warning(
                    "chain-date",
                    "the quotes are dated " + chain.date()
                            + ", not the valuation date. Check that it is the right file.");
        }
        List<Quote> quotes = new ArrayList<>();
        for (RawQuote raw : chain.quotes()) {
            Double bid = raw.bid() != null ? raw.bid() : raw.price();
            Double ask = raw.ask() != null ? raw.ask() : raw.price();
            if (raw.stale()
                    || raw.otherContract() != null
                    || raw.years() <= 0
                    || bid == null
                    || ask == null
                    || ask < bid
                    || !hasVolatility(raw, bid, curve)
                    || !hasVolatility(raw, ask, curve)) {
                problems.atRow(raw.row())
                        .warning(
                                "quote-set-aside",
                                "this quote is stale, expired, empty, crossed, of another contract or has no implied volatility, and is not used.");
            } else {
                quotes.add(new Quote(raw.row(), raw.series(), raw.type(), raw.strike(), raw.years(), bid, ask));
            }
        }
        List<Quote> lone = quotes.stream()
                .collect(Collectors.groupingBy(Quote::option, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() == 1)
                .map(alike -> alike.get(0))
                .toList();
        if (!lone.isEmpty() && lone.size() < quotes.size()) {
            problems.atRow(lone.get(0).row())
                    .warning(
                            "unused-row",
                            "no other contributor quotes this option, so it gives no range and is not used ("
                                    + Text.count(lone.size(), "row") + " in all). Check its type, strike and expiry.");
        } else if (lone.size() == quotes.size()) {
            problems.error(
                    "too-little-data",
                    "no option is quoted more than once. Give a row for each contributor's quote of the same option.");
        }
        return market.american() == null ? quotes : Premiums.removed(quotes, quote -> curve);
    }

    private static boolean hasVolatility(RawQuote quote, double price, Curve curve) {
        double forward = curve.forward(quote.years());
        double undiscounted = price / curve.discount(quote.years());
        return undiscounted > quote.type().payoff(forward, quote.strike())
                && undiscounted < (quote.type() == OptionType.CALL ? forward : quote.strike());
    }
}
