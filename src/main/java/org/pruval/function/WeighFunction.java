package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.pruval.calibration.Benchmark;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.rates.NoteModels;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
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
        ModelRiskSettings settings = ingested.run().modelRisk();

        for (IngestedRun.Underlying underlying : ingested.underlyings()) {
            if (underlying.rates()) {
                folder.once(
                        Layout.swapErrors(underlying),
                        () -> NoteModels.swapErrors(
                                folder.load(Layout.rateMarket(underlying)),
                                folder.load(Layout.garch(underlying)).model()));
                continue;
            }
            folder.once(Layout.modelSet(underlying), () -> {
                workspace.progress("weigh", underlying.name());
                Market market = folder.load(Layout.market(underlying));
                List<Candidates> calibrations = settings.models().stream()
                        .map(model -> folder.load(Layout.calibration(underlying, model)))
                        .toList();
                return ModelSet.weigh(calibrations, new Benchmark(market.benchmark(), market.curve()), settings);
            });
        }
        return new Answer(
                request.runId(),
                Request.Part.covering(request.runId(), Plan.shards(ingested).size()));
    }
}
