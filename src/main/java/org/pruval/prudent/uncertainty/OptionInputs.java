package org.pruval.prudent.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.contract.ListedOption;
import org.pruval.contract.OptionType;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.pricing.Greeks;
import org.pruval.prudent.Part;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Scope;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;

/**
 * The valuation inputs of one underlying's options: its spot, and an implied volatility at each node of a grid. A chain
 * has one source's bids and asks, which are exit prices. Contributors' quotes give a range of mids, and then the spread is
 * a close-out cost.
 */
public final class OptionInputs {
    /** A node's sample is the nearest options, until it has this many quotes. */
    private static final int SAMPLE = 10;

    /** Where the quotes stand. */
    public record Files(@Nullable String chain, @Nullable String contributors) {}

    private final String name;
    private final String spotName;
    private final Files files;
    private final Market market;
    private final List<List<Quote>> chain;
    private final List<List<Quote>> contributed;
    private final @Nullable Double spotSpread;
    private final double[] years;
    private final double[] moneyness;
    private final Map<List<Double>, String> names = new ConcurrentHashMap<>();
    private final Map<String, double[]> nodes = new ConcurrentHashMap<>();
    private final Map<String, PriceInput> inputs = new ConcurrentHashMap<>();

    /** @param spotSpread null takes that of a forward made of a call and a put */
    public OptionInputs(
            String name,
            Files files,
            Market market,
            List<Quote> contributors,
            @Nullable Double spotSpread,
            RegulationSettings.Buckets buckets) {
        this.name = name;
        this.spotName = name + " spot";
        this.files = files;
        this.market = market;
        this.spotSpread = spotSpread;
        this.chain = market.firmQuotes().values().stream()
                .filter(quote -> quote.type().payoff(market.curve().forward(quote.years()), quote.strike()) == 0)
                .map(List::of)
                .toList();
        this.contributed = contributors.stream()
                .collect(Collectors.groupingBy(Quote::option, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(quotes -> quotes.size() > 1)
                .toList();
        this.years = buckets.years().stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
        this.moneyness = buckets.moneyness().stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
    }

    /** A position's delta, and its vega shared linearly among the nodes around each expiry and strike. */
    public List<Exposure> exposures(Greeks greeks, Scope scope, Part part) {
        Map<String, Double> byInput = new TreeMap<>(Map.of(spotName, greeks.delta()));
        for (Greeks.Vega vega : greeks.vegas()) {
            shares(years, vega.years())
                    .forEach((expiry, inTime) -> shares(
                                    moneyness, vega.strike() / market.curve().spot())
                            .forEach((strike, inStrike) -> {
                                String node =
                                        names.computeIfAbsent(List.of(expiry, strike), key -> node(expiry, strike));
                                byInput.merge(node, vega.amount() * inTime * inStrike, Double::sum);
                            }));
        }
        return byInput.entrySet().stream()
                .filter(entry -> entry.getValue() != 0)
                .map(entry -> new Exposure(entry.getKey(), scope, part.weighing(entry.getValue()), null, null))
                .toList();
    }

    private String node(double expiry, double strike) {
        String node = name + " vol " + Text.number(expiry) + "y " + Text.number(100 * strike) + "%";
        nodes.put(node, new double[] {expiry, strike * market.curve().spot()});
        return node;
    }

    /** Of a name that {@link #exposures} gave. */
    public PriceInput input(String input) {
        return inputs.computeIfAbsent(input, this::sample);
    }

    /** Of a name that {@link #exposures} gave. */
    public boolean isVolatility(String input) {
        return nodes.containsKey(input);
    }

    private PriceInput sample(String input) {
        double[] node = nodes.get(input);
        double spot = market.curve().spot();
        if (node == null) {
            List<List<Quote>> pairs = spotSpread != null ? List.of() : forwards();
            return new PriceInput(
                    input,
                    spot,
                    new double[0],
                    spotSpread != null
                            ? new double[] {spotSpread}
                            : pairs.stream()
                                    .mapToDouble(pair ->
                                            pair.get(0).spread() + pair.get(1).spread())
                                    .toArray(),
                    true,
                    false,
                    false,
                    spotSpread != null ? "spotSpread" : "the chain",
                    null,
                    quoting(spotSpread != null ? null : files.chain(), pairs));
        }
        List<List<Quote>> listed = nearest(chain, node[0], node[1]);
        if (contributed.isEmpty()) {
            return new PriceInput(
                    input,
                    level(listed),
                    new double[0],
                    spreads(listed),
                    true,
                    false,
                    false,
                    "the chain",
                    null,
                    quoting(files.chain(), listed));
        }
        List<List<Quote>> options = nearest(contributed, node[0], node[1]);
        double level = level(options);
        double[] aboutConsensus = options.stream()
                .flatMapToDouble(quotes -> {
                    double[] vols = vols(quotes);
                    return Arrays.stream(vols).map(vol -> level + (vol - StatUtils.percentile(vols, 50)));
                })
                .toArray();
        return new PriceInput(
                input,
                level,
                aboutConsensus,
                spreads(options).length > 0 ? spreads(options) : spreads(listed),
                false,
                false,
                false,
                "contributors",
                null,
                quoting(files.contributors(), options));
    }

    /** A node's fair level, which only the trail shows: the consensus of its nearest option. */
    private double level(List<List<Quote>> options) {
        return options.isEmpty() ? 0 : StatUtils.percentile(vols(options.get(0)), 50);
    }

    private double[] vols(List<Quote> quotes) {
        return quotes.stream().mapToDouble(quote -> vol(quote, quote.mid())).toArray();
    }

    private static PriceInput.Quoting quoting(@Nullable String file, List<List<Quote>> options) {
        return new PriceInput.Quoting(
                file,
                options.stream().flatMap(List::stream).mapToInt(Quote::row).toArray(),
                null);
    }

    /** The implied volatility nearest to the money at three months. */
    public double volatility() {
        Quote quote = nearest(
                        market.benchmark().stream().map(List::of).toList(),
                        0.25,
                        market.curve().spot())
                .get(0)
                .get(0);
        return vol(quote, quote.mid());
    }

    /** The calls and puts that make a forward. */
    private List<List<Quote>> forwards() {
        Map<ListedOption, Quote> firm = market.firmQuotes();
        return nearest(chain, years[0], market.curve().spot()).stream()
                .map(quotes -> quotes.get(0))
                .flatMap(quote -> Stream.ofNullable(firm.get(new ListedOption(
                                quote.type() == OptionType.CALL ? OptionType.PUT : OptionType.CALL,
                                quote.strike(),
                                quote.years())))
                        .map(other -> List.of(quote, other)))
                .toList();
    }

    private double[] spreads(List<List<Quote>> options) {
        return options.stream()
                .flatMap(List::stream)
                .filter(Quote::twoSided)
                .mapToDouble(quote -> vol(quote, quote.ask()) - vol(quote, quote.bid()))
                .toArray();
    }

    private double vol(Quote quote, double price) {
        return quote.vol(price, market.curve());
    }

    private static List<List<Quote>> nearest(List<List<Quote>> options, double expiry, double strike) {
        double[] distances = options.stream()
                .map(quotes -> quotes.get(0))
                .mapToDouble(quote -> quote.distance(expiry, strike))
                .toArray();
        List<List<Quote>> chosen = new ArrayList<>();
        Iterator<Integer> order = IntStream.range(0, distances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .iterator();
        for (int count = 0;
                count < SAMPLE && order.hasNext();
                count += chosen.get(chosen.size() - 1).size()) {
            chosen.add(options.get(order.next()));
        }
        return chosen;
    }

    /** The share of each of the two nodes around a point; all to the last, beyond it. */
    static Map<Double, Double> shares(double[] grid, double point) {
        int found = Arrays.binarySearch(grid, point);
        int above = -found - 1;
        if (found >= 0 || above == 0 || above == grid.length) {
            return Map.of(grid[found >= 0 ? found : Math.min(above, grid.length - 1)], 1.0);
        }
        double share = (point - grid[above - 1]) / (grid[above] - grid[above - 1]);
        return new TreeMap<>(Map.of(grid[above - 1], 1 - share, grid[above], share));
    }
}
