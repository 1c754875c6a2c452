package org.pruval.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.result.Result;
import org.pruval.testing.Launcher;

/** A book whose rows would not fit the heap. */
@Tag("slow")
class LargeBookIT {
    private static final int POSITIONS = 150_000;

    private static final String RUN = "valuationDate: 2025-12-31\ncurrency: EUR\npositions: positions.csv\n";

    private static void write(Path file, String header, int count, IntFunction<String> row) throws IOException {
        try (Writer csv = Files.newBufferedWriter(file)) {
            csv.write(header + "\n");
            for (int i = 0; i < count; i++) {
                csv.write(row.apply(i) + "\n");
            }
        }
    }

    private static Result run(Path root, String settings) throws Exception {
        Files.writeString(root.resolve("run.yaml"), RUN + settings);
        return Launcher.exec(
                        root,
                        Map.of("PRUVAL_JAVA_OPTS", "-Xmx160m -Xmn32m"),
                        Launcher.PRUVAL,
                        "run",
                        ".",
                        "--json",
                        "--store",
                        "runs")
                .result();
    }

    @Test
    void noStepHoldsEveryPositionOfThisRunOrThePrevious(@TempDir Path root) throws Exception {
        write(
                root.resolve("positions.csv"),
                "id,product,treatment,exposure,risk_category,fair_value",
                POSITIONS,
                i -> "L" + i + ",loan,external,loans,credit," + (1 + i % 10));
        String simplified = "regulation: {approach: simplified}\n";

        Result result =
                run(root, simplified + "previous: runs/" + run(root, simplified).runId());

        // Article 5: 0.1% of the fair values, which are 5.5 on average.
        assertThat(result.ava().total()).isEqualTo(825.0);
        assertThat(result.movement().total().previous()).isEqualTo(825.0);
        assertThat(result.movement().total().newTrades()).isZero();
        assertThat(result.otherPositions()).hasSize(POSITIONS);
        assertThat(result.avaLines().get(0).exposure().parts()).hasSize(POSITIONS);
    }

    @Test
    void noStepHoldsEverySensitivityOrWarning(@TempDir Path root) throws Exception {
        int assessed = 100_000;
        write(
                root.resolve("positions.csv"),
                "id,product,treatment,risk_category,fair_value",
                POSITIONS,
                i -> "L" + i + ",loan,external,credit,1000");
        write(
                root.resolve("rows.csv"),
                "exposure,input,sensitivity,risk_category",
                2 * assessed,
                i -> "L" + i / 2 + ",spread " + i % 2 + ",1,credit");
        write(
                root.resolve("inputs.csv"),
                "input,contributor,fair,value,spread",
                6,
                i -> "spread " + i % 2 + ",C" + i / 2 + ",100," + (99 + i / 2) + "," + (1 + i / 2));

        Result result = run(root, "bank: {sensitivities: rows.csv, inputs: inputs.csv}");

        // Of three figures, the prudent one is the worst: each row loses 1, and half a spread of 3.
        // Aggregation halves that, and operational risk adds a tenth.
        assertThat(result.ava().total()).isCloseTo(2 * assessed * 2.5 * 0.5 * 1.1, within(1e-6));
        assertThat(result.problems())
                .filteredOn(problem -> problem.message().contains("its fair value of 1,000 is not assessed"))
                .hasSize(POSITIONS - assessed);
    }
}
