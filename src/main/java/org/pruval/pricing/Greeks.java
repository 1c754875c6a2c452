package org.pruval.pricing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pruval.market.Black;
import org.pruval.market.Curve;

/**
 * Black's delta and vegas of the European options that hedge a claim, each at the implied volatility that a model gives
 * it. A path-dependent claim's hedge is its exact part and its control variates.
 *
 * @param delta for one unit of spot
 */
public record Greeks(double delta, List<Vega> vegas) {
    /** A digital is a spread this far to each side of its strike, so that it is exposed to the skew. */
    private static final double DIGITAL_WIDTH = 0.01;

    /** @param amount for one unit of volatility: 100 points */
    public record Vega(double years, double strike, double amount) {}

    /** @param linearDelta of the part that is no option */
    public static Greeks of(Map<European, Double> hedge, double linearDelta, VanillaPricer pricer, Curve curve) {
        double delta = linearDelta;
        List<Vega> vegas = new ArrayList<>();
        for (Map.Entry<European, Double> entry : asVanillas(hedge).entrySet()) {
            European option = entry.getKey();
            double forward = curve.forward(option.years());
            double discount = curve.discount(option.years());
            double deviation =
                    Black.deviation(option.type(), forward, option.strike(), pricer.price(option) / discount, 0);
            delta += entry.getValue()
                    * discount
                    * forward
                    / curve.spot()
                    * Black.delta(option.type(), forward, option.strike(), deviation);
            if (deviation > 0) {
                vegas.add(new Vega(
                        option.years(),
                        option.strike(),
                        entry.getValue()
                                * discount
                                * Black.vega(forward, option.strike(), deviation)
                                * Math.sqrt(option.years())));
            }
        }
        return new Greeks(delta, vegas);
    }

    /**
     * Adds what the hedge misses under Black-Scholes. The missing vega is shared in proportion to the size of the hedge's.
     *
     * @param flat the same hedge's Greeks under the pricer of {@code total}
     */
    Greeks completed(Bumps.Total total, Greeks flat) {
        double missing =
                total.vega() - flat.vegas.stream().mapToDouble(Vega::amount).sum();
        double gross =
                vegas.stream().mapToDouble(vega -> Math.abs(vega.amount())).sum();
        return new Greeks(
                requireNonNullElse(total.nearBarrier(), delta + total.delta() - flat.delta),
                vegas.stream()
                        .map(vega -> new Vega(
                                vega.years(),
                                vega.strike(),
                                vega.amount()
                                        + missing * (gross > 0 ? Math.abs(vega.amount()) / gross : 1.0 / vegas.size())))
                        .toList());
    }

    public Greeks times(double units) {
        return new Greeks(
                units * delta,
                vegas.stream()
                        .map(vega -> new Vega(vega.years(), vega.strike(), units * vega.amount()))
                        .toList());
    }

    private static Map<European, Double> asVanillas(Map<European, Double> hedge) {
        Map<European, Double> vanillas = new LinkedHashMap<>();
        hedge.forEach((claim, weight) -> {
            if (!claim.digital()) {
                vanillas.merge(claim, weight, Double::sum);
                return;
            }
            double width = DIGITAL_WIDTH * claim.strike() * Math.min(1, 2 * Math.sqrt(claim.years()));
            for (int side : new int[] {-1, 1}) {
                vanillas.merge(
                        European.vanilla(claim.type(), claim.strike() + side * width, claim.years()),
                        -side * claim.type().sign() * weight * claim.payout() / (2 * width),
                        Double::sum);
            }
        });
        return vanillas;
    }
}
