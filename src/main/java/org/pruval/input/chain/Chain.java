package org.pruval.input.chain;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.contract.Expiry;
import org.pruval.market.RawQuote;

/**
 * An option chain as read.
 *
 * @param volumes by row and type
 * @param spot and {@code date} are null where the file does not say
 */
public record Chain(
        List<RawQuote> quotes,
        @Nullable Double spot,
        @Nullable LocalDate date,
        Map<List<Object>, Double> volumes) {

    /** With these series settled at the open of their last day. */
    public Chain withMorning(Collection<String> series) {
        Set<String> folded = series.stream().map(Names::fold).collect(Collectors.toSet());
        return new Chain(
                quotes.stream()
                        .map(quote ->
                                folded.contains(Names.fold(quote.series())) ? quote.earlier(Expiry.MORNING) : quote)
                        .toList(),
                spot,
                date,
                volumes);
    }
}
