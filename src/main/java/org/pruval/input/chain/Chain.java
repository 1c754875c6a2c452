package org.pruval.input.chain;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
        Map<List<Object>, Double> volumes) {}
