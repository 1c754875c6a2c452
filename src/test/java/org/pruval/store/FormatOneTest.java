package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.SchemasTest;
import org.pruval.result.Result;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Manifest;
import org.pruval.run.Plan;
import org.pruval.run.Verification;
import org.pruval.testing.Runs;

/** A run stored in format version 1. It is never written again: every release must open it as it is. */
class FormatOneTest {
    private static final Path STORE = Path.of("src/test/stored/format-1").toAbsolutePath();
    private static final String RUN_ID = "2024-05-31-b82d628fa2c3ee70";
    private final RunFolder folder = new RunFolder(Stores.at(STORE.toString()), RUN_ID);

    @Test
    void itVerifies() {
        assertThat(Verification.damage(folder, Manifest.find(folder).orElseThrow()))
                .isEmpty();
    }

    @Test
    void itsResultOpensWholeAndFitsTheSchema() throws IOException {
        Result result = folder.load(Layout.OUTCOME).result(folder);
        assertThat(Verification.differences(folder.bytes(Layout.RESULT).orElseThrow(), Json.pretty(result)))
                .isEmpty();
        SchemasTest.assertValid(STORE.resolve(RUN_ID).resolve(Layout.RESULT));
    }

    @Test
    void itsInputsStillRunWithItAsThePreviousRun(@TempDir Path root) throws IOException {
        Runs runs = new Runs(root);
        for (Result.Input input : Verification.result(folder).inputs()) {
            Files.write(runs.folder.resolve(input.file()), folder.bytes(input.stored(), input.sha256()));
        }
        Result result = runs.edit("run.yaml", run -> run + "previous: '" + STORE.resolve(RUN_ID) + "'\n")
                .run();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(result.movement().previousRunId()).isEqualTo(RUN_ID);
    }

    @Test
    void statusCanStillCountItsSteps() {
        IngestedRun ingested = folder.load(Layout.INGESTED);
        assertThat(Stream.concat(
                        Plan.calibrations(ingested, folder).stream().map(Plan.Calibration::file),
                        Plan.shards(ingested, folder).stream().map(Plan.Shard::file)))
                .hasSize(3)
                .isSubsetOf(folder.names());
    }
}
