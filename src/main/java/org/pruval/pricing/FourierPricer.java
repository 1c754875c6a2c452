package org.pruval.pricing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pruval.market.Curve;
import org.pruval.model.Model;

/** Present values of European claims under one model. Each expiry is integrated once. For one thread. */
public final class FourierPricer {
    private final Model model;
    private final Curve curve;
    private final Map<Double, FourierSlice> slices = new HashMap<>();

    public FourierPricer(Model model, Curve curve) {
        this.model = model;
        this.curve = curve;
    }

    public double price(European claim) {
        return price(
                claim,
                slices.computeIfAbsent(claim.years(), years -> FourierSlice.of(model, years)),
                curve.forward(claim.years()),
                curve.discount(claim.years()));
    }

    /** Claims of one expiry, from a slice at it. */
    public static double[] prices(List<European> claims, FourierSlice slice, double forward, double discount) {
        double[] moneyness = new double[claims.size()];
        Arrays.setAll(moneyness, i -> claims.get(i).strike() / forward);
        double[] prices = slice.timeValues(moneyness);
        Arrays.setAll(
                prices,
                i -> claims.get(i).digital()
                        ? price(claims.get(i), slice, forward, discount)
                        : discount * (forward * (claims.get(i).type().payoff(1, moneyness[i]) + prices[i])));
        return prices;
    }

    private static double price(European claim, FourierSlice slice, double forward, double discount) {
        double moneyness = claim.strike() / forward;
        return discount
                * (claim.digital()
                        ? claim.payout() * slice.digital(claim.type(), moneyness)
                        : forward * slice.vanilla(claim.type(), moneyness));
    }
}
