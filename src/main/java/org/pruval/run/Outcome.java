package org.pruval.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import org.pruval.result.Result;
import org.pruval.result.RowFiles;
import org.pruval.store.Blob;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;

/** What {@code ava} found, and the hash of the {@code result.json} that it wrote. It is the one step file that later builds read. */
public record Outcome(
        Result.Status status, LocalDate valuationDate, String currency, Result.Ava ava, int problems, String sha256) {

    /** The caller closes it. */
    public Blob json(RunFolder folder) {
        return folder.open(Layout.RESULT, sha256);
    }

    /** With its rows, wherever they are stored. */
    public Result result(RunFolder folder) {
        try (Blob json = json(folder)) {
            Result result = Json.read(json.open(), json.size(), Result.class);
            RowFiles.fill(result, folder);
            return result;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
