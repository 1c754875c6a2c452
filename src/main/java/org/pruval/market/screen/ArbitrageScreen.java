package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.market.Rejection;
import org.pruval.market.Rejection.Reason;

/** Sets aside quotes that allow a riskless profit at their bids and asks. */
final class ArbitrageScreen {
    /** Rounding, as a share of spot. */
    private static final double SLACK = 1e-9;

    private static final Comparator<Quote> ORDER = Comparator.comparingDouble(Quote::years)
            .thenComparing(Quote::series)
            .thenComparing(Quote::type)
            .thenComparingDouble(Quote::strike);

    private final Curve curve;
    private final List<Rejection> rejections;
    private final Set<Quote> kept = new TreeSet<>(ORDER);
    private final double slack;

    private ArbitrageScreen(List<Quote> quotes, Curve curve, List<Rejection> rejections) {
        this.curve = curve;
        this.rejections = rejections;
        this.slack = SLACK * curve.spot();
        kept.addAll(quotes);
    }

    static List<Quote> apply(List<Quote> quotes, Curve curve, Map<Double, Parity> parity, List<Rejection> rejections) {
        ArbitrageScreen screen = new ArbitrageScreen(quotes, curve, rejections);
        quotes.forEach(screen::bounds);
        parity.values().forEach(pairs -> pairs.line().ifPresent(line -> screen.stale(pairs.pairs(), line)));
        screen.group(quote -> List.of(quote.years(), quote.series(), quote.type()))
                .forEach(screen::acrossStrikes);
        screen.group(quote -> List.of(quote.type())).forEach(screen::acrossExpiries);
        return List.copyOf(screen.kept);
    }

