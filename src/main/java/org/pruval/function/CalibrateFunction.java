package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.calibration.Benchmark;
import org.pruval.market.Market;
import org.pruval.model.Models;
import org.pruval.modelrisk.Candidates;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.run.Intake;
import org.pruval.run.Layout;
import org.pruval.store.RunFolder;

/** Fits one model class to one underlying, and draws the models around its minima. */
@Singleton
public class CalibrateFunction {
    private final Workspace workspace;

    @Inject
    public CalibrateFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Stored calibrate(Request.Calibrate request) {
        RunFolder folder = workspace.folder(request.runId());
        Intake intake = workspace.intake(folder);
        Intake.Underlying underlying = intake.underlying(request.underlying());
        ModelRiskSettings settings = intake.run().modelRisk();
        if (!settings.models().contains(request.model())) {
            throw new BadInputException(
                    "unknown-model",
                    "the run has no model '" + request.model() + "'. "
                            + Names.suggest(request.model(), settings.models()));
        }
        RunFolder.Slot<Candidates> slot = Layout.calibration(underlying, request.model());
        folder.once(slot, () -> {
            workspace.progress("calibrate", underlying.name() + ", " + request.model());
            Market market = folder.load(Layout.market(underlying));
            return Candidates.of(
                    Models.named(request.model()), new Benchmark(market.benchmark(), market.curve()), settings);
        });
        return new Stored(request.runId(), folder.key(slot.name()));
    }
}
