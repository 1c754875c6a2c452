package org.pruval.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import org.pruval.result.Result;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;

/** What {@code ava} found, and the hash of the {@code result.json} that it wrote. It is the one step file that later builds read. */
public record Outcome(
        Result.Status status, LocalDate valuationDate, String currency, Result.Ava ava, int problems, String sha256) {

    public byte[] json(RunFolder folder) {
        return folder.bytes(Layout.RESULT, sha256);
    }

    public Result result(RunFolder folder) {
        try {
            return Json.read(json(folder), Result.class);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
