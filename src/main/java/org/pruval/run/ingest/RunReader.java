package org.pruval.run.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.asset.AssetClass;
import org.pruval.asset.MarketData;
import org.pruval.asset.MarketIndex;
import org.pruval.asset.MarketReader;
import org.pruval.asset.basket.BasketData;
import org.pruval.asset.equity.EquityData;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.contract.BusinessCalendar;
import org.pruval.estimation.Window;
import org.pruval.input.InputSource;
import org.pruval.input.bank.BalanceSheetReader;
import org.pruval.input.bank.BankReader;
import org.pruval.input.history.EstimationReader;
import org.pruval.input.history.RiskBookReader;
import org.pruval.input.note.NotesReader;
import org.pruval.input.note.TermSheets;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.price.ExitsReader;
import org.pruval.input.runfile.EarlierRun;
import org.pruval.input.runfile.PreviousReader;
import org.pruval.input.runfile.RegulationCheck;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.marketrisk.RiskBook;
import org.pruval.notes.Basket;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.run.AssetClasses;
import org.pruval.run.BankRecords;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;

/** Reads a run file and the files that it names, and checks them against each other. The result lists them in this order. */
final class RunReader {
    private final RunFiles files;
    private final Problems problems;
    private final RunFile run;
    private final Map<AssetClass, MarketReader> readers = new LinkedHashMap<>();
    private final Map<String, MarketData> markets = new LinkedHashMap<>();
    private final Map<String, Integer> rows = new IdMap<>();
    private final Map<String, String> unvalued = new IdMap<>();
    private final Map<String, String> basketOf = new IdMap<>();
    private final List<Assessment> misMarks = new ArrayList<>();

    RunReader(InputSource source, Validator validator) {
        files = new RunFiles(source, validator);
        problems = files.problems;
        run = files.run;
    }

