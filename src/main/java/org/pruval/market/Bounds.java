package org.pruval.market;

import org.pruval.base.Text;
import org.pruval.contract.OptionType;

/** The least and the most that one unit of a product can be worth under any model that admits no arbitrage. */
public record Bounds(double low, double high) {

    /** By Jensen's inequality, an option is worth at least its payoff at the mean of what it is written on. */
    public static Bounds ofOption(OptionType type, double strike, double mean, double discount) {
        return new Bounds(discount * type.payoff(mean, strike), discount * (type == OptionType.CALL ? mean : strike));
    }

    /** What a tolerance is a share of: the larger bound that is finite. */
    public double scale() {
        return Math.max(Math.abs(low), Double.isFinite(high) ? high : 0);
    }

    /** @param slack a share of the {@link #scale} */
    public boolean hold(double price, double slack) {
        return price >= low - slack * scale() && price <= high + slack * scale();
    }

    public String describe() {
        return "its no-arbitrage bounds of " + Text.number(low) + " and "
                + (Double.isFinite(high) ? Text.number(high) : "infinity");
    }
}
