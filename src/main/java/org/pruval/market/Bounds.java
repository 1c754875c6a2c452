package org.pruval.market;

import java.util.Arrays;
import java.util.Optional;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.product.Product;

/** The least and the most that one unit of a product can be worth under any model that admits no arbitrage. */
public record Bounds(double low, double high) {
    /** Empty for a product that has none worth testing. */
    public static Optional<Bounds> of(Product product, Curve curve) {
        double discount = curve.discount(product.years());
        if (product instanceof Product.Vanilla option) {
            return Optional.of(of(option, curve.forward(option.years()), discount));
        }
        if (product instanceof Product.Digital digital) {
            return Optional.of(new Bounds(0, discount * digital.payout()));
        }
        if (product instanceof Product.Barrier barrier) {
            return of(barrier.option(), curve)
                    .map(option -> new Bounds(0, option.high + barrier.rebate() * Math.max(1, discount)));
        }
        if (product instanceof Product.Asian asian) {
            double[] times = asian.fixings().times();
            double sum = asian.pastFixings() * asian.pastAverage()
                    + Arrays.stream(times).map(curve::forward).sum();
            return Optional.of(of(asian.option(), sum / (asian.pastFixings() + times.length), discount));
        }
        return Optional.empty();
    }

    /** By Jensen's inequality, an option is worth at least its payoff at the mean. */
    private static Bounds of(Product.Vanilla option, double mean, double discount) {
        return new Bounds(
                discount * option.type().payoff(mean, option.strike()),
                discount * (option.type() == OptionType.CALL ? mean : option.strike()));
    }

    /** @param slack a share of the upper bound */
    public boolean hold(double price, double slack) {
        return price >= low - slack * high && price <= high + slack * high;
    }

    public String describe() {
        return "its no-arbitrage bounds of " + Text.number(low) + " and " + Text.number(high);
    }
}
