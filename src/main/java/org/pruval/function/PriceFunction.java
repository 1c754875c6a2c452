package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.input.RunFile;
import org.pruval.modelrisk.BookPricer;
import org.pruval.modelrisk.Holding;
import org.pruval.modelrisk.ModelSet;
import org.pruval.modelrisk.PricedBook;
import org.pruval.run.Book;
import org.pruval.run.Ingestion;
import org.pruval.run.Intake;
import org.pruval.run.Layout;
import org.pruval.store.RunFolder;

/** Prices one shard of one underlying's book under the whole model set. */
@Singleton
public class PriceFunction {
    private final Workspace workspace;

    @Inject
    public PriceFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Stored price(Request.Price request) {
        RunFolder folder = workspace.folder(request.runId());
        Intake intake = workspace.intake(folder);
        Intake.Underlying underlying = intake.underlying(request.underlying());
        if (request.shard() > underlying.shards()) {
            throw new BadInputException(
                    "unknown-shard",
                    underlying.name() + " has " + Text.count(underlying.shards(), "shard")
                            + ". Use the requests that weigh gave.");
        }
        RunFolder.Slot<PricedBook> slot = Layout.prices(underlying, request.shard());
        folder.once(slot, () -> priceShard(folder, intake.run(), underlying, request.shard()));
        return new Stored(request.runId(), folder.key(slot.name()));
    }

    private PricedBook priceShard(RunFolder folder, RunFile run, Intake.Underlying underlying, int shard) {
        Book book = folder.load(Layout.book(underlying));
        ModelSet set = folder.load(Layout.modelSet(underlying));
        List<Holding> holdings = Ingestion.holdings(book.positions(), run.valuationDate());
        Set<String> exposures = Set.copyOf(book.shards().get(shard - 1));
        if (set.classes().isEmpty()) {
            Map<String, String> unvalued = new TreeMap<>();
            holdings.stream()
                    .map(Holding::position)
                    .filter(position -> exposures.contains(position.exposureId()))
                    .forEach(position ->
                            unvalued.put(position.id(), "no model could be fitted to " + underlying.name()));
            return new PricedBook(Map.of(), Map.of(), unvalued);
        }
        String label =
                underlying.name() + (underlying.shards() > 1 ? " (" + shard + " of " + underlying.shards() + ")" : "");
        workspace.progress("price", label + ", " + Text.count(exposures.size(), "exposure"));
        return new BookPricer(
                        underlying.name(),
                        folder.load(Layout.market(underlying)),
                        set,
                        run.modelRisk(),
                        run.simulation())
                .price(
                        holdings,
                        exposures,
                        run.valuationDate(),
                        message -> workspace.progress("price", label + ", " + message));
    }
}
