package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pruval.asset.MarketReader;
import org.pruval.base.Problems;
import org.pruval.contract.Product;
import org.pruval.input.chain.Chain;
import org.pruval.input.chain.ChainReader;
import org.pruval.input.chain.ContributorsReader;
import org.pruval.input.chain.DividendsReader;
import org.pruval.input.chain.VolatilityMatrix;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.EarlierRun;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.input.runfile.SettingsCheck;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.market.Market;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;
import org.pruval.market.RawQuote;
import org.pruval.market.screen.Screening;
import org.pruval.product.Position;

/** Reads option chains with their exotic quotes, contributors and prior, and holds the positions against them. */
final class EquityReader implements MarketReader {
    private final RunFiles files;
    private final RunFile run;
    private final Problems problems;
    private final boolean knownModels;
    private final Map<String, List<ExoticsReader.Entry>> exotics = new TreeMap<>();
    private final Map<String, Map<String, Map<String, Double>>> earlier;
    private final Map<String, Market> markets = new TreeMap<>();
    private final OptionBookCheck book;

    EquityReader(RunFiles files) {
        this.files = files;
        run = files.run;
        problems = files.problems;
        book = new OptionBookCheck(run, problems);
        SettingsCheck.models(run.modelRisk(), key -> files.at("modelRisk", key));
        knownModels = problems.errorCount() == 0;
        run.underlyings()
                .forEach((name, underlying) -> files.file(
                                underlying.exoticQuotes(), "underlyings", name, "exoticQuotes")
                        .ifPresent(file -> exotics.put(name, ExoticsReader.read(file, name, files))));
        earlier = Optional.ofNullable(run.modelRisk().prior())
                .flatMap(prior -> files.file(EarlierRun.resultIn(prior.run()), "modelRisk", "prior"))
                .map(file -> EarlierRun.fits(file, run, files.problems))
                .orElse(Map.of());
    }

    @Override
    public void read(String name) {
        market(name, requireNonNull(run.underlyings().get(name))).ifPresent(market -> markets.put(name, market));
    }

    @Override
    public void check(PositionsReader.Entry entry, Product product, Problems here) {
        book.add(entry);
    }

    @Override
    public Reading finish(List<Position> positions) {
        markets.forEach((name, market) ->
                book.check(name, market, files.calendar(name), exotics.getOrDefault(name, List.of())));
        if (knownModels && run.valuation()) {
            SettingsCheck.martingales(run.modelRisk(), positions, files.at("modelRisk"));
        }
        Map<String, EquityData> data = new TreeMap<>();
        markets.forEach((name, market) -> data.put(
                name,
                new EquityData(
                        name,
                        market,
                        exotics.getOrDefault(name, List.of()),
                        earlier.getOrDefault(name, Map.of()),
                        contributors(name, market),
                        files.calendar(name))));
        return new Reading(data, book.unvalued, book.marks, book.misMarks);
    }

    private List<Quote> contributors(String name, Market market) {
        return files.file(
                        requireNonNull(run.underlyings().get(name)).contributors(), "underlyings", name, "contributors")
                .map(file -> ContributorsReader.read(file, name, market, run, problems))
                .orElse(List.of());
    }

    private Optional<Market> market(String name, RunFile.Underlying underlying) {
        Problems here = files.at("underlyings", name).about(name);
        int before = problems.errorCount();
        if (underlying.quotes() == null) {
            if (!run.servesBranch(underlying) && (run.valuation() || run.marketRisk() == null)) {
                here.error("missing-key", "quotes is missing. Give the path of its option chain.");
            }
            return Optional.empty();
        }
        Curve discounts = files.discounts(name);
        Chain chain = files.file(underlying.quotes(), "underlyings", name, "quotes")
                .flatMap(file -> ChainReader.read(
                        file,
                        name,
                        run.valuationDate(),
                        run.tables(),
                        underlying.mapping(),
                        underlying.expiry(),
                        problems))
                .map(read -> read.withMorning(underlying.settledInTheMorning()))
                .orElse(null);
        if (chain == null || problems.errorCount() > before) {
            return Optional.empty();
        }
        if (chain.date() != null && !chain.date().equals(run.valuationDate())) {
            problems.at(underlying.quotes(), null)
                    .warning(
                            "chain-date",
                            "the chain is dated " + chain.date() + ", but the valuation date is " + run.valuationDate()
                                    + ". Check that it is the right file.");
        }
        Double spot = underlying.spot() != null ? underlying.spot() : chain.spot();
        List<Dividend> dividends = files.file(underlying.dividends(), "underlyings", name, "dividends")
                .map(file -> DividendsReader.read(file, requireNonNullElse(spot, chain.middleStrike()), run, problems))
                .orElse(List.of());
        if (problems.errorCount() > before) {
            return Optional.empty();
        }
        MarketTerms terms = new MarketTerms(
                name,
                run.valuationDate(),
                spot,
                discounts,
                underlying.dividendYield(),
                dividends,
                underlying.exerciseStyle() != null ? underlying.exerciseStyle() : chain.exercise());
        List<RawQuote> quotes =
                chain.matrix() == null ? chain.quotes() : ofMatrix(chain.matrix(), terms, underlying, here);
        if (problems.errorCount() > before) {
            return Optional.empty();
        }
        Optional<Market> market = Screening.of(quotes, terms, run.modelRisk().benchmark(), here);
        if (market.isPresent() && !market.get().benchmark().stream().allMatch(Quote::twoSided)) {
            SettingsCheck.spreads(run.modelRisk(), name, key -> files.at("modelRisk", key));
        }
        return market;
    }

    private List<RawQuote> ofMatrix(
            VolatilityMatrix matrix, MarketTerms terms, RunFile.Underlying underlying, Problems here) {
        Optional<Curve> curve = terms.givenCurve();
        if (curve.isEmpty()) {
            here.error(
                    "missing-key",
                    "a matrix of volatilities implies no forward. Give spot, and rate or curve, in the run file.");
        }
        return curve.map(given -> matrix.quotes(
                        underlying.surfaceAxis(), given, terms.today(), files.calendar(terms.underlying())))
                .orElse(List.of());
    }
}
