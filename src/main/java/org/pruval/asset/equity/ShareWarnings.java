package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.contract.Expiry;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.market.Market;
import org.pruval.modelrisk.book.FirmQuotes;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.PathPayoff;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.equity.American;
import org.pruval.product.equity.Vanilla;
import org.pruval.spool.Spool;

/** Tells of positions whose value rests on dividends that were not given, or that may be of another style than the user means. */
final class ShareWarnings {
    /** Of the forward: a dividend whose date is unknown matters from this size on. */
    private static final double MATERIAL = 0.0025;

    /** A fall between two expiries that is so much above the chain's usual yield shows a share that pays in lumps. */
    private static final double LUMP = 0.005;

    private final Market market;
    private final Curve curve;
    private final Problems problems;
    private final LocalDate today;
    private final NavigableSet<Double> expiries = new TreeSet<>(Set.of(0.0));

    ShareWarnings(Market market, LocalDate today, Problems problems) {
        this.market = market;
        this.today = today;
        this.problems = problems;
        curve = market.curve();
        market.quotes().forEach(quote -> expiries.add(quote.years()));
    }

    void review(List<Holding<EquityProduct>> all, FirmQuotes quotes) {
        List<Holding<EquityProduct>> holdings =
                Views.where(all, holding -> holding.product().years() > 0);
        if (curve.cash() != null && !market.guessedDividends()) {
            outliveTheDividends(holdings, curve.cash().dividends());
        } else {
            warnOfThePremiums();
            boolean lumpy = market.american() != null || paysInLumps();
            lackDividends(Views.where(holdings, holding -> lumpy || holding.product() instanceof American));
        }
        warn(
                "exercise-style",
                holdings.stream()
                        .filter(holding -> holding.product() instanceof Vanilla option
                                && !holding.position().terms().containsKey("exercise")
                                && quotes.listsOnlyAmerican(option)),
                first ->
                        "valued as European, as exercise is blank, but the chain lists the same option as American. Give exercise.");
        warn(
                "fair-value-gap",
                holdings.stream()
                        .filter(holding -> quotes.of(holding.product()).isEmpty()
                                && beyond(holding.position(), quotes.limits(holding.product()))),
                first ->
                        "fair_value is beyond the firm quote of the same option in the other style of exercise, which bounds it. Check fair_value and exercise.");
    }

    /** On the side that overstates capital. */
    private static boolean beyond(Position position, Interval limits) {
        return position.fairValue() != null
                && position.units() != 0
                && position.fairValue() - position.reserve()
                        > position.units() * (position.units() > 0 ? limits.high() : limits.low());
    }

    private void warnOfThePremiums() {
        double fall = fall(0, expiries.last());
        if (market.american() != null && !market.american().isEmpty() && (fall > LUMP || market.guessedDividends())) {
            problems.warning(
                    "dividend-dates",
                    Text.format(
                            "the American quotes show dividends or a cost of borrowing of %.1f%% up to their last expiry, and no dividend is given. %s, so the forwards may be off by about one dividend. Give dividends, with an amount of 0 if none is due.",
                            100 * fall,
                            market.guessedDividends()
                                    ? "Their dates and amounts are guessed from the forwards"
                                    : "They are spread evenly between the expiries"));
        }
    }

    /** ln of the prepaid forward's fall. */
    private double fall(double from, double to) {
        return FastMath.log(curve.forward(from) * curve.discount(from) / (curve.forward(to) * curve.discount(to)));
    }

    private boolean paysInLumps() {
        List<Double> ends = List.copyOf(expiries.tailSet(0.0, false));
        double[] yields = IntStream.range(1, ends.size())
                .mapToDouble(i -> fall(ends.get(i - 1), ends.get(i)) / (ends.get(i) - ends.get(i - 1)))
                .toArray();
        double usual = yields.length < 3 ? Double.POSITIVE_INFINITY : StatUtils.percentile(yields, 50);
        return IntStream.range(0, yields.length)
                .anyMatch(i -> (yields[i] - usual) * (ends.get(i + 1) - ends.get(i))
                        > LUMP + Math.abs(usual) * (ends.get(i + 1) - ends.get(i)));
    }

    private void lackDividends(List<Holding<EquityProduct>> holdings) {
        ToDoubleFunction<Holding<EquityProduct>> open = holding -> {
            double years = holding.product().years();
            // The morning's forward and the evening's are one.
            if (!expiries.subSet(years - 1.5 * Expiry.MORNING, years + 1.5 * Expiry.MORNING)
                    .isEmpty()) {
                return 0;
            }
            Double next = expiries.ceiling(years);
            return next == null ? fall(expiries.last(), years) : fall(requireNonNull(expiries.floor(years)), next);
        };
        warn(
                "dividend-dates",
                holdings.stream().filter(holding -> open.applyAsDouble(holding) > MATERIAL),
                first -> Text.format(
                        "no quoted expiry fixes the forward on %s, and %.1f%% of it goes in dividends on dates that are not known. Give dividends.",
                        Schedule.date(today, first.product().years()), 100 * open.applyAsDouble(first)));
        warn(
                "dividend-dates",
                holdings.stream()
                        .filter(holding -> open.applyAsDouble(holding) <= MATERIAL
                                && fall(0, holding.product().years()) > MATERIAL
                                && holding.product().claim(curve) instanceof PathPayoff),
                first -> Text.format(
                        "the value depends on when the price drops by its dividends, which take %.1f%% before the expiry. Give dividends.",
                        100 * fall(0, first.product().years())));
    }

    private void outliveTheDividends(List<Holding<EquityProduct>> holdings, List<Dividend> dividends) {
        double last = dividends.get(dividends.size() - 1).years();
        double longestGap = IntStream.range(1, dividends.size())
                .mapToDouble(
                        i -> dividends.get(i).years() - dividends.get(i - 1).years())
                .max()
                .orElse(0.25);
        warn(
                "dividends-end",
                holdings.stream().filter(holding -> holding.product().years() > last + 1.1 * longestGap),
                first -> "the expiry is well after the last dividend given, on " + Schedule.date(today, last)
                        + ". Later ones count only as the smooth yield that the chain shows. Add any that are expected.");
    }

    /** Once for all of them, with the figures of the first. */
    private void warn(
            String code, Stream<Holding<EquityProduct>> found, Function<Holding<EquityProduct>, String> message) {
        List<String> ids = new Spool<>();
        Holding<EquityProduct> first = found.filter(
                        holding -> ids.add(holding.position().id()))
                .min(Comparator.comparing(holding -> holding.position().id()))
                .orElse(null);
        if (first != null) {
            problems.about(first.position().id())
                    .warning(
                            code,
                            message.apply(first)
                                    + (ids.size() == 1
                                            ? ""
                                            : " The same holds for "
                                                    + Text.some(Spool.sorted(ids.stream(), Comparator.naturalOrder())
                                                            .subList(1, ids.size()))
                                                    + "."));
        }
    }
}
