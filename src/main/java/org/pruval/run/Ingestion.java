package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.base.Names;
import org.pruval.contract.Product;
import org.pruval.input.InputFile;
import org.pruval.modelrisk.book.Shards;
import org.pruval.modelrisk.book.Slice;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.result.Result;
import org.pruval.store.Hash;
import org.pruval.store.RunFolder;

/** Names a run, and stores its inputs and what was read from them. */
public final class Ingestion {
    private Ingestion() {}

    /** The valuation date, and a hash of the build and of every input's name and bytes. */
    public static String runId(RunInputs inputs) {
        return runId(inputs.run().valuationDate(), ThisBuild.BUILD, inputs.files());
    }

    static String runId(LocalDate date, Result.Build build, List<InputFile> files) {
        String all = files.stream()
                .map(file -> Hash.of(file.name()) + Hash.of(file.bytes()))
                .collect(Collectors.joining());
        return date + "-" + Hash.of(build.sources() + all).substring(0, 16);
    }

    public static IngestedRun store(RunInputs inputs, RunFolder folder) {
        List<Result.Input> copies = new ArrayList<>();
        for (InputFile file : inputs.files()) {
            String stored = Layout.input(copies.size() + 1, file.name());
            copies.add(new Result.Input(file.name(), stored, file.bytes().length, folder.put(stored, file.bytes())));
        }
        Map<String, List<Position>> byUnderlying = inputs.positions().stream()
                .collect(Collectors.groupingBy(position -> requireNonNull(position.underlying())));
        List<IngestedRun.Underlying> underlyings = new ArrayList<>();
        inputs.markets().forEach((name, market) -> {
            List<Position> positions = byUnderlying.getOrDefault(name, List.of());

            List<List<Slice>> shards = Shards.of(
                    holdings(
                            positions,
                            inputs.unsupported().keySet(),
                            EquityProduct.class,
                            inputs.run().valuationDate()),
                    market.curve(),
                    inputs.run().simulation().shards(),
                    Shards.MOST_WORK);
            IngestedRun.Underlying underlying =
                    new IngestedRun.Underlying(name, Layout.safe(underlyings.size() + 1, name), shards.size(), false);
            folder.once(Layout.market(underlying), () -> market);
            folder.once(
                    Layout.extras(underlying),
                    () -> new Extras(
                            inputs.exoticQuotes().getOrDefault(name, List.of()),
                            inputs.earlier().getOrDefault(name, Map.of()),
                            inputs.contributors().getOrDefault(name, List.of())));
            folder.once(Layout.book(underlying), () -> book(positions, shards, inputs));
            underlyings.add(underlying);
        });
        inputs.rateMarkets().forEach((name, market) -> {
            List<Position> positions = byUnderlying.getOrDefault(name, List.of());
            // Notes share one simulation, and cost little each.
            IngestedRun.Underlying underlying = new IngestedRun.Underlying(
                    name, Layout.safe(underlyings.size() + 1, name), positions.isEmpty() ? 0 : 1, true);
            folder.once(Layout.rateMarket(underlying), () -> market);
            folder.once(Layout.book(underlying), () -> book(positions, List.of(), inputs));
            underlyings.add(underlying);
        });
        folder.once(Layout.ACCOUNTS, () -> new BankRecords(inputs.bank(), inputs.others(), inputs.previous()));
        Optional.ofNullable(inputs.riskBook()).ifPresent(book -> folder.once(Layout.RISK_BOOK, () -> book));
        List<IngestedRun.Period> periods = new ArrayList<>();
        inputs.windows()
                .forEach((name, windows) -> windows.forEach(window -> {
                    IngestedRun.Period period = new IngestedRun.Period(
                            name,
                            window.method(),
                            window.to(),
                            "estimate-"
                                    + Layout.safe(
                                            periods.size() + 1,
                                            name + "-" + Names.of(window.method()) + "-" + window.to()));
                    folder.once(Layout.window(period), () -> window);
                    periods.add(period);
                }));
        return new IngestedRun(
                inputs.run(), ThisBuild.BUILD, copies, underlyings, periods, inputs.unsupported(), inputs.warnings());
    }

    private static Book book(List<Position> positions, List<List<Slice>> shards, RunInputs inputs) {
        Map<String, Integer> rows = new LinkedHashMap<>();
        positions.forEach(position -> rows.put(position.id(), inputs.rows().get(position.id())));
        Map<String, Marks.Mark> marks = new TreeMap<>();
        positions.forEach(position -> Optional.ofNullable(inputs.marks().get(position.id()))
                .ifPresent(mark -> marks.put(position.id(), mark)));
        return new Book(positions, rows, shards, marks);
    }

    public static <P extends Product> List<Holding<P>> holdings(
            List<Position> positions, Set<String> unvalued, Class<P> kind, LocalDate today) {
        return Holding.of(
                positions.stream()
                        .filter(position -> !unvalued.contains(position.id()))
                        .toList(),
                kind,
                today);
    }
}
