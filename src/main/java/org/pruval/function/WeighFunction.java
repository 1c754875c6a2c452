package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.pruval.asset.StoredUnderlying;
import org.pruval.run.AssetClasses;
import org.pruval.run.IngestedRun;
import org.pruval.run.Plan;
import org.pruval.store.RunFolder;

/** Weights and prunes each underlying's models, and plans the pricing. */
@Singleton
public class WeighFunction {
    /** @param shards the requests of the next step */
    public record Answer(String runId, List<Request.Part> shards) {}

    private final Workspace workspace;

    @Inject
    public WeighFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Answer weigh(Request.Run request) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        for (StoredUnderlying underlying : ingested.stored(folder)) {
            workspace.perform(
                    "weigh",
                    folder,
                    underlying.weightsFile(),
                    AssetClasses.steps(underlying).weigh(underlying));
        }
        return new Answer(
                request.runId(),
                Request.Part.covering(
                        request.runId(), Plan.shards(ingested, folder).size()));
    }
}
