package org.pruval.market;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.market.Rejection.Reason;
import org.pruval.product.OptionType;

/** The checks that need nothing but the quote itself. */
final class QuoteScreen {
    private record Contract(String series, OptionType type, double strike, double years) {}

    private QuoteScreen() {}

    static List<RawQuote> readable(List<RawQuote> raw, List<Rejection> rejections) {
        // A file that gives every price twice has no spreads; in any other, bid = ask is a locked market.
        boolean spreads =
                raw.stream().anyMatch(quote -> quote.bid() != null && quote.ask() != null && quote.ask() > quote.bid());
        Map<Contract, RawQuote> kept = new LinkedHashMap<>();
        for (RawQuote quote : raw) {
            Rejection fault = fault(quote, spreads);
            if (fault == null) {
                RawQuote first = kept.putIfAbsent(
                        new Contract(quote.series(), quote.type(), quote.strike(), quote.years()), quote);
                fault = first == null
                        ? null
                        : quote.reject(Reason.DUPLICATE, "row " + first.row() + " quotes the same option");
            }
            if (fault != null) {
                rejections.add(fault);
            }
        }
        return List.copyOf(kept.values());
    }

    private static @Nullable Rejection fault(RawQuote quote, boolean spreads) {
        if (quote.years() <= 0) {
            return quote.reject(Reason.EXPIRED, "expires on or before the valuation date");
        }
        if (quote.stale()) {
            return quote.reject(Reason.STALE, "dated otherwise than the rest of the chain");
        }
        Double bid = quote.bid();
        Double ask = quote.ask();
        if (!spreads && (bid == null || ask == null)) {
            Double single = quote.price() != null ? quote.price() : quote.impliedVol();
            return single != null && single > 0 ? null : quote.reject(Reason.EMPTY, "no price");
        }
        if (ask == null || ask <= 0) {
            return quote.reject(Reason.EMPTY, "no ask");
        }
        if (bid == null || bid <= 0) {
            return quote.reject(Reason.EMPTY, "no bid");
        }
        if (bid > ask) {
            return quote.reject(Reason.CROSSED, "the bid is above the ask");
        }
        return spreads && bid >= ask ? quote.reject(Reason.CROSSED, "locked: the bid equals the ask") : null;
    }
}
