package org.pruval.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.DividendSmile;
import org.pruval.model.Model;
import org.pruval.model.Smile;

/** The quotes that models are fitted to, and their prices under a model. */
public final class Benchmark {
    /** The Fourier accuracy of a finished fit, as a share of the forward. */
    static final double FINE = 1e-10;

    /** A model that needs more nodes than this is too close to degenerate to be searched. */
    private static final int MOST_NODES = 16_384;

    private final List<Quote> quotes;
    private final Curve curve;
    private final double[] expiries;

    /** By expiry: its quotes, and their K / F. */
    private final int[][] places;

    private final double[][] moneyness;
    /** By expiry; empty where no cash dividend comes before it. */
    private final List<List<CashSmile.Equivalent>> equivalents;

    private final double[] forwards;
    private final double[] discounts;

    public Benchmark(List<Quote> quotes, Curve curve) {
        this.quotes = quotes;
        this.curve = curve;
        expiries = quotes.stream().mapToDouble(Quote::years).distinct().sorted().toArray();

        forwards = quotes.stream()
                .mapToDouble(quote -> curve.forward(quote.years()))
                .toArray();
        discounts = quotes.stream()
                .mapToDouble(quote -> curve.discount(quote.years()))
                .toArray();
        places = Arrays.stream(expiries)
                .mapToObj(years -> IntStream.range(0, quotes.size())
                        .filter(i -> quotes.get(i).years() == years)
                        .toArray())
                .toArray(int[][]::new);
        moneyness = Arrays.stream(places)
                .map(some -> Arrays.stream(some)
                        .mapToDouble(i -> quotes.get(i).strike() / forwards[i])
                        .toArray())
                .toArray(double[][]::new);
        equivalents = IntStream.range(0, expiries.length)
                .mapToObj(i -> CashSmile.of(curve, expiries[i])
                        .map(cash ->
                                Arrays.stream(moneyness[i]).mapToObj(cash::at).toList())
                        .orElse(List.of()))
                .toList();
    }

    public List<Quote> quotes() {
        return quotes;
    }

    public Curve curve() {
        return curve;
    }

    public int size() {
        return quotes.size();
    }

    public double spot() {
        return curve.spot();
    }

    public boolean hasSpreads() {
        return quotes.stream().allMatch(Quote::twoSided);
    }

    double meanSpread() {
        return quotes.stream().mapToDouble(Quote::spread).average().orElse(0);
    }

    /** Of a model that the search or a sampler has accepted. They price more coarsely, so it may now need more nodes than they allow. */
    public double[] prices(Model model) {
        return prices(smiles(model, new Smile.Accuracy(FINE, Smile.Accuracy.EXACT.mostNodes())));
    }

    /** @param tolerance as a share of the forward */
    public double[] prices(Model model, double tolerance) {
        return prices(smiles(model, tolerance));
    }

    List<Smile> smiles(Model model, double tolerance) {
        return smiles(model, new Smile.Accuracy(tolerance, MOST_NODES));
    }

    private List<Smile> smiles(Model model, Smile.Accuracy accuracy) {
        return Arrays.stream(expiries)
                .mapToObj(years -> model.smile(years, accuracy))
                .toList();
    }

    double[] prices(List<Smile> smiles) {
        double[] prices = new double[size()];
        for (int expiry = 0; expiry < expiries.length; expiry++) {
            double[] timeValues = equivalents.get(expiry).isEmpty()
                    ? smiles.get(expiry).timeValues(moneyness[expiry])
                    : DividendSmile.timeValues(smiles.get(expiry), moneyness[expiry], equivalents.get(expiry));
            for (int j = 0; j < timeValues.length; j++) {
                int i = places[expiry][j];
                prices[i] = discounts[i]
                        * forwards[i]
                        * (quotes.get(i).type().payoff(1, moneyness[expiry][j]) + timeValues[j]);
            }
        }
        return prices;
    }

    /** The Black volatility at which quote {@code index} has this price; 0 if the price holds no time value. */
    public double impliedVol(int index, double price, double guess) {
        Quote quote = quotes.get(index);
        double root = Math.sqrt(quote.years());
        return Black.deviation(quote.type(), forwards[index], quote.strike(), price / discounts[index], guess * root)
                / root;
    }

    /** The derivative of that quote's price in its Black volatility. */
    double vega(int index, double volatility) {
        Quote quote = quotes.get(index);
        double root = Math.sqrt(quote.years());
        return discounts[index] * root * Black.vega(forwards[index], quote.strike(), volatility * root);
    }

    /** The root mean square distance from the mid prices. */
    public double rmse(double[] prices) {
        return Math.sqrt(StatUtils.sumSq(Loss.OLS.on(this).apply(prices)) / size());
    }

    /** By quote: how far the price's implied volatility is from the mid's. */
    public double[] volatilityErrors(double[] prices) {
        return Arrays.stream(Loss.IMPLIED_VOL.on(this).apply(prices))
                .map(Math::abs)
                .toArray();
    }

    /** The share of the prices that lie inside their bid and ask. */
    public double insideSpread(double[] prices) {
        return IntStream.range(0, size())
                        .filter(i -> prices[i] >= quotes.get(i).bid()
                                && prices[i] <= quotes.get(i).ask())
                        .count()
                / (double) size();
    }

    /** A rule for one price, applied to all. */
    interface Residual {
        double of(int index, double price);
    }

    Residuals errors(Residual error) {
        return prices -> {
            double[] errors = new double[prices.length];
            Arrays.setAll(errors, i -> error.of(i, prices[i]));
            return errors;
        };
    }
}