    RunInputs read(MarketIndex index) {
        AssetClasses.all().forEach(assetClass -> readers.put(assetClass, assetClass.reader(files, index)));
        run.underlyings().forEach(this::readMarket);
        List<PositionsReader.Entry> entries = files.file(run.positions(), "positions")
                .map(file -> PositionsReader.read(file, files))
                .orElse(List.of());
        entries.forEach(this::check);
        RunInputs.Portfolio portfolio = finish(entries);
        NotesReader notes = new NotesReader(files, EquityData.chains(markets), run.valuation() ? entries : List.of());
        unvalued.putAll(notes.unvalued);
        basketOf.putAll(notes.basketOf);
        BankRecords records = records(
                entries,
                notes.baskets.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().basket())));
        notes.baskets.forEach((name, held) ->
                markets.put(name, BasketData.of(held, records.group().inputs(), files.at("correlations"))));
        Map<String, List<Window>> windows = EstimationReader.read(files);
        if (run.positions() == null && (run.estimation() == null || run.marketRisk() != null)) {
            files.at().error("missing-key", "positions is missing. Add it.");
        }
        RiskBook riskBook = run.marketRisk() == null
                ? null
                : new RiskBookReader(files, run.marketRisk(), EquityData.chains(markets))
                        .read(entries)
                        .orElse(null);
        if (problems.errorCount() > 0) {
            throw new BadInputException(files.problemsInOrder());
        }
        return new RunInputs(run, files.all(), markets, portfolio, records, windows, riskBook, files.problemsInOrder());
    }

    private BankRecords records(List<PositionsReader.Entry> entries, Map<String, Basket> baskets) {
        BankReader.Read bank = BankReader.read(
                files,
                entries,
                baskets,
                misMarks,
                position -> AssetClasses.of(position).assessesInputs());
        RegulationCheck.check(run, files::at);
        Optional<PreviousReader.Read> earlier = Optional.ofNullable(run.previous())
                .flatMap(path -> files.file(EarlierRun.resultIn(path), "previous"))
                .flatMap(file -> PreviousReader.read(file, files));
        earlier.filter(read -> problems.errorCount() == 0)
                .ifPresent(read -> bank.group()
                        .prices()
                        .warnOfLost(read.previous().sources(), "the previous run used", files.at("bank", "prices")));
        if (run.bank().exits() != null && run.previous() == null) {
            files.at("bank", "exits")
                    .error("missing-key", "exits are tested against an earlier run. Name it as previous.");
        }
        return new BankRecords(
                bank.group(),
                bank.ipv(),
                Views.mapped(Views.where(entries, entry -> !entry.modelled()), PositionsReader.Entry::position),
                earlier.map(PreviousReader.Read::previous).orElse(null),
                files.file(run.bank().balanceSheet(), "bank", "balanceSheet")
                        .map(file -> BalanceSheetReader.read(file, run, problems))
                        .orElse(List.of()),
                earlier.flatMap(read -> files.file(run.bank().exits(), "bank", "exits")
                                .map(file -> ExitsReader.read(file, read.values(), run, problems)))
                        .orElse(null));
    }

    private void readMarket(String name, RunFile.Underlying underlying) {
        List<String> keys = AssetClasses.claiming(underlying).stream()
                .map(AssetClass::marketKey)
                .toList();
        if (keys.size() > 1) {
            files.at("underlyings", name)
                    .about(name)
                    .error(
                            "conflicting-terms",
                            "both " + String.join(" and ", keys) + " are given. Give each an underlying of its own.");
        }
        files.calendar(name);
        reader(AssetClasses.of(underlying)).read(name);
    }

    private MarketReader reader(AssetClass assetClass) {
        return requireNonNull(readers.get(assetClass));
    }

    private RunInputs.Portfolio finish(List<PositionsReader.Entry> entries) {
        List<Position> modelled = entries.stream()
                .filter(PositionsReader.Entry::modelled)
                .map(PositionsReader.Entry::position)
                .collect(Spool.collector());
        Map<String, Marks.Mark> marks = new IdMap<>();
        readers.forEach((assetClass, reader) -> {
            MarketReader.Reading reading = reader.finish(
                    Views.where(modelled, position -> AssetClasses.of(position).equals(assetClass)));
            markets.putAll(new TreeMap<>(reading.markets()));
            unvalued.putAll(reading.unvalued());
            marks.putAll(reading.marks());
            misMarks.addAll(reading.misMarks());
        });
        return new RunInputs.Portfolio(modelled, rows, unvalued, marks, basketOf);
    }

    private void check(PositionsReader.Entry entry) {
        Position position = entry.position();
        Problems row = problems.at(run.positions(), entry.row());
        Problems about = position.id().isEmpty() ? row : row.about(position.id());
        Integer first = position.id().isEmpty() ? null : rows.putIfAbsent(position.id(), entry.row());
        if (first != null) {
            about.error("duplicate-id", "row " + first + " has the same id. Give each position its own.");
        }
        boolean note = TermSheets.nameOf(position) != null;
        if (entry.modelled() && !note) {
            checkUnderlying(requireNonNullElse(position.underlying(), ""), about);
        }
        List<String> models = AssetClasses.of(position).bookingModels(run);
        if (position.bookingModel() != null && !models.contains(position.bookingModel())) {
            about.error(
                    "unknown-model",
                    "booking_model '" + position.bookingModel() + "' is not among the run's models. "
                            + Names.suggest(position.bookingModel(), models));
        }
        if (position.reserve() < 0) {
            about.error("bad-value", "model_reserve is negative. Give the reserve as a positive amount.");
        }
        if (entry.readable() && entry.modelled() && note) {
            Products.check(position, run.valuationDate(), BusinessCalendar.WEEKDAYS, files.validator, row);
        } else if (entry.readable() && entry.modelled()) {
            checkProduct(entry, row, about);
        }
    }

    private void checkUnderlying(String name, Problems about) {
        RunFile.Underlying underlying = run.underlyings().get(name);
        if (underlying == null && !name.isEmpty()) {
            about.error(
                    "unknown-underlying",
                    "the run file has no underlying '" + name + "'. "
                            + Names.nearest(name, run.underlyings().keySet())
                                    .map(near -> "Did you mean '" + near + "'? If not, add")
                                    .orElse("Add")
                            + " it under underlyings.");
        } else if (underlying != null && !underlying.hasMarket() && run.valuation() && run.servesBranch(underlying)) {
            files.at("underlyings", name)
                    .about(name)
                    .error(
                            "missing-key",
                            "quotes is missing, and positions are held on it. Give the path of its option chain.");
        }
    }

    private void checkProduct(PositionsReader.Entry entry, Problems row, Problems about) {
        Position position = entry.position();
        AssetClass assetClass = AssetClasses.of(position);
        RunFile.Underlying underlying = run.underlyings().get(position.underlying());
        Optional<String> unknown = PositionsReader.unknown(position);
        if (unknown.isPresent()) {
            unvalued.put(position.id(), unknown.get() + " (known: " + String.join(", ", Products.names()) + ")");
        } else if (underlying != null
                && run.valuation()
                && position.type().isPresent()
                && !AssetClasses.of(underlying).equals(assetClass)) {
            about.error(
                    "conflicting-terms",
                    "the product " + position.productName() + " needs an underlying with " + assetClass.marketKey()
                            + ", and " + position.underlying() + " is not one. Correct either.");
        } else {
            Products.check(position, run.valuationDate(), files.calendar(position.underlying()), files.validator, row)
                    .ifPresent(product -> reader(assetClass).check(entry, product, about));
        }
    }
}
