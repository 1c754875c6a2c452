package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.modelrisk.book.FirmQuotes;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Position;
import org.pruval.product.equity.Stock;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;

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

    /** A position, with its place and its scope. */
    public record Booked(Position position, Part part, Scope scope) {}

    /** @param group of one instrument's positions in one exposure */
    private record Quoted(Booked booked, int group, Interval quote) {
        String id() {
            return booked.position().id();
        }
    }

    /** By position. */
    public final Map<String, Mark> marks = new IdMap<>();

    public final List<Assessment> misMarks = new ArrayList<>();
    private final List<Quoted> quoted = new Spool<>();
    private final Map<List<Object>, Integer> groups = new HashMap<>();

    /** By group. */
    private final Map<Integer, String> firstIds = new HashMap<>();

    private final FirmQuotes quotes;
    private final @Nullable Interval spot;
    private final double rate;
    private final Problems problems;

    /**
     * @param spot the stock's own bid and ask, if they are known
     * @param rate of the reports' currency for one unit of the underlying's
     */
    public Marks(FirmQuotes quotes, @Nullable Interval spot, double rate, Problems problems) {
        this.quotes = quotes;
        this.spot = spot;
        this.rate = rate;
        this.problems = problems;
    }

    public void add(Booked booked, EquityProduct product) {
        (product instanceof Stock ? Optional.ofNullable(spot) : quotes.of(product)).ifPresent(quote -> {
            int group = groups.computeIfAbsent(
                    List.of(booked.position().exposureId(), quotes.instrument(product)), key -> groups.size());
            firstIds.merge(group, booked.position().id(), BinaryOperator.minBy(Comparator.naturalOrder()));
            quoted.add(new Quoted(booked, group, quote));
        });
    }

    /** Of all that were added, in the order of their ids. */
    public void markAll() {
        List<Quoted> sorted = Spool.sorted(
                quoted.stream(),
                Comparator.comparing((Quoted each) -> requireNonNull(firstIds.get(each.group)))
                        .thenComparing(Quoted::id));
        for (int from = 0, to = 0; from < sorted.size(); from = to) {
            Quoted first = sorted.get(from);
            while (to < sorted.size() && sorted.get(to).group == first.group) {
                to++;
            }
            mark(Views.mapped(sorted.subList(from, to), Quoted::booked), first.quote);
        }
    }

    /** One instrument's positions in one exposure are netted, so that both legs of a pair at one stale price cost nothing. */
    private void mark(List<Booked> alike, Interval quote) {
        double mid = mid(quote);
        for (Position position : Views.mapped(alike, Booked::position)) {
            double value = position.units() * mid;
            marks.put(
                    position.id(),
                    new Mark(
                            value,
                            position.fairValue() != null || position.bookingModel() != null
                                    ? position.fairValue()
                                    : Double.valueOf(value)));
        }
        List<Booked> booked = Views.where(alike, each -> each.position.fairValue() != null);
        List<Booked> outside = Views.where(
                booked,
                each -> above(net(each.position), each.position.units(), quote)
                        || above(-net(each.position), -each.position.units(), quote));
        if (!outside.isEmpty()) {
            misMark(booked, outside, quote);
        }
    }

    /** @param outside those of the booked positions whose own value lies outside the quote */
    private void misMark(List<Booked> rows, List<Booked> outside, Interval quote) {
        List<Position> booked = Views.mapped(rows, Booked::position);
        double mid = mid(quote);
        double units = booked.stream().mapToDouble(Position::units).sum();
        double value = booked.stream().mapToDouble(Marks::net).sum();
        Booked first = outside.get(0);
        Problems here = problems.at(first.part().file(), first.part().row())
                .about(Text.some(Views.mapped(outside, each -> each.position.id())));
        String found = Text.format(
                "%sbooked at %s a unit, outside the firm quote of %s to %s",
                outside.size() > 1 ? "the first is " : "",
                Text.number(net(first.position) / first.position.units()),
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
                rows.stream()
                        .map(each -> each.part.weighing(net(each.position) - each.position.units() * exit))
                        .collect(Spool.collector()),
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
