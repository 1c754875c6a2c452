package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.pruval.run.IngestedRun;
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
        for (Plan.Calibration task : request.of(Plan.calibrations(ingested, folder))) {
            workspace.perform("calibrate", folder, task.file(), task.step());
            keys.add(folder.key(task.file()));
        }
        return new Stored(request.runId(), keys);
    }
}
