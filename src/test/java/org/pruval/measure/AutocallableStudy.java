package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pruval.measure.SpeedStudy.say;

import java.io.IOException;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.result.Result;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.testing.MadeUpNotes;
import org.pruval.testing.Runs;

/** Made-up notes on the real chains and histories of three indices. Needs quantlib-python, GNU time and taskset. */
class AutocallableStudy {
    @TempDir
    Path root;

    @Test
    void fiftyNotes() throws IOException {
        Result result = MadeUpNotes.write(new Runs(root), 50, false).run();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(Runs.codes(result.problems())).contains("outlives-chain").doesNotContain("error-target");
        say("%s", result.ava().assessed());
        result.avaLines().stream()
                .collect(Collectors.groupingBy(
                        line -> line.category() + " "
                                + line.exposure().id().replaceAll("\\S+ (spot|vol|correlation).*", "$1"),
                        TreeMap::new,
                        Collectors.summingDouble(AvaLineResult::aggregated)))
                .forEach((source, amount) -> say("%s: %,.0f", source, amount));
        result.exposures()
                .forEach(each -> say("%s: %s", each.id(), each.figures().modelRisk()));
    }

    @Test
    void aThousandNotes() throws Exception {
        Path book = MadeUpNotes.write(new Runs(root), 1000, true).folder;
        double before = SpeedStudy.quantLib(root, "path-step").get("seconds").asDouble();
        SpeedStudy.Whole whole = SpeedStudy.run(root, "0,1", book, "store");
        double after = SpeedStudy.quantLib(root, "path-step").get("seconds").asDouble();
        assertThat(whole.progress()).doesNotContain("above its target");
        say(
                "%.0f s and %.0f MB: the time of %.0f to %.0f million QuantLib path-steps",
                whole.seconds(),
                whole.megabytes(),
                whole.seconds() / Math.max(before, after) / 1e6,
                whole.seconds() / Math.min(before, after) / 1e6);
    }
}
