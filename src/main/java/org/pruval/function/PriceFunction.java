package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.pruval.run.IngestedRun;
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
        for (Plan.Shard shard : request.of(Plan.shards(ingested, folder))) {
            workspace.perform("price", folder, shard.file(), shard.step());
            keys.add(folder.key(shard.file()));
        }
        return new Stored(request.runId(), keys);
    }
}
