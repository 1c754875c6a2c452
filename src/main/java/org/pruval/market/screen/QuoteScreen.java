package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.market.Quote;
import org.pruval.market.RawQuote;
import org.pruval.market.Rejection;
import org.pruval.market.Rejection.Reason;

/** The checks that need nothing but the quotes as the file gives them. */
final class QuoteScreen {
    private record Contract(String series, OptionType type, double strike, double years) {}

    private QuoteScreen() {}

    static List<RawQuote> readable(List<RawQuote> raw, Findings findings) {
        // A file that gives every price twice has no spreads; in any other, bid = ask is a locked market.
        boolean spreads =
                raw.stream().anyMatch(quote -> quote.bid() != null && quote.ask() != null && quote.ask() > quote.bid());
        List<RawQuote> kept = new ArrayList<>();
        Map<String, List<RawQuote>> others = new TreeMap<>();
        for (RawQuote quote : raw) {
            Rejection fault = fault(quote, spreads);
            if (quote.otherContract() != null) {
                others.computeIfAbsent(quote.otherContract(), why -> new ArrayList<>())
                        .add(quote);
                findings.rejections.add(quote.reject(Reason.OTHER_CONTRACT, quote.otherContract()));
            } else if (fault != null) {
                findings.rejections.add(fault);
            } else {
                kept.add(quote);
            }
        }
        others.forEach((why, quotes) -> findings.problems.warning(
                "other-contract",
                Text.format(
                        "%s, so its %s, from row %d of the chain, are set aside. To value that contract, give it an underlying and a chain of its own.",
                        why, Text.count(quotes.size(), "quote"), quotes.get(0).row())));
        return kept;
    }

    /** The first quote of each option. */
    static List<Quote> distinct(List<Quote> quotes, List<Rejection> rejections) {
        Map<Contract, Quote> kept = new LinkedHashMap<>();
        for (Quote quote : quotes) {
            Quote first =
                    kept.putIfAbsent(new Contract(quote.series(), quote.type(), quote.strike(), quote.years()), quote);
            if (first != null) {
                rejections.add(quote.reject(Reason.DUPLICATE, "row " + first.row() + " quotes the same option"));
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
