package org.pruval.result.bank;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.spool.Spool;

/**
 * The netted positions in one instrument and scope. Prices are clean, in its own currency. Amounts are AVAs before aggregation.
 *
 * @param percent its prices are in per cent, and its size is a nominal
 * @param independentPrice null for a proxy's
 * @param exitPrice the prudent price, after close-out costs
 * @param line the AVA line of price uncertainty that holds it, if that is not its own
 * @param sources and {@code rows}: of each of the {@code prices} used, which are bids, asks or mids as {@code side} says
 */
public record InstrumentResult(
        String id,
        String instrument,
        @JsonDeserialize(as = Spool.class) List<String> positions,
        String currency,
        boolean percent,
        double size,
        double bookedPrice,
        @Nullable Double independentPrice,
        double prudentPrice,
        double exitPrice,
        double marketPriceUncertainty,
        @Nullable Double closeOutCosts,
        @Nullable Double concentration,
        @Nullable Integer exitDays,
        @Nullable Double misMark,
        @Nullable String proxy,
        @Nullable String line,
        String side,
        List<String> sources,
        int[] rows,
        double[] prices,
        int @Nullable [] spreadRows,
        int @Nullable [] staleRows,
        int @Nullable [] outrankedRows) {}
