package org.pruval.rates.trade;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.rates.PaperPricer;

/**
 * One shard of a book on a swap curve. The lists are in the order of their names.
 *
 * @param trades of the positions that have a value
 * @param notes of those that the paper's measures apply to
 * @param partials the slices that are still to be netted with others of their exposure
 */
public record RatePrices(
        PricedBook book, List<TradeRisk> trades, List<PaperPricer.Priced> notes, List<Partial> partials) {
    public record Partial(String exposure, int slice, RateSum sum) {
        static final Comparator<Partial> ORDER =
                Comparator.comparing(Partial::exposure).thenComparingInt(Partial::slice);
    }

    /** The pieces of one shard, as if they had been priced at once. */
    public static RatePrices together(List<RatePrices> pieces) {
        return new RatePrices(
                PricedBook.together(pieces.stream().map(RatePrices::book).toList()),
                sorted(pieces, RatePrices::trades, Comparator.comparing(TradeRisk::id)),
                sorted(pieces, RatePrices::notes, Comparator.comparing(PaperPricer.Priced::id)),
                sorted(pieces, RatePrices::partials, Partial.ORDER));
    }

    private static <T> List<T> sorted(
            List<RatePrices> pieces, Function<RatePrices, List<T>> rows, Comparator<T> order) {
        return pieces.stream().map(rows).flatMap(List::stream).sorted(order).toList();
    }

    /** What it holds of these of its slices. */
    public RatePrices only(List<Slice> slices) {
        PricedBook own = book.only(slices);
        Set<Map.Entry<String, Integer>> wanted = slices.stream()
                .map(slice -> Map.entry(slice.exposure(), slice.number()))
                .collect(Collectors.toSet());
        return new RatePrices(
                own,
                trades.stream()
                        .filter(trade -> own.positions().containsKey(trade.id()))
                        .toList(),
                notes.stream()
                        .filter(note -> own.positions().containsKey(note.id()))
                        .toList(),
                partials.stream()
                        .filter(partial -> wanted.contains(Map.entry(partial.exposure, partial.slice)))
                        .toList());
    }
}
