package org.pruval.rates.trade;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pruval.modelrisk.book.Valuation;

/**
 * Some positions of one exposure, added model by model.
 *
 * @param fitted by member of the set: for how many of them it reprices the hedges
 * @param withThePapers the paper's models price them all
 */
public record RateSum(Valuation valuation, int[] fitted, boolean withThePapers) {
    static RateSum of(Valuation valuation, BitSet fits, RateModelSet set, boolean withThePapers) {
        return new RateSum(
                valuation,
                IntStream.range(0, set.members())
                        .map(member -> fits.get(member) ? 1 : 0)
                        .toArray(),
                withThePapers);
    }

    RateSum plus(RateSum other) {
        return new RateSum(
                valuation.plus(other.valuation),
                IntStream.range(0, fitted.length)
                        .map(member -> fitted[member] + other.fitted[member])
                        .toArray(),
                withThePapers && other.withThePapers);
    }

    /** The models that reprice the hedges of the most positions: as a rule, of all. */
    RateEnsemble ensemble(RateModelSet set) {
        int most = Arrays.stream(fitted).max().orElseThrow();
        BitSet fits = new BitSet();
        IntStream.range(0, fitted.length)
                .filter(member -> fitted[member] == most)
                .forEach(fits::set);
        return RateEnsemble.of(set, fits, withThePapers);
    }
}
