package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.calibration.ExoticQuote;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Expiry;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.modelrisk.book.FirmQuotes;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.equity.Vanilla;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Part;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;

/** Holds the positions that the models are to price against their market, as far as that needs no fit. */
final class OptionBookCheck {
    /** An expiry this many times the longest benchmark's is an extrapolation worth a warning. */
    private static final double EXTRAPOLATION = 1.5;

    /** Of the upper bound: the room for a booked value or a quote that was taken at another spot. */
    private static final double SLACK = 0.01;

    /** Why a position can have no value, by id. */
    final Map<String, String> unvalued = new IdMap<>();

    final Map<String, Marks.Mark> marks = new IdMap<>();
    final List<Assessment> misMarks = new ArrayList<>();
    private final RunFile run;
    private final Problems problems;
    private final Map<String, List<Marks.Booked>> byUnderlying = new HashMap<>();

    OptionBookCheck(RunFile run, Problems problems) {
        this.run = run;
        this.problems = problems;
    }

    void add(PositionsReader.Entry entry) {
        byUnderlying
                .computeIfAbsent(requireNonNull(entry.position().underlying()), name -> new Spool<>())
                .add(new Marks.Booked(
                        entry.position(),
                        entry.booking().part(),
                        entry.booking().scope()));
    }

    void check(String name, Market market, BusinessCalendar calendar, List<ExoticsReader.Entry> entries) {
        RunFile.Underlying underlying = requireNonNull(run.underlyings().get(name));
        List<ExoticQuote> exotics = ExoticsReader.quotes(entries, run.valuationDate(), calendar);
        FirmQuotes quotes = new FirmQuotes(market, exotics);
        Optional<String> impossible = exotics.stream()
                .flatMap(quote -> impossible(quote, quotes, market.curve()).stream())
                .findFirst();
        double longest =
                market.benchmark().stream().mapToDouble(Quote::years).max().orElse(0);
        List<Marks.Booked> booked = byUnderlying.getOrDefault(name, List.of());
        List<Holding<EquityProduct>> holdings = Holding.view(
                Views.mapped(booked, Marks.Booked::position), EquityProduct.class, run.valuationDate(), calendar);
        IntStream.Builder sound = IntStream.builder();
        double spot = market.curve().spot();
        Double spread = underlying.spotSpread();
        Marks marked = new Marks(
                quotes,
                spread == null ? null : new Interval(spot - spread / 2, spot + spread / 2),
                run.rates().getOrDefault(run.currencyOf(underlying), 1.0),
                problems);
        for (int i = 0; i < holdings.size(); i++) {
            Holding<EquityProduct> holding = holdings.get(i);
            Position position = holding.position();
            Part part = booked.get(i).part();
            Problems here = problems.at(part.file(), part.row()).about(position.id());
            warn(market, longest, position, holding.product(), here);
            warnOfMorning(holding, quotes, here);
            Optional<String> fault = market.contradiction(holding.product())
                    .or(() -> impossible.filter(reason -> holding.product().years() > 0))
                    .map(reason -> "the market of " + name + " contradicts itself: " + reason)
                    .or(() -> impossible(holding, quotes, market.curve()));
            if (fault.isPresent()) {
                unvalued.put(position.id(), fault.get());
            } else {
                sound.add(i);
                marked.add(booked.get(i), holding.product());
            }
        }
        new ShareWarnings(
                        market,
                        run.valuationDate(),
                        problems.at(run.positions(), null).about(name))
                .review(Views.picked(holdings, sound.build().toArray()), quotes);
        marked.markAll();
        marks.putAll(marked.marks);
        misMarks.addAll(marked.misMarks);
    }

    /** The models are fitted to an exotic quote, so one that is an arbitrage spoils every value. */
    private static Optional<String> impossible(ExoticQuote quote, FirmQuotes quotes, Curve curve) {
        Bounds bounds = quote.product().bounds(curve).orElseThrow();
        double slack = SLACK * bounds.scale();
        Optional<Bounds> byChain = quote.product().boundsBy(quotes::of);
        return Stream.concat(
                        byChain.filter(each -> quote.bid() > each.high() || quote.ask() < each.low()).stream(),
                        Stream.of(bounds)
                                .filter(each -> quote.bid() > each.high() + slack || quote.ask() < each.low() - slack))
                .findFirst()
                .map(broken -> "the exotic quote " + quote.id() + " lies outside " + broken.describe()
                        + ". Give its bid and ask for one unit, or remove it");
    }

    /** A booked value that no model could give, and that overstates capital. Against a firm quote it is a mis-mark instead. */
    private static Optional<String> impossible(Holding<EquityProduct> holding, FirmQuotes quotes, Curve curve) {
        Position position = holding.position();
        if (position.fairValue() == null
                || position.units() == 0
                || quotes.of(holding.product()).isPresent()) {
            return Optional.empty();
        }
        double price = (position.fairValue() - position.reserve()) / position.units();
        return holding.product()
                .bounds(curve)
                .filter(bounds -> !bounds.hold(price, SLACK) && (price > bounds.high()) == (position.units() > 0))
                .map(bounds -> "its fair_value is " + Text.number(price) + " a unit, outside " + bounds.describe()
                        + ". Give it signed, for the whole position");
    }

    private static void warnOfMorning(Holding<EquityProduct> holding, FirmQuotes quotes, Problems problems) {
        if (holding.product() instanceof Vanilla option
                && !holding.position().terms().containsKey("settlementTime")
                && quotes.of(option).isEmpty()
                && quotes.of(new Vanilla(option.type(), option.strike(), option.years() - Expiry.MORNING))
                        .isPresent()) {
            problems.warning(
                    "settlement-time",
                    "the chain quotes it only for settlement in the morning, and it is valued for the evening. If it settles in the morning, write morning in the column settlement_time.");
        }
    }

    private static void warn(
            Market market, double longest, Position position, EquityProduct product, Problems problems) {
        if (market.carryUnknownAt(product.years())) {
            problems.warning(
                    "unknown-carry",
                    Text.format(
                            "it runs %.2f years, and the chain does not show the dividends beyond %.2f. Its forward is taken as %s. Give dividendYield, or longer quotes.",
                            product.years(),
                            requireNonNull(market.carryKnownTo()),
                            Text.number(market.curve().forward(product.years()))));
        }
        if (product.years() > EXTRAPOLATION * longest) {
            problems.warning(
                    "extrapolated",
                    Text.format(
                            "it runs %.1f years, and the models are fitted to %.1f. Its value is an extrapolation: add longer quotes if there are any.",
                            product.years(), longest));
        }
        product.review(market.curve(), problems);
        boolean asset =
                product.bounds(market.curve()).map(bounds -> bounds.low() >= 0).orElse(true);
        if (asset && position.fairValue() != null && position.fairValue() * position.units() < 0) {
            problems.warning(
                    "fair-value-sign",
                    "fair_value and quantity have opposite signs. A short position's fair value is negative: check both.");
        }
    }
}
