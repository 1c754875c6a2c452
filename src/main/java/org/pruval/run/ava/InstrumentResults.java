package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.price.Instrument;
import org.pruval.prudent.price.PriceBook;
import org.pruval.prudent.price.PriceRange;
import org.pruval.result.bank.InstrumentResult;
import org.pruval.result.bank.PriceSourceResult;

/** What the result shows of the instruments that are assessed by price. */
final class InstrumentResults {
    private InstrumentResults() {}

    static List<InstrumentResult> of(PrudentValuation valuation) {
        IdentityHashMap<Assessment, Double> avas = new IdentityHashMap<>();
        valuation.lines.forEach(line -> avas.put(line.exposure(), line.ava()));
        Set<String> concentrated = new HashSet<>();
        return valuation.byPrice.exposures().stream()
                .map(exposure -> {
                    Function<Category, @Nullable Double> ava = category -> exposure.line(category)
                            .map(line -> avas.getOrDefault(line, 0.0))
                            .orElse(null);
                    Instrument instrument = exposure.instrument;
                    PriceRange range = exposure.side.range();
                    Instrument.Proxy proxy = exposure.side.proxy();
                    // An instrument's concentration stands with the first of its scopes.
                    Assessment depth = concentrated.add(instrument.name())
                            ? valuation.byPrice.concentrations().get(instrument.name())
                            : null;
                    return new InstrumentResult(
                            exposure.id,
                            instrument.name(),
                            Views.mapped(
                                    exposure.securities,
                                    security -> security.part().id()),
                            instrument.currency(),
                            instrument.percent(),
                            exposure.size,
                            exposure.booked,
                            proxy == null ? range.independent() : null,
                            exposure.prudent(),
                            exposure.exitPrice(),
                            requireNonNull(ava.apply(Category.MARKET_PRICE_UNCERTAINTY)),
                            ava.apply(Category.CLOSE_OUT_COSTS),
                            depth == null ? null : avas.getOrDefault(depth, 0.0),
                            depth == null
                                    ? null
                                    : requireNonNull(depth.detail().concentration())
                                            .exitDays(),
                            ava.apply(Category.MIS_MARK),
                            proxy == null ? null : proxy.name(),
                            valuation
                                    .pools
                                    .poolOf()
                                    .get(exposure.line(Category.MARKET_PRICE_UNCERTAINTY)
                                            .orElseThrow()),
                            !range.exit() ? "mid" : exposure.side.equals(instrument.bids()) ? "bid" : "ask",
                            range.sources(),
                            range.rows(),
                            range.levels(),
                            any(range.spreadRows()),
                            any(instrument.stale()),
                            any(instrument.outranked()));
                })
                .toList();
    }

    private static int @Nullable [] any(int[] rows) {
        return rows.length == 0 ? null : rows;
    }

    static List<PriceSourceResult> sources(PriceBook book) {
        return book.sources().entrySet().stream()
                .map(source -> PriceSourceResult.of(source.getKey(), source.getValue()))
                .toList();
    }
}
