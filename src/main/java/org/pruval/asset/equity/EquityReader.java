package org.pruval.asset.equity;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.MarketIndex;
import org.pruval.asset.MarketReader;
import org.pruval.base.Problems;
import org.pruval.contract.Product;
import org.pruval.input.InputFile;
import org.pruval.input.chain.ContributorsReader;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.EarlierRun;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.input.runfile.SettingsCheck;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.product.Position;
import org.pruval.store.Hashed;

/** Reads option chains with their exotic quotes, contributors and prior, and holds the positions against them. */
final class EquityReader implements MarketReader {
    private final RunFiles files;
    private final MarketIndex index;
    private final RunFile run;
    private final Problems problems;
    private final boolean knownModels;
    private final Map<String, List<ExoticsReader.Entry>> exotics = new TreeMap<>();
    private final Map<String, Map<String, Map<String, Double>>> earlier;
    private final Map<String, Market> markets = new TreeMap<>();
    private final OptionBookCheck book;

    EquityReader(RunFiles files, MarketIndex index) {
        this.index = index;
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
        Problems place = files.at("underlyings", name);
        if (underlying.quotes() == null) {
            if (!run.servesBranch(underlying) && (run.valuation() || run.marketRisk() == null)) {
                place.about(name).error("missing-key", "quotes is missing. Give the path of its option chain.");
            }
            return Optional.empty();
        }
        int before = problems.errorCount();
        Optional<ChainInputs> inputs = inputs(name, underlying);
        if (problems.errorCount() > before) {
            // For its own faults, so that the user sees all at once.
            inputs.ifPresent(given -> given.chain(place));
            return Optional.empty();
        }
        Optional<Market> market = inputs.flatMap(given -> index.find(name, given, EquityData.class, place)
                .map(EquityData::market)
                .or(() -> screen(given, place)));
        if (market.isPresent() && !market.get().benchmark().stream().allMatch(Quote::twoSided)) {
            SettingsCheck.spreads(run.modelRisk(), name, key -> files.at("modelRisk", key));
        }
        return market;
    }

    private Optional<ChainInputs> inputs(String name, RunFile.Underlying underlying) {
        Curve discounts = files.discounts(name);
        return hashed(underlying.quotes(), name, "quotes")
                .map(quotes -> new ChainInputs(
                        name,
                        run.valuationDate(),
                        run.tables(),
                        underlying,
                        run.modelRisk().benchmark(),
                        files.calendar(name),
                        discounts,
                        quotes,
                        hashed(underlying.dividends(), name, "dividends").orElse(null)));
    }

    private Optional<Hashed<InputFile>> hashed(@Nullable String path, String name, String key) {
        return files.file(path, "underlyings", name, key).map(file -> new Hashed<>(file.sha256(), file));
    }

    private Optional<Market> screen(ChainInputs inputs, Problems place) {
        int known = problems.all().size();
        Optional<Market> market = inputs.market(place);
        market.ifPresent(any -> index.note(inputs.name(), inputs, place.since(known)));
        return market;
    }
}
