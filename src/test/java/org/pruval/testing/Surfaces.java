package org.pruval.testing;

import java.util.ArrayList;
import java.util.List;
import org.pruval.calibration.surface.SurfaceFit;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.local.LocalStochasticVol;
import org.pruval.model.local.Surface;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;

/** Surfaces through a model's own prices. */
public final class Surfaces {
    /** Schoutens, Simons and Tistaert's (2003) fit to the Euro Stoxx 50. */
    public static final Heston EUROSTOXX = new Heston(0.0654, 0.6067, 0.0707, 0.2928, -0.7571);

    private Surfaces() {}

    /** Exact single prices from a week to the horizon, over about six deviations below the forward and four above. */
    public static List<Quote> quotes(Model model, Curve curve, double horizon) {
        VanillaPricer pricer = new VanillaPricer(model, curve);
        List<Quote> quotes = new ArrayList<>();
        for (double years = horizon; years > 0.015; years /= 1.25) {
            for (int i = -24; i <= 15; i++) {
                double strike = curve.forward(years) * Math.exp(0.45 * Math.sinh(i / 12.0) * Math.sqrt(years));
                OptionType type = i < 0 ? OptionType.PUT : OptionType.CALL;
                double price = pricer.price(European.vanilla(type, strike, years));
                if (price > 1e-6 * curve.spot()) {
                    quotes.add(new Quote(quotes.size(), "", type, strike, years, price, price));
                }
            }
        }
        return quotes;
    }

    public static Surface of(Model model, double horizon) {
        Curve curve = Curve.flat(100, 0, 0);
        return new SurfaceFit(quotes(model, curve, horizon), curve).surface();
    }

    public static Model mixed(Surface surface, double[] heston, double mixing) {
        return new LocalStochasticVol(
                surface,
                new LocalStochasticVol.Variance(heston[0], heston[1], heston[2], heston[3], heston[4], mixing));
    }
}
