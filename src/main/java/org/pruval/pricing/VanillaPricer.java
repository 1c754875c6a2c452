package org.pruval.pricing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pruval.base.Parallel;
import org.pruval.market.Curve;
import org.pruval.model.DividendSmile;
import org.pruval.model.Model;
import org.pruval.model.Smile;

/** Present values of European claims under one model. Each expiry's smile is made once. For one thread. */
public final class VanillaPricer {
    private final Model model;
    private final Curve curve;
    private final Map<Double, Smile> smiles = new HashMap<>();

    public VanillaPricer(Model model, Curve curve) {
        this.model = model;
        this.curve = curve;
    }

    public Model model() {
        return model;
    }

    public double price(European claim) {
        return price(
                claim,
                smiles.computeIfAbsent(
                        claim.years(), years -> DividendSmile.of(model.smile(years, Smile.Accuracy.EXACT), curve)),
                curve.forward(claim.years()),
                curve.discount(claim.years()));
    }

    /** Claims of one expiry, by claim and model. */
    public static double[][] prices(List<European> claims, List<Model> models, Curve curve) {
        double years = claims.get(0).years();
        double forward = curve.forward(years);
        double discount = curve.discount(years);
        double[][] prices = new double[claims.size()][models.size()];
        Parallel.forEach(models.size(), model -> {
            double[] underModel = prices(
                    claims,
                    DividendSmile.of(models.get(model).smile(years, Smile.Accuracy.EXACT), curve),
                    forward,
                    discount);
            for (int i = 0; i < prices.length; i++) {
                prices[i][model] = underModel[i];
            }
        });
        return prices;
    }

    /** Claims of one expiry, from a smile at it. */
    private static double[] prices(List<European> claims, Smile smile, double forward, double discount) {
        double[] moneyness = new double[claims.size()];
        Arrays.setAll(moneyness, i -> claims.get(i).strike() / forward);
        double[] prices = smile.timeValues(moneyness);
        Arrays.setAll(
                prices,
                i -> claims.get(i).digital()
                        ? price(claims.get(i), smile, forward, discount)
                        : discount * (forward * (claims.get(i).type().payoff(1, moneyness[i]) + prices[i])));
        return prices;
    }

    private static double price(European claim, Smile smile, double forward, double discount) {
        double moneyness = claim.strike() / forward;
        return discount
                * (claim.digital()
                        ? claim.payout() * smile.digital(claim.type(), moneyness)
                        : forward * smile.vanilla(claim.type(), moneyness));
    }
}
