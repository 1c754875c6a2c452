package org.pruval.market;

import org.pruval.base.Text;
import org.pruval.contract.OptionType;

/** The least and the most that one unit of a product can be worth under any model that admits no arbitrage. */
public record Bounds(double low, double high) {

    /** By Jensen's inequality, an option is worth at least its payoff at the mean of what it is written on. */
    public static Bounds ofOption(OptionType type, double strike, double mean, double discount) {
        return new Bounds(discount * type.payoff(mean, strike), discount * (type == OptionType.CALL ? mean : strike));
    }

    /** @param slack a share of the upper bound */
    public boolean hold(double price, double slack) {
        return price >= low - slack * high && price <= high + slack * high;
    }

    public String describe() {
        return "its no-arbitrage bounds of " + Text.number(low) + " and " + Text.number(high);
    }
}
