package org.pruval.market;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.contract.OptionType;

/**
 * Which quotes the models are fitted to (thesis 4.1): out of the money, inside a window, thinned evenly.
 *
 * @param moneyness the lowest and the highest strike over spot
 * @param years the shortest and the longest expiry
 */
public record BenchmarkRule(
        @Size(min = 2, max = 2, message = "must be two numbers, such as [0.6, 1.4]")
        List<@PositiveOrZero Double> moneyness,

        @Size(min = 2, max = 2, message = "must be two numbers, such as [0.25, 2.5]")
        List<@PositiveOrZero Double> years,

        @Min(1) @Max(20_000) int maxQuotes) {

    public static final BenchmarkRule DEFAULT = new BenchmarkRule(List.of(0.6, 1.4), List.of(0.25, 2.5), 90);

    /** Fewer strikes than this do not show a smile, so expiries are thinned first. */
    private static final int FEWEST_STRIKES = 5;

    public List<Quote> select(List<Quote> quotes, Curve curve) {
        Map<Double, List<Quote>> byExpiry = Market.tightest(quotes.stream()
                        .filter(quote ->
                                inside(quote.years(), years) && inside(quote.strike() / curve.spot(), moneyness)))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(Quote::strike))
                .collect(Collectors.groupingBy(Quote::years, TreeMap::new, Collectors.toList()));
        List<List<Quote>> smiles = byExpiry.values().stream()
                .map(smile -> outOfTheMoney(smile, curve))
                .toList();
        if (smiles.stream().mapToInt(List::size).sum() > maxQuotes) {
            List<List<Quote>> fewer = evenly(smiles, Math.max(1, maxQuotes / FEWEST_STRIKES));
            smiles = fewer.stream().mapToInt(List::size).sum() >= maxQuotes ? fewer : smiles;
        }
        // Equal shares; what a short smile cannot use goes to the longer ones.
        List<List<Quote>> shortestFirst =
                smiles.stream().sorted(Comparator.comparingInt(List::size)).toList();
        List<Quote> chosen = new ArrayList<>();
        for (int i = 0; i < shortestFirst.size(); i++) {
            chosen.addAll(evenly(shortestFirst.get(i), (maxQuotes - chosen.size()) / (shortestFirst.size() - i)));
        }
        chosen.sort(Comparator.comparingDouble(Quote::years).thenComparingDouble(Quote::strike));
        return chosen;
    }

    /** Puts below the forward and calls above. A side that has none, as in a chain of calls alone, takes the other type. */
    private static List<Quote> outOfTheMoney(List<Quote> smile, Curve curve) {
        double forward = curve.forward(smile.get(0).years());
        List<Quote> chosen = new ArrayList<>();
        for (OptionType wanted : List.of(OptionType.PUT, OptionType.CALL)) {
            List<Quote> side = smile.stream()
                    .filter(quote -> (quote.strike() >= forward) == (wanted == OptionType.CALL))
                    .toList();
            List<Quote> preferred =
                    side.stream().filter(quote -> quote.type() == wanted).toList();
            chosen.addAll(preferred.isEmpty() ? side : preferred);
        }
        return chosen;
    }

    private static boolean inside(double value, List<Double> window) {
        return value >= window.get(0) - 1e-12 && value <= window.get(1) + 1e-12;
    }

    /** The middle items of {@code count} equal parts. */
    public static <T> List<T> evenly(List<T> items, int count) {
        return items.size() <= count
                ? items
                : IntStream.range(0, count)
                        .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
                        .toList();
    }
}
