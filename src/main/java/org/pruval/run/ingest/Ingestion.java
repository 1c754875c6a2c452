package org.pruval.run.ingest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.asset.Book;
import org.pruval.asset.MarketData;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.basket.BasketData;
import org.pruval.base.Names;
import org.pruval.input.InputFile;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Position;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.result.Result;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.RunId;
import org.pruval.run.ThisBuild;
import org.pruval.store.RunFolder;

/** Names a run, and stores its inputs and what was read from them. */
public final class Ingestion {
    private Ingestion() {}

    public static String runId(RunInputs inputs) {
        return RunId.of(inputs.run().valuationDate(), ThisBuild.BUILD, inputs.files());
    }

    public static IngestedRun store(RunInputs inputs, RunFolder folder) {
        List<Result.Input> copies = new ArrayList<>();
        for (InputFile file : inputs.files()) {
            String stored = Layout.input(copies.size() + 1, file.name());
            copies.add(new Result.Input(file.name(), stored, file.bytes().length, folder.put(stored, file.bytes())));
        }
        List<IngestedRun.Underlying> underlyings = underlyings(inputs, folder);
        folder.once(Layout.ACCOUNTS, inputs::records);
        Optional.ofNullable(inputs.riskBook()).ifPresent(book -> folder.once(Layout.RISK_BOOK, () -> book));
        return new IngestedRun(
                inputs.run(),
                ThisBuild.BUILD,
                copies,
                underlyings,
                periods(inputs, folder),
                inputs.portfolio().unsupported(),
                inputs.warnings());
    }

    private static List<IngestedRun.Underlying> underlyings(RunInputs inputs, RunFolder folder) {
        Map<String, List<Position>> byUnderlying =
                inputs.positions().stream().collect(Collectors.groupingBy(inputs.portfolio()::bookOf));
        Map<String, Set<String>> booksOfExposure = inputs.positions().stream()
                .collect(Collectors.groupingBy(
                        Position::exposureId, Collectors.mapping(inputs.portfolio()::bookOf, Collectors.toSet())));
        List<IngestedRun.Underlying> underlyings = new ArrayList<>();
        inputs.underlyings().forEach((name, market) -> {
            Book book = book(byUnderlying.getOrDefault(name, List.of()), market, inputs.portfolio());
            List<Position> sound = book.positions().stream()
                    .filter(position -> !inputs.portfolio().unsupported().containsKey(position.id()))
                    .toList();
            List<List<Slice>> shards = market.shards(sound, inputs.run()).stream()
                    .map(shard -> shard.stream()
                            .map(slice -> slice.shared(requireNonNull(booksOfExposure.get(slice.exposure()))
                                            .size()
                                    > 1))
                            .toList())
                    .toList();
            IngestedRun.Underlying entry = new IngestedRun.Underlying(
                    name,
                    Layout.safe(underlyings.size() + 1, name),
                    shards.size(),
                    market instanceof BasketData notes ? notes.basket().names() : null,
                    market instanceof BasketData notes ? notes.basket().currency() : null);
            StoredUnderlying stored = entry.stored(folder, inputs.run(), List.of());
            ShardBook whole = new ShardBook(
                    shards.stream().flatMap(List::stream).toList(),
                    book.marked(stored.rate()),
                    market.grids(sound, inputs.run()));
            stored.save(market, book, whole.divided(shards));
            underlyings.add(entry);
        });
        return underlyings;
    }

    private static Book book(List<Position> positions, MarketData market, RunInputs.Portfolio portfolio) {
        Map<String, Integer> rows = new LinkedHashMap<>();
        Map<String, Marks.Mark> marks = new TreeMap<>();
        for (Position position : positions) {
            rows.put(position.id(), portfolio.rows().get(position.id()));
            Optional.ofNullable(portfolio.marks().get(position.id())).ifPresent(mark -> marks.put(position.id(), mark));
        }
        return new Book(positions, rows, marks, market.calendar());
    }

    private static List<IngestedRun.Period> periods(RunInputs inputs, RunFolder folder) {
        List<IngestedRun.Period> periods = new ArrayList<>();
        inputs.windows()
                .forEach((name, windows) -> windows.forEach(window -> {
                    String label = name + "-" + Names.of(window.method()) + "-" + window.to();
                    IngestedRun.Period period = new IngestedRun.Period(
                            name, window.method(), window.to(), "estimate-" + Layout.safe(periods.size() + 1, label));
                    folder.once(Layout.window(period), () -> window);
                    periods.add(period);
                }));
        return periods;
    }
}
