package org.pruval.input.chain;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.contract.Exercise;
import org.pruval.contract.Expiry;
import org.pruval.market.RawQuote;

/**
 * An option chain as read.
 *
 * @param volumes by row and type
 * @param spot and {@code date} and {@code exercise}: null where the file does not say
 * @param matrix if the file is one; there are then no quotes, as its strikes need the forwards
 */
public record Chain(
        List<RawQuote> quotes,
        @Nullable Double spot,
        @Nullable LocalDate date,
        Map<List<Object>, Double> volumes,
        @Nullable Exercise exercise,
        @Nullable VolatilityMatrix matrix) {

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
                volumes,
                exercise,
                matrix);
    }

    /** It stands for a spot that is not known. */
    public double middleStrike() {
        return quotes.stream()
                .mapToDouble(RawQuote::strike)
                .sorted()
                .skip(quotes.size() / 2)
                .findFirst()
                .orElse(Double.MAX_VALUE);
    }
}
