package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pruval.base.Text;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.kernel.Shocks;
import org.pruval.modelrisk.NotePricer;
import org.pruval.modelrisk.book.BookPricer;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.rates.NoteModels;
import org.pruval.run.Book;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.store.RunFolder;

/** Prices shards of the book, each under its underlying's whole model set. */
@Singleton
public class PriceFunction {
    private final Workspace workspace;

    @Inject
    public PriceFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Stored price(Request.Part request) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        List<String> keys = new ArrayList<>();
        for (Plan.Shard shard : request.of(Plan.shards(ingested))) {
            RunFolder.Slot<PricedBook> slot = Layout.prices(shard.underlying(), shard.number());
            IngestedRun.Underlying underlying = shard.underlying();
            List<String> read = folder.hashes(
                    Layout.book(underlying),
                    Layout.market(underlying),
                    Layout.extras(underlying),
                    Layout.garch(underlying),
                    Layout.modelSet(underlying));
            folder.reusing(
                    slot,
                    List.of(ingested.build(), ingested.run(), underlying, read),
                    () -> priceShard(folder, ingested.run(), underlying, shard.number()));
            keys.add(folder.key(slot.name()));
        }
        return new Stored(request.runId(), keys);
    }

    private PricedBook priceNotes(
            RunFolder folder, RunFile run, IngestedRun.Underlying underlying, List<Holding<ReverseFloater>> notes) {
        workspace.progress("price", underlying.name() + ", " + Text.count(notes.size(), "note"));
        if (notes.isEmpty()) {
            return new PricedBook(Map.of(), Map.of(), List.of(), Map.of(), null);
        }
        return new NotePricer(
                        NoteModels.through(
                                folder.load(Layout.rateMarket(underlying)),
                                folder.load(Layout.garch(underlying)).model(),
                                notes.stream()
                                        .mapToDouble(note -> note.product().years())
                                        .max()
                                        .orElseThrow(),
                                run.rateModels(),
                                Shocks.key(
                                        run.simulation().seed(),
                                        underlying.name().hashCode())),
                        folder.load(Layout.swapErrors(underlying)),
                        run.rateModels(),
                        run.modelRisk(),
                        run.simulation())
                .price(notes);
    }

    private PricedBook priceShard(RunFolder folder, RunFile run, IngestedRun.Underlying underlying, int shard) {
        Book book = folder.load(Layout.book(underlying));

        double rate = run.rateOf(underlying.name());
        List<Position> known = book.positions().stream()
                .filter(position -> PositionsReader.unknown(position).isEmpty())
                .map(position -> book.marked(position, rate))
                .toList();
        if (underlying.rates()) {
            return priceNotes(folder, run, underlying, Holding.of(known, ReverseFloater.class, run.valuationDate()));
        }
        List<Holding<EquityProduct>> holdings = Holding.of(known, EquityProduct.class, run.valuationDate());
        ModelSet set = folder.load(Layout.modelSet(underlying));
        List<Slice> slices = book.shards().get(shard - 1);
        List<String> ids =
                slices.stream().flatMap(slice -> slice.positions().stream()).toList();
        if (set.classes().isEmpty()) {
            Map<String, String> unvalued = new TreeMap<>();
            ids.forEach(id -> unvalued.put(id, "no model that carries weight could be fitted to " + underlying.name()));
            return new PricedBook(Map.of(), Map.of(), List.of(), unvalued, null);
        }
        String label =
                underlying.name() + (underlying.shards() > 1 ? " (" + shard + " of " + underlying.shards() + ")" : "");
        workspace.progress("price", label + ", " + Text.count(ids.size(), "position"));
        return new BookPricer(
                        underlying.name(),
                        folder.load(Layout.market(underlying)),
                        folder.load(Layout.extras(underlying)).quotes(run.valuationDate()),
                        set,
                        run.modelRisk(),
                        run.simulation())
                .price(
                        holdings,
                        slices,
                        run.valuationDate(),
                        message -> workspace.progress("price", label + ", " + message));
    }
}