    private Collection<List<Quote>> group(Function<Quote, List<Object>> key) {
        return kept.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private void reject(Quote quote, Reason reason, String detail) {
        if (kept.remove(quote)) {
            rejections.add(quote.reject(reason, detail));
        }
    }

    private void bounds(Quote quote) {
        Bounds bounds = Bounds.ofOption(
                quote.type(), quote.strike(), curve.forward(quote.years()), curve.discount(quote.years()));
        double floor = bounds.low();
        double cap = bounds.high();
        if (quote.high() < floor - slack) {
            reject(quote, Reason.PRICE_BOUND, Text.format("below its floor of %.2f", floor));
        } else if (quote.mid() >= cap) {
            reject(quote, Reason.PRICE_BOUND, Text.format("above its cap of %.2f", cap));
        }
    }

    /** Of a pair that breaks parity, blames the leg that is further from its neighbours; in doubt, the dearer one. */
    private void stale(List<Parity.Pair> pairs, Parity.Line line) {
        NavigableMap<Double, Parity.Pair> sound = new TreeMap<>();
        pairs.stream().filter(pair -> line.miss(pair) <= 1).forEach(pair -> sound.put(pair.strike(), pair));
        for (Parity.Pair pair : pairs) {
            double doubt = pair.call().doubt() + pair.put().doubt();
            if (line.miss(pair) <= 1 + doubt / pair.room()
                    || !kept.contains(pair.call())
                    || !kept.contains(pair.put())) {
                continue;
            }
            Map.Entry<Double, Parity.Pair> below = sound.lowerEntry(pair.strike());
            Map.Entry<Double, Parity.Pair> above = sound.higherEntry(pair.strike());
            boolean call = pair.difference() > 0;
            if (below != null && above != null) {
                call = Math.abs(pair.call().mid()
                                - chord(
                                        below.getValue().call(),
                                        above.getValue().call(),
                                        pair.strike(),
                                        Quote::mid))
                        > Math.abs(pair.put().mid()
                                - chord(below.getValue().put(), above.getValue().put(), pair.strike(), Quote::mid));
            }
            reject(
                    call ? pair.call() : pair.put(),
                    Reason.STALE,
                    Text.format(
                            "breaks put-call parity by %.2f, more than the spreads allow",
                            line.miss(pair) * pair.room()));
        }
    }

    /** Removes the quote that takes part in the most bad vertical spreads and butterflies, until there are none. */
    private void acrossStrikes(List<Quote> quotes) {
        List<Quote> slice = new ArrayList<>(quotes);
        double discount = curve.discount(slice.get(0).years());
        boolean calls = slice.get(0).type() == OptionType.CALL;
        while (true) {
            double[] blame = new double[slice.size()];
            for (int i = 0; i < slice.size(); i++) {
                for (int j = i + 1; j < slice.size(); j++) {
                    Quote dear = slice.get(calls ? i : j);
                    Quote cheap = slice.get(calls ? j : i);
                    double width = discount * Math.abs(dear.strike() - cheap.strike());
                    if (cheap.low() > dear.high() + slack || dear.low() > cheap.high() + width + slack) {
                        blame[i]++;
                        blame[j]++;
                    }
                }
            }
            List<Integer> hull = lowerHullOfAsks(slice);
            for (int corner = 1; corner < hull.size(); corner++) {
                int left = hull.get(corner - 1);
                int right = hull.get(corner);
                for (int body = left + 1; body < right; body++) {
                    Quote quote = slice.get(body);
                    if (quote.low() > chord(slice.get(left), slice.get(right), quote.strike(), Quote::high) + slack) {
                        blame[left]++;
                        blame[right]++;
                        blame[body] += 1.1;
                    }
                }
            }
            int worst = IntStream.range(0, blame.length)
                    .reduce((a, b) -> blame[b] > blame[a] ? b : a)
                    .orElse(-1);
            if (worst < 0 || blame[worst] == 0) {
                return;
            }
            reject(
                    slice.remove(worst),
                    Reason.STRIKE_ARBITRAGE,
                    "a vertical spread or butterfly with it is a riskless profit");
        }
    }

    private static List<Integer> lowerHullOfAsks(List<Quote> slice) {
        List<Integer> hull = new ArrayList<>();
        for (int next = 0; next < slice.size(); next++) {
            while (hull.size() > 1) {
                Quote last = slice.get(hull.get(hull.size() - 1));
                if (last.high()
                        < chord(slice.get(hull.get(hull.size() - 2)), slice.get(next), last.strike(), Quote::high)) {
                    break;
                }
                hull.remove(hull.size() - 1);
            }
            hull.add(next);
        }
        return hull;
    }

    /** At equal K / F, price / (D F) cannot fall with time. Chords of the later asks bound the later price from above. */
    private void acrossExpiries(List<Quote> quotes) {
        NavigableMap<Double, NavigableMap<Double, Quote>> expiries = new TreeMap<>();
        quotes.forEach(quote -> expiries.computeIfAbsent(quote.years(), years -> new TreeMap<>())
                .merge(quote.strike(), quote, (a, b) -> a.high() >= b.high() ? a : b));
        for (Quote quote : quotes) {
            Map.Entry<Double, NavigableMap<Double, Quote>> later = expiries.higherEntry(quote.years());
            double forward = curve.forward(quote.years());
            if (later == null || quote.type().payoff(forward, quote.strike()) > 0) {
                continue;
            }
            double growth = curve.forward(later.getKey()) / forward;
            Map.Entry<Double, Quote> below = later.getValue().floorEntry(quote.strike() * growth);
            Map.Entry<Double, Quote> above = later.getValue().higherEntry(quote.strike() * growth);
            if (below != null && above != null) {
                double cap = chord(below.getValue(), above.getValue(), quote.strike() * growth, Quote::high)
                        * curve.discount(quote.years())
                        / (curve.discount(later.getKey()) * growth);
                if (quote.low() > cap + slack) {
                    reject(
                            quote,
                            Reason.CALENDAR_ARBITRAGE,
                            Text.format("above %.2f, the most that the next expiry allows", cap));
                }
            }
        }
    }

    private static double chord(Quote left, Quote right, double strike, ToDoubleFunction<Quote> price) {
        double share = (strike - left.strike()) / (right.strike() - left.strike());
        return (1 - share) * price.applyAsDouble(left) + share * price.applyAsDouble(right);
    }
}
