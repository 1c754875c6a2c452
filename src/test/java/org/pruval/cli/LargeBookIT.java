package org.pruval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.result.Result;
import org.pruval.testing.Launcher;

/** A book whose rows would not fit the heap. */
@Tag("slow")
class LargeBookIT {
    private static final int POSITIONS = 150_000;

    @Test
    void noStepHoldsEveryPosition(@TempDir Path root) throws Exception {
        try (Writer csv = Files.newBufferedWriter(root.resolve("positions.csv"))) {
            csv.write("id,product,treatment,exposure,risk_category,fair_value\n");
            for (int i = 0; i < POSITIONS; i++) {
                csv.write("L" + i + ",loan,external,loans,credit," + (1 + i % 10) + "\n");
            }
        }
        Files.writeString(
                root.resolve("run.yaml"),
                "valuationDate: 2025-12-31\ncurrency: EUR\npositions: positions.csv\nregulation: {approach: simplified}\n");

        Result result = Launcher.exec(
                        root, Map.of("PRUVAL_JAVA_OPTS", "-Xmx160m -Xmn32m"), Launcher.PRUVAL, "run", ".", "--json")
                .result();

        // Article 5: 0.1% of the fair values, which are 5.5 on average.
        assertThat(result.ava().total()).isEqualTo(825.0);
        assertThat(result.otherPositions()).hasSize(POSITIONS);
        assertThat(result.avaLines().get(0).exposure().parts()).hasSize(POSITIONS);
    }
}
