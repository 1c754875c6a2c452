package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.modelrisk.book.FirmQuotes;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.equity.Stock;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.accounts.Booking;

/**
 * Holds one underlying's positions against its firm quotes. One with no booked value is worth its mid. A booked value
 * above the quote is a mis-mark: no uncertainty, but a profit that is not there, so it is deducted whole and the models
 * start from the exit price.
 */
public final class Marks {
    /** Of a booked value: what rounding it may have moved it by. */
    private static final double ROUNDING = 1e-5;

    /**
     * Of a whole position, in its own currency.
     *
     * @param fairValue null where a booking model gives it
     */
    public record Mark(double mid, @Nullable Double fairValue) {}

    /** By position. */
    public final Map<String, Mark> marks = new TreeMap<>();

    public final List<Assessment> misMarks = new ArrayList<>();
    private final Map<String, Booking> bookings;
    private final double rate;
    private final Problems problems;

    /**
     * @param spot the stock's own bid and ask, if they are known
     * @param rate of the reports' currency for one unit of the underlying's
     */
    public Marks(
            List<Holding<EquityProduct>> holdings,
            FirmQuotes quotes,
            @Nullable Interval spot,
            Map<String, Booking> bookings,
            double rate,
            Problems problems) {
        this.bookings = bookings;
        this.rate = rate;
        this.problems = problems;
        holdings.stream()
                .sorted(Comparator.comparing(holding -> holding.position().id()))
                .collect(Collectors.groupingBy(
                        holding -> List.of(holding.position().exposureId(), quotes.instrument(holding.product())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> {
                    EquityProduct product = alike.get(0).product();
                    (product instanceof Stock ? Optional.ofNullable(spot) : quotes.of(product))
                            .ifPresent(quote ->
                                    mark(alike.stream().map(Holding::position).toList(), quote));
                });
    }

    /** One instrument's positions in one exposure are netted, so that both legs of a pair at one stale price cost nothing. */
    private void mark(List<Position> alike, Interval quote) {
        double mid = mid(quote);
        for (Position position : alike) {
            double value = position.units() * mid;
            marks.put(
                    position.id(),
                    new Mark(
                            value,
                            position.fairValue() != null || position.bookingModel() != null
                                    ? position.fairValue()
                                    : Double.valueOf(value)));
        }
        List<Position> booked =
                alike.stream().filter(position -> position.fairValue() != null).toList();
        List<Position> outside = booked.stream()
                .filter(position -> above(net(position), position.units(), quote)
                        || above(-net(position), -position.units(), quote))
                .toList();
        if (!outside.isEmpty()) {
            misMark(booked, outside, quote);
        }
    }

    /** @param outside those of the booked positions whose own value lies outside the quote */
    private void misMark(List<Position> booked, List<Position> outside, Interval quote) {
        double mid = mid(quote);
        double units = booked.stream().mapToDouble(Position::units).sum();
        double value = booked.stream().mapToDouble(Marks::net).sum();
        Booking first = requireNonNull(bookings.get(outside.get(0).id()));
        Problems here = problems.at(first.part().file(), first.part().row())
                .about(Text.some(outside.stream().map(Position::id).toList()));
        String found = Text.format(
                "%sbooked at %s a unit, outside the firm quote of %s to %s",
                outside.size() > 1 ? "the first is " : "",
                Text.number(net(outside.get(0)) / outside.get(0).units()),
                Text.number(quote.low()),
                Text.number(quote.high()));
        if (!above(value, units, quote)) {
            here.warning(
                    "mis-mark",
                    found + ". That does not overstate capital, so nothing is deducted for it. Correct fair_value.");
            return;
        }
        double exit = units > 0 ? quote.low() : units < 0 ? quote.high() : mid;
        double amount = (value - units * exit) * rate;
        booked.forEach(position -> marks.put(
                position.id(), new Mark(position.units() * mid, position.units() * exit + position.reserve())));
        misMarks.add(new Assessment(
                first.part().id(),
                Category.MIS_MARK,
                first.scope(),
                Assessment.Basis.FORMULA,
                found,
                amount,
                amount,
                0,
                Part.fingerprint(amount),
                booked.stream()
                        .map(position -> requireNonNull(bookings.get(position.id()))
                                .part()
                                .weighing(net(position) - position.units() * exit))
                        .toList(),
                Assessment.Detail.NONE));
        here.warning(
                "mis-mark",
                Text.format(
                        "%s. The %,.2f above its exit price is a mis-mark, and is deducted whole. Correct fair_value.",
                        found, amount));
    }

    private static double mid(Interval quote) {
        return (quote.low() + quote.high()) / 2;
    }

    /** After its reserve. */
    private static double net(Position position) {
        return requireNonNull(position.fairValue()) - position.reserve();
    }

    private static boolean above(double value, double units, Interval quote) {
        return value - Math.max(units * quote.low(), units * quote.high()) > 0.005 + ROUNDING * Math.abs(value);
    }
}
