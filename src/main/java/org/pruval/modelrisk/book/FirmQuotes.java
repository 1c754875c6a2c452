package org.pruval.modelrisk.book;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pruval.base.Interval;
import org.pruval.calibration.ExoticQuote;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.product.equity.American;
import org.pruval.product.equity.Digital;
import org.pruval.product.equity.Vanilla;

/** The bids and asks at which one underlying's products can be traded, for one unit. */
public final class FirmQuotes {
    private record Sized(double size, double bid, double ask) {
        Interval at(double other) {
            return new Interval(bid * (other / size), ask * (other / size));
        }
    }

    /** By the product of size one. */
    private final Map<EquityProduct, Sized> quotes = new HashMap<>();

    /** By the European option of the same terms. */
    private final Map<EquityProduct, Sized> listedAmerican = new HashMap<>();

    private final boolean american;
    private final Curve curve;

    public FirmQuotes(Market market, List<ExoticQuote> exotics) {
        curve = market.curve();
        exotics.stream()
                .filter(quote -> quote.consensus() == null)
                .forEach(quote -> quotes.put(
                        quote.product().ofSizeOne(), new Sized(quote.product().size(), quote.bid(), quote.ask())));
        american = market.american() != null;
        (american ? market.americanQuotes() : market.firmQuotes())
                .forEach((option, quote) -> (american ? listedAmerican : quotes)
                        .put(
                                new Vanilla(option.type(), option.strike(), option.years()),
                                new Sized(1, quote.bid(), quote.ask())));
    }

    /** What is left of a product, such as the vanilla of a barrier that has knocked in. */
    public EquityProduct instrument(EquityProduct product) {
        return (product instanceof American && (american || quotes.containsKey(product)))
                        || !(product.claim(curve) instanceof European claim)
                ? product
                : claim.digital()
                        ? new Digital(claim.type(), claim.strike(), claim.years(), claim.payout())
                        : new Vanilla(claim.type(), claim.strike(), claim.years());
    }

    /** Whether the chain has the same option, but American. */
    public boolean listsOnlyAmerican(Vanilla option) {
        return listedAmerican.containsKey(option) && !quotes.containsKey(option);
    }

    /** Where its value must lie: inside its own quote; else a European option below the American ask, and an American one above the European bid. */
    public Interval limits(EquityProduct product) {
        Sized cheaper = product instanceof American option ? quotes.get(option.option()) : null;
        Sized dearer = listedAmerican.get(instrument(product));
        return of(product)
                .orElse(new Interval(
                        cheaper == null ? Double.NEGATIVE_INFINITY : cheaper.bid(),
                        dearer == null ? Double.POSITIVE_INFINITY : dearer.ask()));
    }

    /** Empty too for a product whose payment is already known. */
    public Optional<Interval> of(EquityProduct product) {
        return product.claim(curve) instanceof Claim.Cash
                ? Optional.empty()
                : Optional.ofNullable(product instanceof American option ? listedAmerican.get(option.option()) : null)
                        .or(() -> Optional.ofNullable(
                                quotes.get(instrument(product).ofSizeOne())))
                        .map(quote -> quote.at(product.size()));
    }
}
