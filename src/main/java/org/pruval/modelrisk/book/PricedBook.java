package org.pruval.modelrisk.book;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.pricing.Greeks;
import org.pruval.rates.NoteBook;

/**
 * The outcome of pricing some exposures of one underlying. Every position is in {@code positions} or {@code unvalued}.
 *
 * @param exposures netted over the positions that were valued
 * @param partials the slices of exposures that have more than one, still to be netted
 * @param notes null for options
 * @param unvalued the reason, by position id
 */
public record PricedBook(
        Map<String, PricedPosition> positions,
        Map<String, Measures> exposures,
        List<Partial> partials,
        Map<String, String> unvalued,
        @Nullable NoteBook notes) {

    public record Partial(String exposure, int slice, Valuation sum) {}

    /** @param quoted the chain quotes it, and every model's value was kept inside that bid and ask */
    public record PricedPosition(String method, int paths, boolean quoted, Measures measures, Greeks greeks) {}
}
