package org.pruval.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.contract.RiskCategory;
import org.pruval.estimation.Window;
import org.pruval.input.InputSource;
import org.pruval.input.bank.BankReader;
import org.pruval.input.chain.Chain;
import org.pruval.input.chain.ChainReader;
import org.pruval.input.chain.ContributorsReader;
import org.pruval.input.history.EstimationReader;
import org.pruval.input.history.RiskBookReader;
import org.pruval.input.history.SwapMarketReader;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.position.PricedPositions;
import org.pruval.input.runfile.EarlierRun;
import org.pruval.input.runfile.PreviousReader;
import org.pruval.input.runfile.RegulationCheck;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.input.runfile.SettingsCheck;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;
import org.pruval.market.screen.Screening;
import org.pruval.marketrisk.RiskBook;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.prudent.accounts.Bank;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.result.Previous;

/** Reads a run file and the files that it names, and checks them against each other. */
final class RunReader {

    private final RunFiles files;
    private final Problems problems;
    private final RunFile run;
    private final Map<String, Market> markets = new TreeMap<>();
    private final Map<String, RateMarket> rateMarkets = new TreeMap<>();
    private final Map<String, Integer> rows = new LinkedHashMap<>();
    private final PricedPositions priced;

    RunReader(InputSource source, Validator validator) {
        files = new RunFiles(source, validator);
        problems = files.problems;
        run = files.run;
        priced = new PricedPositions(run, problems);
    }

    RunInputs read() {
        SettingsCheck.models(run.modelRisk(), key -> files.at("modelRisk", key));
        boolean knownModels = problems.errorCount() == 0;
        Map<String, List<ExoticsReader.Entry>> exotics = new TreeMap<>();
        run.underlyings()
                .forEach((name, underlying) -> files.file(
                                underlying.exoticQuotes(), "underlyings", name, "exoticQuotes")
                        .ifPresent(file -> exotics.put(name, ExoticsReader.read(file, name, files))));
        Map<String, Map<String, Map<String, Double>>> earlier = Optional.ofNullable(
                        run.modelRisk().prior())
                .flatMap(prior -> files.file(resultIn(prior.run()), "modelRisk", "prior"))
                .map(file -> EarlierRun.fits(file, run, problems))
                .orElse(Map.of());
        SwapMarketReader.check(run.rateModels(), files.at("rateModels"));
        run.underlyings().forEach((name, underlying) -> {
            if (underlying.swapRates() != null) {
                SwapMarketReader.read(name, underlying.swapRates(), files)
                        .ifPresent(market -> rateMarkets.put(name, market));
            } else {
                market(name, underlying).ifPresent(market -> markets.put(name, market));
            }
        });
        List<PositionsReader.Entry> entries = files.file(run.positions(), "positions")
                .map(file -> PositionsReader.read(file, files))
                .orElse(List.of());
        entries.forEach(this::check);
        markets.forEach((name, market) -> priced.check(name, market, exotics.getOrDefault(name, List.of())));
        List<Position> modelled = entries.stream()
                .filter(PositionsReader.Entry::modelled)
                .map(PositionsReader.Entry::position)
                .toList();
        if (knownModels && run.valuation()) {
            SettingsCheck.martingales(run.modelRisk(), modelled, files.at("modelRisk"));
        }
        Map<String, List<Quote>> contributors = new TreeMap<>();
        markets.forEach((name, market) -> files.file(
                        requireNonNull(run.underlyings().get(name)).contributors(), "underlyings", name, "contributors")
                .ifPresent(file ->
                        contributors.put(name, ContributorsReader.read(file, name, market.curve(), run, problems))));
        Bank bank = BankReader.read(
                files,
                entries,
                priced.misMarks,
                position -> position.type()
                        .filter(type -> type.assetClass() != RiskCategory.EQUITIES)
                        .isEmpty());
        RegulationCheck.check(run, files::at);
        Previous previous = Optional.ofNullable(run.previous())
                .flatMap(path -> files.file(resultIn(path), "previous"))
                .flatMap(file -> PreviousReader.read(file, run, problems))
                .orElse(null);
        Map<String, List<Window>> windows = EstimationReader.read(files);
        if (run.positions() == null && (run.estimation() == null || run.marketRisk() != null)) {
            files.at().error("missing-key", "positions is missing. Add it.");
        }
        RiskBook riskBook = run.marketRisk() == null
                ? null
                : new RiskBookReader(files, run.marketRisk(), markets)
                        .read(entries)
                        .orElse(null);
        if (problems.errorCount() > 0) {
            throw new BadInputException(files.problemsInOrder());
        }
        return new RunInputs(
                run,
                files.all(),
                markets,
                rateMarkets,
                exotics,
                earlier,
                contributors,
                modelled,
                entries.stream()
                        .filter(entry -> !entry.modelled())
                        .map(PositionsReader.Entry::position)
                        .toList(),
                bank,
                previous,
                windows,
                riskBook,
                rows,
                priced.unvalued,
                priced.marks,
                files.problemsInOrder());
    }

