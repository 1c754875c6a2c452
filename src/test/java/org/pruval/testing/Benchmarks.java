package org.pruval.testing;

import java.util.ArrayList;
import java.util.List;
import org.pruval.calibration.Benchmark;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Bates;
import org.pruval.model.Heston;
import org.pruval.model.Model;
import org.pruval.pricing.European;
import org.pruval.pricing.FourierPricer;
import org.pruval.product.OptionType;

/** Benchmarks whose truth is known. */
public final class Benchmarks {
    private Benchmarks() {}

    /** The market of the thesis's simulation study (4.2): 84 calls under Bates, without spreads. */
    public static Benchmark thesis(double kappa, double lambda) {
        return calls(
                new Bates(new Heston(0.006, kappa, 0.05, 0.6, -0.8), lambda, -0.07, 0.04), 0, 2, 1 / 12.0, 0.5, 1, 2);
    }

    /** Strikes from 80 to 120 on a spot of 100, at a rate of 1%. */
    public static Benchmark calls(Model model, double spread, int strikeStep, double... expiries) {
        Curve curve = Curve.flat(100, 0.01, 0);
        FourierPricer pricer = new FourierPricer(model, curve);
        List<Quote> quotes = new ArrayList<>();
        for (double years : expiries) {
            for (int strike = 80; strike <= 120; strike += strikeStep) {
                double price = pricer.price(European.vanilla(OptionType.CALL, strike, years));
                quotes.add(new Quote(
                        quotes.size(), "", OptionType.CALL, strike, years, price - spread / 2, price + spread / 2));
            }
        }
        return new Benchmark(quotes, curve);
    }
}
