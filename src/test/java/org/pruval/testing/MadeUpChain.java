package org.pruval.testing;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;

/** Option chains that look like an exchange's: spreads that widen with price, noise, and ticks. */
public final class MadeUpChain {
    private MadeUpChain() {}

    /** The true prices are the mean over {@code models}: free of arbitrage, and with several, in no one class. */
    public static String csv(
            List<Model> models, Curve curve, LocalDate today, List<LocalDate> expiries, double strikeStep, long seed) {
        Random random = new Random(seed);
        List<VanillaPricer> pricers =
                models.stream().map(model -> new VanillaPricer(model, curve)).toList();
        double tick = curve.spot() > 1000 ? 0.05 : 0.01;
        StringBuilder csv = new StringBuilder("type,strike,expiry,bid,ask\n");
        for (LocalDate expiry : expiries) {
            double years = Schedule.years(today, expiry);
            for (long step = Math.round(0.6 * curve.spot() / strikeStep);
                    step * strikeStep <= 1.4 * curve.spot();
                    step++) {
                for (OptionType type : OptionType.values()) {
                    European option = European.vanilla(type, step * strikeStep, years);
                    double price = pricers.stream()
                            .mapToDouble(pricer -> pricer.price(option))
                            .average()
                            .orElseThrow();
                    double spread = tick + 6e-5 * curve.spot() + 0.0012 * Math.sqrt(price * curve.spot());
                    double mid = price + spread * 0.5 * (random.nextDouble() - 0.5);
                    csv.append(Text.format(
                            "%s,%s,%s,%.2f,%.2f\n",
                            Names.of(type),
                            Text.number(option.strike()),
                            expiry,
                            Math.max(0, Math.floor((mid - spread / 2) / tick) * tick),
                            Math.ceil((mid + spread / 2) / tick) * tick));
                }
            }
        }
        return csv.toString();
    }
}
