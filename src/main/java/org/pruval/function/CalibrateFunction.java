package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.pruval.base.BadInputException;
import org.pruval.base.NumericalException;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.rates.GarchFit;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.store.RunFolder;

/** Fits model classes to underlyings, and draws the models around their minima. */
@Singleton
public class CalibrateFunction {
    private final Workspace workspace;

    @Inject
    public CalibrateFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Stored calibrate(Request.Part request) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        List<String> keys = new ArrayList<>();
        for (Plan.Calibration task : request.of(Plan.calibrations(ingested))) {
            if (task.underlying().rates()) {
                keys.add(garch(folder, ingested, task.underlying()));
                continue;
            }
            RunFolder.Slot<Candidates> slot = Layout.calibration(task.underlying(), task.model());
            RunFile run = ingested.run();
            folder.reusing(
                    slot,
                    List.of(
                            ingested.build(),
                            run.valuationDate(),
                            run.modelRisk(),
                            run.simulation().seed(),
                            folder.hashes(Layout.market(task.underlying()), Layout.extras(task.underlying()))),
                    () -> {
                        workspace.progress("calibrate", task.underlying().name() + ", " + task.model());
                        Market market = folder.load(Layout.market(task.underlying()));
                        return Candidates.of(
                                ModelFamilies.find(task.model()).orElseThrow(),
                                folder.load(Layout.extras(task.underlying())).with(market, run),
                                run.modelRisk(),
                                run.simulation().seed());
                    });
            keys.add(folder.key(slot.name()));
        }
        return new Stored(request.runId(), keys);
    }

    private String garch(RunFolder folder, IngestedRun ingested, IngestedRun.Underlying underlying) {
        folder.reusing(
                Layout.garch(underlying),
                List.of(ingested.build(), folder.hashes(Layout.rateMarket(underlying))),
                () -> {
                    workspace.progress("calibrate", underlying.name() + ", garch");
                    try {
                        return GarchFit.of(
                                folder.load(Layout.rateMarket(underlying)).series());
                    } catch (NumericalException failure) {
                        throw new BadInputException(
                                "constant-history",
                                underlying.name() + ": " + failure.reason() + ". Check its swapRates.");
                    }
                });
        return folder.key(Layout.garch(underlying).name());
    }
}
