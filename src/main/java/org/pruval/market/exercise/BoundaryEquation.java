package org.pruval.market.exercise;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.hipparchus.util.FastMath;
import org.pruval.contract.OptionType;
import org.pruval.kernel.Elementary;

/**
 * An American option under Black-Scholes with a flat rate and yield, after Andersen, Lake and Offengenden (2015). With a strike
 * of 1, the put's boundary is their fixed point B = N / D, where N integrates r exp(-r s) N(d-) and D integrates q exp(-q s) N(d+) over the
 * time s that passes. A call is the put with spot and strike, and rate and yield, exchanged. For one thread.
 */
public final class BoundaryEquation {
    private static final int ROW = Elementary.NODES;

    /** A plain round leaves between none and half of the error, so each step is taken this many times as far. */
    private static final double RELAXATION = 1.4;

    /** The drift over the life, in deviations, beyond which the integrands are too sharp. */
    private static final double MOST_DRIFT = 3;

    private final Elementary functions = Elementary.BEST;
    private final Collocation scheme;

    /** By node: ln(B at expiry / B), and its square. */
    private final double[] depths;

    private final double[] squares;

    /** By row and lane of the equations: the weights of N(d-) and of N(d+). */
    private final double[][] ofStrike;

    private final double[][] ofSpot;
    private final double[] there = new double[ROW];
    private final double[] plus = new double[ROW];
    private final double[] minus = new double[ROW];
    private final double[] work = new double[ROW];
    private final double[] numerators = new double[ROW];
    private final double[] denominators = new double[ROW];

    /** Over the whole life. */
    private double rate, carry, deviation;

    /** ln B at expiry. */
    private double top;

    public BoundaryEquation(Collocation scheme) {
        this.scheme = scheme;
        depths = new double[scheme.nodeRoots.length];
        squares = new double[depths.length];
        ofStrike = new double[scheme.equations.length][ROW];
        ofSpot = new double[scheme.equations.length][ROW];
    }

    /** Empty unless the rate and the yield are zero or more, early exercise can pay, and the volatility is not tiny beside them. */
    public OptionalDouble price(
            OptionType type, double spot, double strike, double years, double r, double q, double volatility) {
        boolean put = type == OptionType.PUT;
        rate = (put ? r : q) * years;
        carry = (put ? q : r) * years;
        deviation = volatility * Math.sqrt(years);
        if (!(rate > 1e-9 && carry >= 0 && Math.abs(rate - carry) < MOST_DRIFT * deviation)) {
            return OptionalDouble.empty();
        }
        top = carry > rate ? FastMath.log(rate / carry) : 0;
        start();
        for (int row = 0; row < ofSpot.length; row++) {
            weigh(scheme.equations[row], rate, ofStrike[row]);
            weigh(scheme.equations[row], carry, ofSpot[row]);
        }
        for (int round = 0; round < scheme.rounds; round++) {
            improve();
        }
        return OptionalDouble.of(put ? strike * put(spot / strike) : spot * put(strike / spot));
    }

    /** From the depth near expiry, sigma sqrt(t ln(sigma^2 / (8 pi (r - q)^2 t))), or 0.64 sigma sqrt t if q > r, towards the perpetual put's. */
    private void start() {
        double variance = deviation * deviation;
        double half = (rate - carry) / variance - 0.5;
        double power = half + Math.sqrt(half * half + 2 * rate / variance);
        Arrays.fill(work, (1 + power) / power);
        for (int i = 0; i < depths.length; i++) {
            double root = scheme.nodeRoots[i];
            double pull = Math.max(rate - carry, 0) * root + 0.5 * rate * deviation * root * root;
            work[i] = 1.8 + variance / (8 * Math.PI * pull * pull);
        }
        functions.log(work);
        double perpetual = top + work[ROW - 1];
        for (int i = 0; i < depths.length; i++) {
            double near = deviation * scheme.nodeRoots[i];
            double free = near
                    * (0.64
                            + (Math.sqrt(work[i]) - 0.64)
                                    * near
                                    * near
                                    / (near * near - top * (0.6 * near - 0.3 * top)));
            depths[i] = perpetual * free / Math.sqrt(perpetual * perpetual + free * free);
            squares[i] = depths[i] * depths[i];
        }
    }

    private void weigh(Collocation.Row row, double flow, double[] out) {
        for (int k = 0; k < ROW; k++) {
            out[k] = -flow * row.roots()[k] * row.roots()[k];
        }
        functions.exp(out);
        for (int k = 0; k < ROW; k++) {
            out[k] *= row.weights()[k] * flow + row.atExpiry()[k];
        }
    }

    /** Writes N(sign d+) and N(sign d-), of the level with its node's depth against the boundary, or at expiry against the strike. */
    private void probabilities(Collocation.Row row, double[] levels, int sign) {
        functions.rootOfSum(row.interpolation(), squares, there);
        double scale = sign / deviation;
        double spread = sign * deviation;
        double drift = scale * (rate - carry) + spread / 2;
        for (int k = 0; k < ROW; k++) {
            double root = row.roots()[k];
            double score = (there[k] + top * row.atExpiry()[k] - levels[row.nodes()[k]]) * scale * row.inverseRoots()[k]
                    + drift * root;
            plus[k] = score;
            minus[k] = score - spread * root;
        }
        functions.normal(plus, work);
        functions.normal(minus, work);
    }

    private void improve() {
        Arrays.fill(numerators, 0);
        Arrays.fill(denominators, 0);
        for (int row = 0; row < ofSpot.length; row++) {
            probabilities(scheme.equations[row], depths, 1);
            int[] nodes = scheme.equations[row].nodes();
            double[] strikes = ofStrike[row];
            double[] spots = ofSpot[row];
            for (int k = 0; k < ROW; ) {
                int node = nodes[k];
                double numerator = 0;
                double denominator = 0;
                for (; k < ROW && nodes[k] == node; k++) {
                    numerator += strikes[k] * minus[k];
                    denominator += spots[k] * plus[k];
                }
                numerators[node] += numerator;
                denominators[node] += denominator;
            }
        }
        for (int i = 0; i < depths.length; i++) {
            double next = top + FastMath.log(denominators[i] / numerators[i]);
            depths[i] = Math.max(depths[i] + RELAXATION * (next - depths[i]), depths[i] / 2);
            squares[i] = depths[i] * depths[i];
        }
    }

    /** The European put, plus the integral of r exp(-r s) N(-d-) - q S exp(-q s) N(-d+). */
    private double put(double spot) {
        double[] depth = {top - FastMath.log(spot)};
        if (depth[0] >= depths[depths.length - 1]) {
            return 1 - spot;
        }
        double sum = 0;
        for (Collocation.Row row : scheme.price) {
            probabilities(row, depth, -1);
            weigh(row, rate, numerators);
            weigh(row, carry, denominators);
            for (int k = 0; k < ROW; k++) {
                sum += numerators[k] * minus[k] - spot * denominators[k] * plus[k];
            }
        }
        return Math.max(sum, Math.max(0, 1 - spot));
    }
}
