package org.pruval.asset.equity;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.InputFile;
import org.pruval.input.chain.Chain;
import org.pruval.input.chain.ChainReader;
import org.pruval.input.chain.DividendsReader;
import org.pruval.input.chain.VolatilityMatrix;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.TableFormat;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.market.Market;
import org.pruval.market.MarketTerms;
import org.pruval.market.RawQuote;
import org.pruval.market.screen.Screening;
import org.pruval.store.Hashed;

/**
 * All that a screened chain depends on. As for a step, the record's JSON is its key for reuse, and the chain is read from
 * its components alone.
 */
record ChainInputs(
        String name,
        LocalDate today,
        TableFormat tables,
        RunFile.Underlying underlying,
        BenchmarkRule benchmark,
        BusinessCalendar calendar,
        @Nullable Curve discounts,
        Hashed<InputFile> quotes,
        @Nullable Hashed<InputFile> dividends) {

    Optional<Chain> chain(Problems problems) {
        return ChainReader.read(
                        quotes.value(), name, today, tables, underlying.mapping(), underlying.expiry(), problems)
                .map(read -> read.withMorning(underlying.settledInTheMorning()));
    }

    /** @param place of the underlying in the run file */
    Optional<Market> market(Problems place) {
        return chain(place).flatMap(chain -> screened(chain, place));
    }

    private Optional<Market> screened(Chain chain, Problems place) {
        int before = place.errorCount();
        if (chain.date() != null && !chain.date().equals(today)) {
            place.at(underlying.quotes(), null)
                    .warning(
                            "chain-date",
                            "the chain is dated " + chain.date() + ", but the valuation date is " + today
                                    + ". Check that it is the right file.");
        }
        Double spot = underlying.spot() != null ? underlying.spot() : chain.spot();
        List<Dividend> paid = dividends == null
                ? List.of()
                : DividendsReader.read(
                        dividends.value(), requireNonNullElse(spot, chain.middleStrike()), today, tables, place);
        if (place.errorCount() > before) {
            return Optional.empty();
        }
        MarketTerms terms = new MarketTerms(
                name,
                today,
                spot,
                discounts,
                underlying.dividendYield(),
                paid,
                underlying.exerciseStyle() != null ? underlying.exerciseStyle() : chain.exercise());
        Problems here = place.about(name);
        List<RawQuote> raw = chain.matrix() == null ? chain.quotes() : ofMatrix(chain.matrix(), terms, here);
        return place.errorCount() > before ? Optional.empty() : Screening.of(raw, terms, benchmark, here);
    }

    private List<RawQuote> ofMatrix(VolatilityMatrix matrix, MarketTerms terms, Problems here) {
        Optional<Curve> curve = terms.givenCurve();
        if (curve.isEmpty()) {
            here.error(
                    "missing-key",
                    "a matrix of volatilities implies no forward. Give spot, and rate or curve, in the run file.");
        }
        return curve.map(given -> matrix.quotes(underlying.surfaceAxis(), given, today, calendar))
                .orElse(List.of());
    }
}
