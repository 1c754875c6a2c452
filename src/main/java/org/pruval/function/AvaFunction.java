package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.pruval.result.Result;
import org.pruval.result.RowFiles;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Outcome;
import org.pruval.run.ava.Assembly;
import org.pruval.store.Blob;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;

/** Nets and aggregates the shards into {@code result.json}. */
@Singleton
public class AvaFunction {
    private final Workspace workspace;

    @Inject
    public AvaFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Stored ava(Request.Run request) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        folder.once(Layout.OUTCOME, () -> {
            workspace.progress("ava", "netting and aggregating");
            Result result = Assembly.of(folder, ingested);
            String sha256;
            try (Blob json = Json.prettyBlob(result, result.rowFiles() == null ? null : RowFiles.Head.class)) {
                sha256 = folder.put(Layout.RESULT, json);
            } finally {
                result.release();
            }
            return new Outcome(
                    result.status(),
                    result.valuationDate(),
                    result.currency(),
                    result.ava(),
                    result.problems().size(),
                    sha256);
        });
        return new Stored(request.runId(), List.of(folder.key(Layout.RESULT)));
    }
}