    private static String resultIn(String path) {
        return path.endsWith(".json") ? path : path.replaceAll("/*$", "") + "/result.json";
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
        MarketTerms terms = new MarketTerms(
                name,
                run.valuationDate(),
                underlying.spot() != null ? underlying.spot() : chain.spot(),
                discounts,
                underlying.dividendYield());
        Optional<Market> market =
                Screening.of(chain.quotes(), terms, run.modelRisk().benchmark(), here);
        if (market.isPresent() && !market.get().benchmark().stream().allMatch(Quote::twoSided)) {
            SettingsCheck.spreads(run.modelRisk(), name, key -> files.at("modelRisk", key));
        }
        return market;
    }

    private void check(PositionsReader.Entry entry) {
        Position position = entry.position();
        Problems row = problems.at(run.positions(), entry.row());
        Problems about = position.id().isEmpty() ? row : row.about(position.id());
        Integer first = position.id().isEmpty() ? null : rows.putIfAbsent(position.id(), entry.row());
        if (first != null) {
            about.error("duplicate-id", "row " + first + " has the same id. Give each position its own.");
        }
        String underlying = requireNonNullElse(position.underlying(), "");
        if (entry.modelled() && !underlying.isEmpty() && !run.underlyings().containsKey(underlying)) {
            about.error(
                    "unknown-underlying",
                    "the run file has no underlying '" + underlying + "'. "
                            + Names.nearest(underlying, run.underlyings().keySet())
                                    .map(near -> "Did you mean '" + near + "'? If not, add")
                                    .orElse("Add")
                            + " it under underlyings.");
        }
        RunFile.Underlying named = run.underlyings().get(underlying);
        if (entry.modelled() && named != null && named.quotes() == null && run.valuation() && run.servesBranch(named)) {
            files.at("underlyings", underlying)
                    .about(underlying)
                    .error(
                            "missing-key",
                            "quotes is missing, and positions are held on it. Give the path of its option chain.");
        }
        List<String> models = position.type()
                        .filter(type -> type.assetClass() != RiskCategory.EQUITIES)
                        .isPresent()
                ? RateModel.NAMES
                : run.modelRisk().models();
        if (position.bookingModel() != null && !models.contains(position.bookingModel())) {
            about.error(
                    "unknown-model",
                    "booking_model '" + position.bookingModel() + "' is not among the run's models. "
                            + Names.suggest(position.bookingModel(), models));
        }
        if (position.reserve() < 0) {
            about.error("bad-value", "model_reserve is negative. Give the reserve as a positive amount.");
        }
        if (!entry.readable() || !entry.modelled()) {
            return;
        }
        Optional<String> unknown = PositionsReader.unknown(position);
        if (unknown.isPresent()) {
            priced.unvalued.put(position.id(), unknown.get() + " (known: " + String.join(", ", Products.names()) + ")");
            return;
        }
        if (named != null
                && run.valuation()
                && position.type()
                                .filter(type -> type.assetClass() != RiskCategory.EQUITIES)
                                .isPresent()
                        != (named.swapRates() != null)) {
            about.error(
                    "conflicting-terms",
                    position.type()
                                    .filter(type -> type.assetClass() != RiskCategory.EQUITIES)
                                    .isPresent()
                            ? "a reverse floater needs an underlying with swapRates, and " + underlying
                                    + " has none. Correct one."
                            : underlying
                                    + " has swapRates, which price reverse floaters only. Correct the underlying.");
            return;
        }
        Products.check(position, run.valuationDate(), files.validator, row).ifPresent(product -> {
            if (markets.containsKey(underlying) && product instanceof EquityProduct equity) {
                priced.add(entry, equity);
            }
            Optional.ofNullable(rateMarkets.get(underlying))
                    .ifPresent(market -> SwapMarketReader.check(market, product, about));
        });
    }
}
