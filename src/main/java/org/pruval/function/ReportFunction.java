package org.pruval.function;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pruval.report.Edition;
import org.pruval.result.Result;
import org.pruval.result.RowFile;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Manifest;
import org.pruval.run.Outcome;
import org.pruval.store.RunFolder;

/** Writes the reports from {@code result.json}, then the manifest that closes the run. */
@Singleton
public class ReportFunction {
    /** The last four are keys in the store. */
    public record Answer(
            String runId,
            Result.Status status,
            Result.Ava ava,
            String result,
            String pdf,
            String xlsx,
            String manifest) {}

    private final Workspace workspace;

    @Inject
    public ReportFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq
    public Answer report(Request.Run request) {
        return write(request, result -> {});
    }

    /** @param reader is shown the result, if that has to be read */
    Answer write(Request.Run request, Consumer<Result> reader) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        Outcome outcome = folder.load(Layout.OUTCOME);
        if (!Manifest.verify(folder)) {
            workspace.progress("report", "writing " + Layout.PDF + " and " + Layout.WORKBOOK);
            Map<String, String> known = new HashMap<>(Map.of(Layout.RESULT, outcome.sha256()));
            Result result = outcome.result(folder);
            reader.accept(result);
            requireNonNullElse(result.rowFiles(), List.<RowFile>of())
                    .forEach(file -> known.put(file.file(), file.sha256()));
            ReportFiles.of(result, Edition.DRAFT).forEach((name, bytes) -> known.put(name, folder.put(name, bytes)));
            ingested.inputs().forEach(input -> known.put(input.stored(), input.sha256()));
            Manifest.write(folder, known);
        }
        return new Answer(
                request.runId(),
                outcome.status(),
                outcome.ava(),
                folder.key(Layout.RESULT),
                folder.key(Layout.PDF),
                folder.key(Layout.WORKBOOK),
                folder.key(Layout.MANIFEST));
    }
}
