package org.pruval.market.screen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;
import org.pruval.market.exercise.Premiums;

/**
 * One series' American call-put pairs of one expiry. Parity holds for them once their premiums are taken out, and those rest on the
 * rate and the forward, so all three are solved for together: by Gauss-Newton, under Cauchy's loss.
 */
final class AmericanStrip {
    static final int FEWEST_PAIRS = 7;

    private static final int MOST_PAIRS = 16;
    private static final int MOST_ROUNDS = 12;

    /** Pairs further from the money, in log strike, tell more of unknown dividends than of the rate. */
    private static final double REACH = 0.4;

    /** In a pair's room: a miss of this size has half the weight. */
    private static final double OUTLYING = 0.5;

    /** What is left of a gap to the spot, beyond a yield of this size, is a stale spot or another contract, and earns no exercise. */
    private static final double LOWEST_YIELD = -0.05, HIGHEST_YIELD = 0.15, HIGHEST_A_YEAR = 2;

    private static final double USUAL_RATE = 0.03;
    private static final double BUMP = 5e-4;

    /**
     * @param level ln of the gross prepaid forward over the spot
     * @param rateError the rate's standard error
     */
    record Fit(double level, double rate, double rateError, double cost) {}

    final double years;
    final List<Parity.Pair> pairs;
    private final List<Quote> quotes;
    private final MarketTerms terms;
    private final double spot;
    private final Parity.Pair nearest;

    AmericanStrip(List<Parity.Pair> all, MarketTerms terms, double spot) {
        this.terms = terms;
        this.spot = spot;
        List<Parity.Pair> near = all.stream()
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.difference())))
                .limit(3)
                .sorted(Comparator.comparingDouble(pair -> pair.forward(1)))
                .toList();
        nearest = near.get((near.size() - 1) / 2);
        years = nearest.call().years();
        pairs = BenchmarkRule.evenly(
                all.stream()
                        .filter(pair -> Math.abs(FastMath.log(pair.strike() / nearest.strike())) <= REACH)
                        .toList(),
                MOST_PAIRS);
        quotes = pairs.stream()
                .flatMap(pair -> Stream.of(pair.call(), pair.put()))
                .toList();
    }

    /** One yield leads from the spot to this level, beside the cash dividends. */
    static Curve curve(double level, double years, Curve discounts, double spot, MarketTerms terms) {
        double yield = new Interval(LOWEST_YIELD, HIGHEST_YIELD + HIGHEST_A_YEAR * years).clamp(-level / years);
        double start = spot * FastMath.exp(level + yield * years);
        return Curve.yielding(
                        start,
                        yield,
                        discounts,
                        DoubleStream.concat(discounts.times().filter(time -> time < years), DoubleStream.of(years)))
                .paying(terms.dividends(), CashSmile.USUAL_VOLATILITY);
    }

    /** The level, at these discount factors. */
    double level(Curve discounts) {
        return solve(rate -> discounts, discounts.rate(years), false, true).level();
    }

    /** The level and one rate to the expiry, for either style. */
    Fit fit(boolean american) {
        Fit fit = solve(rate -> Curve.flat(1, rate, 0), USUAL_RATE, true, american);
        if (!american || fit.rate() < 2 * USUAL_RATE) {
            return fit;
        }
        // At high rates most puts are exercised, and a lower rate with a negative yield explains that nearly as well.
        Fit higher = solve(rate -> Curve.flat(1, rate, 0), Math.min(ImpliedRates.HIGHEST, 2 * fit.rate()), true, true);
        return higher.cost() < fit.cost() ? higher : fit;
    }

    private Fit solve(DoubleFunction<Curve> discounts, double firstRate, boolean freeRate, boolean american) {
        Curve first = discounts.apply(firstRate);
        double level = FastMath.log(Math.max(
                        1e-3 * spot,
                        nearest.difference() + first.discount(years) * nearest.strike() + terms.paid(years, first))
                / spot);
        double rate = firstRate;
        double[] misses = misses(level, first, american);
        double error = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] byLevel =
                    MathArrays.ebeSubtract(misses(level + BUMP * years, discounts.apply(rate), american), misses);
            double[] byRate = freeRate
                    ? MathArrays.ebeSubtract(misses(level, discounts.apply(rate + BUMP), american), misses)
                    : new double[misses.length];
            // The first rounds start far off, and must not take every pair for an outlier.
            double scale = Math.max(
                    OUTLYING,
                    StatUtils.percentile(Arrays.stream(misses).map(Math::abs).toArray(), 50));
            double[] weights = Arrays.stream(misses)
                    .map(miss -> 1 / (1 + miss * miss / (scale * scale)))
                    .toArray();
            double aa = sum(weights, byLevel, byLevel);
            double share = sum(weights, byLevel, byRate) / aa;
            double[] apart = MathArrays.ebeSubtract(byRate, MathArrays.scale(share, byLevel));
            double bb = sum(weights, apart, apart);
            double rateMove = bb > 0 ? new Interval(-0.03, 0.03).clamp(-BUMP * sum(weights, apart, misses) / bb) : 0;
            rateMove = freeRate
                    ? new Interval(ImpliedRates.LOWEST, ImpliedRates.HIGHEST).clamp(rate + rateMove) - rate
                    : 0;
            double levelMove = new Interval(-0.1, 0.1)
                    .clamp(-years * (BUMP * sum(weights, byLevel, misses) / aa + share * rateMove));
            if (!Double.isFinite(levelMove)) {
                break;
            }
            level += levelMove;
            rate += rateMove;
            misses = misses(level, discounts.apply(rate), american);
            error = BUMP * Math.sqrt(sum(weights, misses, misses) / Math.max(1, StatUtils.sum(weights) - 2) / bb);
            if (Math.abs(rateMove) < 1e-4 && Math.abs(levelMove) < 2e-5 + 1e-4 * years) {
                break;
            }
        }
        return new Fit(
                level,
                rate,
                error,
                Arrays.stream(misses)
                        .map(miss -> FastMath.log1p(miss * miss / (OUTLYING * OUTLYING)))
                        .sum());
    }

    private static double sum(double[] weights, double[] a, double[] b) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * a[i] * b[i])
                .sum();
    }

    /** From parity, in each pair's room. */
    private double[] misses(double level, Curve discounts, boolean american) {
        Curve curve = curve(level, years, discounts, spot, terms);
        double forward = curve.forward(years);
        double[] premiums = american && forward > 0 ? Premiums.of(quotes, curve) : new double[quotes.size()];
        return IntStream.range(0, pairs.size())
                .mapToDouble(i -> (pairs.get(i).difference()
                                - premiums[2 * i]
                                + premiums[2 * i + 1]
                                - curve.discount(years)
                                        * (forward - pairs.get(i).strike()))
                        / pairs.get(i).room())
                .toArray();
    }
}
