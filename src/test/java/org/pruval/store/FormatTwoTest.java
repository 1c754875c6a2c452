package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.SchemasTest;
import org.pruval.result.Result;
import org.pruval.run.Layout;
import org.pruval.run.Manifest;
import org.pruval.run.Verification;
import org.pruval.testing.Runs;

/** A run stored in format version 2, with its rows in files. It is never written again: every release must open it as it is. */
class FormatTwoTest {
    private static final Path STORE = Path.of("src/test/stored/format-2").toAbsolutePath();
    private static final String RUN_ID = "2024-05-31-7a267040404fdcc7";
    private final RunFolder folder = new RunFolder(Stores.at(STORE.toString()), RUN_ID);

    @Test
    void itVerifies() {
        assertThat(Verification.damage(folder, Manifest.find(folder).orElseThrow()))
                .isEmpty();
    }

    @Test
    void itsResultOpensWholeAndFitsTheSchema() throws IOException {
        Result result = Verification.result(folder);
        assertThat(Verification.differences(folder.bytes(Layout.RESULT).orElseThrow(), Json.pretty(result)))
                .isEmpty();
        SchemasTest.assertValid(STORE.resolve(RUN_ID).resolve(Layout.RESULT));
        assertThat(result.positions()).hasSize(result.totals().positions());
        assertThat(result.positions().stream()
                        .mapToDouble(position -> position.figures().fairValue())
                        .sum())
                .isCloseTo(result.totals().fairValue(), within(1e-6));
        assertThat(result.avaLines().stream()
                        .mapToInt(line -> line.exposure().parts().size())
                        .sum())
                .isEqualTo(result.rowFiles().get(1).rows());
    }

    @Test
    void itsInputsStillRunWithItAsThePreviousRun(@TempDir Path root) throws IOException {
        Runs runs = new Runs(root);
        for (Result.Input input : Verification.result(folder).inputs()) {
            Files.write(runs.folder.resolve(input.file()), folder.bytes(input.stored(), input.sha256()));
        }
        Result result = runs.edit("run.yaml", run -> run + "previous: '" + STORE.resolve(RUN_ID) + "'\n")
                .result();
        assertThat(result.movement().previousRunId()).isEqualTo(RUN_ID);
        assertThat(result.movement().total().newTrades()).isZero();
    }
}
