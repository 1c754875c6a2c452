package org.pruval.pricing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.product.equity.Asian;
import org.pruval.product.equity.Barrier;
import org.pruval.product.equity.Digital;
import org.pruval.product.equity.Vanilla;

/** Black-Scholes prices, written out here so that they owe nothing to the code under test. */
record ClosedForms(double spot, double rate, double dividend, double vol) {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    double price(EquityProduct product) {
        if (product instanceof Vanilla option) {
            return within(option, 0, Double.POSITIVE_INFINITY);
        }
        if (product instanceof Digital digital) {
            double above = above(digital.strike(), digital.years(), -1);
            return digital.payout()
                    * Math.exp(-rate * digital.years())
                    * (digital.type() == OptionType.CALL ? above : 1 - above);
        }
        return product instanceof Barrier barrier ? barrier(barrier) : asian((Asian) product);
    }

    double delta(EquityProduct product) {
        return (at(spot + 1e-3, vol).price(product) - at(spot - 1e-3, vol).price(product)) / 2e-3;
    }

    double vega(EquityProduct product) {
        return (at(spot, vol + 1e-5).price(product) - at(spot, vol - 1e-5).price(product)) / 2e-5;
    }

    private ClosedForms at(double otherSpot, double otherVol) {
        return new ClosedForms(otherSpot, rate, dividend, otherVol);
    }

    /** N(d1) for a sign of 1, and N(d2) for -1. */
    private double above(double level, double years, int sign) {
        return NORMAL.cumulativeProbability(
                (Math.log(spot / level) + (rate - dividend + sign * vol * vol / 2) * years) / (vol * Math.sqrt(years)));
    }

    /** The option, paid only if the underlying ends between two levels. */
    private double within(Vanilla option, double low, double high) {
        boolean call = option.type() == OptionType.CALL;
        double from = call ? Math.max(low, option.strike()) : low;
        double to = Math.max(from, call ? high : Math.min(high, option.strike()));
        double years = option.years();
        return (call ? 1 : -1)
                * (spot * Math.exp(-dividend * years) * (above(from, years, 1) - above(to, years, 1))
                        - option.strike() * Math.exp(-rate * years) * (above(from, years, -1) - above(to, years, -1)));
    }

    /** By reflection, without a rebate. A daily barrier is moved out as by Broadie, Glasserman and Kou (1997). */
    private double barrier(Barrier barrier) {
        boolean up = barrier.kind().up();
        double step = barrier.monitoring() == Monitoring.DAILY
                ? barrier.years() / barrier.days().times().length
                : 0;
        double level = barrier.level() * Math.exp((up ? 1 : -1) * 0.5826 * vol * Math.sqrt(step));
        double low = up ? 0 : level;
        double high = up ? level : Double.POSITIVE_INFINITY;
        double out = within(barrier.option(), low, high)
                - Math.pow(level / spot, 2 * (rate - dividend) / (vol * vol) - 1)
                        * at(level * level / spot, vol).within(barrier.option(), low, high);
        return barrier.kind().knocksOut() ? out : price(barrier.option()) - out;
    }

    /** The payoff of the average's mean given the geometric average: a lower bound, and very near the price. */
    private double asian(Asian asian) {
        double[] times = asian.fixings().times();
        double[] covariances = Arrays.stream(times)
                .map(time ->
                        Arrays.stream(times).map(other -> Math.min(time, other)).sum())
                .toArray();
        double[] loadings = MathArrays.scale(vol / Math.sqrt(StatUtils.sum(covariances)), covariances);
        double[] forwards = Arrays.stream(times)
                .map(time -> spot * Math.exp((rate - dividend) * time) / times.length)
                .toArray();
        double strike = asian.option().strike();
        double root = new BrentSolver(1e-12)
                .solve(
                        200,
                        z -> IntStream.range(0, times.length)
                                        .mapToDouble(i -> forwards[i] * Math.exp(loadings[i] * (z - loadings[i] / 2)))
                                        .sum()
                                - strike,
                        -10,
                        10);
        int sign = asian.option().type() == OptionType.CALL ? 1 : -1;
        return sign
                * Math.exp(-rate * asian.years())
                * (IntStream.range(0, times.length)
                                .mapToDouble(
                                        i -> forwards[i] * NORMAL.cumulativeProbability(sign * (loadings[i] - root)))
                                .sum()
                        - strike * NORMAL.cumulativeProbability(-sign * root));
    }
}
