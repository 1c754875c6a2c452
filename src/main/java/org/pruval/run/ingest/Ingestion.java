package org.pruval.run.ingest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pruval.asset.Book;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.basket.BasketData;
import org.pruval.base.Names;
import org.pruval.base.Views;
import org.pruval.input.InputFile;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Position;
import org.pruval.result.Result;
import org.pruval.run.Findings;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.RunId;
import org.pruval.run.ThisBuild;
import org.pruval.spool.Spool;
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
            copies.add(
                    new Result.Input(file.name(), stored, file.content().size(), folder.put(stored, file.content())));
        }
        List<IngestedRun.Underlying> underlyings = underlyings(inputs, folder);
        folder.once(Layout.ACCOUNTS, inputs::records);
        folder.once(Layout.FINDINGS, () -> new Findings(inputs.portfolio().unsupported(), inputs.warnings()));
        Optional.ofNullable(inputs.riskBook()).ifPresent(book -> folder.once(Layout.RISK_BOOK, () -> book));
        return new IngestedRun(inputs.run(), ThisBuild.BUILD, copies, underlyings, periods(inputs, folder));
    }

    private static List<IngestedRun.Underlying> underlyings(RunInputs inputs, RunFolder folder) {
        RunInputs.Portfolio portfolio = inputs.portfolio();
        Map<String, Spool<Book.Entry>> byUnderlying = new HashMap<>();
        Map<String, Set<String>> booksOfExposure = new HashMap<>();
        for (Position position : inputs.positions()) {
            String name = portfolio.bookOf(position);
            byUnderlying
                    .computeIfAbsent(name, key -> new Spool<>())
                    .add(new Book.Entry(
                            position,
                            requireNonNull(portfolio.rows().get(position.id())),
                            portfolio.marks().get(position.id())));
            booksOfExposure
                    .computeIfAbsent(position.exposureId(), key -> new HashSet<>())
                    .add(name);
        }
        List<IngestedRun.Underlying> underlyings = new ArrayList<>();
        inputs.underlyings().forEach((name, market) -> {
            Book book = new Book(byUnderlying.getOrDefault(name, new Spool<>()), market.calendar());
            List<Position> sound = Views.where(
                    Views.mapped(book.entries(), Book.Entry::position),
                    position -> !portfolio.unsupported().containsKey(position.id()));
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
