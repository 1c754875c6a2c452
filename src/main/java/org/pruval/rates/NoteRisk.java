package org.pruval.rates;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.market.Normal;
import org.pruval.product.rates.ReverseFloater;

/**
 * The reverse floater paper's measures of one note. Prices are shares of par, and variances their squares. None is an AVA.
 *
 * @param prices with accrued interest, and {@code weights}: by model, all four
 * @param floorValue the larger of the two models' that see it
 * @param plausible the models that price today's swaps, and the note's caplets, as the market does
 * @param variance equation (3), over the four models
 * @param paperVariance the same over the paper's two
 * @param systematic equation (4), which sets both weights to 1: twice the product of the paper's prices
 * @param allocation equations (9) and (10): the par amount to hold at each of the paper's prices, for one unit of wealth.
 *     The minimum is wherever both get the same wealth.
 */
public record NoteRisk(
        String id,
        Map<String, Double> prices,
        double accrued,
        Map<String, Double> weights,
        double floorValue,
        List<String> plausible,
        double variance,
        double paperVariance,
        double systematic,
        Map<String, Double> allocation,
        List<AtHorizon> horizons,
        List<NoteModels.CashFlow> cashFlows) {
    public static final List<Double> HORIZONS = List.of(0.0, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0);

    /** Equation (7). */
    public record AtHorizon(double years, double variance) {}

    /**
     * @param history by month and model, today's first
     * @param swapErrors by model
     * @param market the price under a model that reprices the options which hedge the note
     */
    public static NoteRisk of(
            String id,
            ReverseFloater note,
            NoteModels today,
            List<double[]> history,
            double[] swapErrors,
            double market,
            RateSettings settings) {
        double[] prices = history.get(0);
        double[] weights = weights(history, note.accrued(), settings);
        return new NoteRisk(
                id,
                named(prices),
                note.accrued(),
                named(weights),
                today.floor(note),
                IntStream.range(0, prices.length)
                        .filter(model -> swapErrors[model] <= settings.materiality()
                                && Math.abs(prices[model] - market) <= settings.materiality())
                        .mapToObj(RateModel.NAMES::get)
                        .toList(),
                variance(prices, weights),
                variance(Arrays.copyOf(prices, 2), Arrays.copyOf(weights, 2)),
                2 * prices[0] * prices[1],
                named(new double[] {0.5 / prices[0], 0.5 / prices[1]}),
                HORIZONS.stream()
                        .filter(years -> years < note.years())
                        .map(years -> new AtHorizon(years, variance(today.prices(note, years), weights)))
                        .toList(),
                today.cashFlows(note));
    }

    public static Map<String, Double> named(double[] byModel) {
        Map<String, Double> named = new LinkedHashMap<>();
        Arrays.stream(byModel).forEach(value -> named.put(RateModel.NAMES.get(named.size()), value));
        return named;
    }

    /** Scaled to sum to 1. If all are zero, they count as equal. */
    public static double[] normalised(double[] weights) {
        return MathArrays.normalizeArray(
                StatUtils.sum(weights) > 0
                        ? weights
                        : Arrays.stream(weights).map(weight -> 1).toArray(),
                1);
    }

    public static double variance(double[] prices, double[] weights) {
        double[] shares = normalised(weights);
        double mean = MathArrays.linearCombination(prices, shares);
        return IntStream.range(0, prices.length)
                .mapToDouble(model -> shares[model] * (prices[model] - mean) * (prices[model] - mean))
                .sum();
    }

    static double[] weights(List<double[]> history, double accrued, RateSettings settings) {
        return normalised(IntStream.range(0, RateModel.ALL.size())
                .mapToDouble(model -> switch (settings.weights()) {
                    case EQUAL -> 1;
                    case GIVEN -> settings.given().getOrDefault(RateModel.NAMES.get(model), 0.0);
                    case KERNEL ->
                        belowPar(history.stream()
                                .mapToDouble(prices -> prices[model] - accrued)
                                .toArray());
                })
                .toArray());
    }

    /** Appendix I: the mass below par of a Gaussian kernel density, with Silverman's bandwidth. */
    private static double belowPar(double[] prices) {
        double bandwidth =
                Math.max(1e-6, 1.06 * Math.sqrt(StatUtils.variance(prices)) * FastMath.pow(prices.length, -0.2));
        return Arrays.stream(prices)
                .map(price -> Normal.cdf(Math.max(-30, Math.min(30, (1 - price) / bandwidth))))
                .average()
                .orElseThrow();
    }
}
