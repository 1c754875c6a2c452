package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.result.PositionRows;
import org.pruval.result.Result;
import org.pruval.run.Layout;
import org.pruval.run.Verification;
import org.pruval.store.RunFolder;
import org.pruval.store.Stores;

/** Whole runs of large books in a bounded heap. Needs GNU time and taskset. {@code -Dkeep=FOLDER} keeps the runs. */
class LargeBookStudy {
    @TempDir
    Path root;

    @Test
    void vanillas() throws Exception {
        measure(400_000, 0, "-Xmx1g");
    }

    @Test
    void aTenth() throws Exception {
        measure(100_000, 0.05, "-Xmx1g");
    }

    @Test
    void aMillion() throws Exception {
        measure(1_000_000, 0.05, "-Xmx1g");
    }

    private void measure(int count, double pathDependent, String heap) throws Exception {
        Workloads.largeBook(root.resolve("book"), count, pathDependent);
        Path store = root.resolve(System.getProperty("keep", "store"));
        SpeedStudy.Whole whole = SpeedStudy.run(root, "0,1", root.resolve("book"), store.toString(), heap);
        Matcher id = Pattern.compile(Layout.RUN_ID).matcher(whole.progress());
        assertThat(id.find()).isTrue();
        Result result = Verification.result(new RunFolder(Stores.at(store.toString()), id.group()));
        assertThat(result.briefs().stream().filter(PositionRows.Brief::valued).count())
                .isEqualTo(count);
        SpeedStudy.say(
                "%,d positions: %.0f s and %.0f MB. %,d positions miss their error target.",
                count,
                whole.seconds(),
                whole.megabytes(),
                result.problems().stream()
                        .filter(problem -> problem.code().equals("error-target") && problem.row() != null)
                        .count());
        whole.progress()
                .lines()
                .filter(line -> line.matches(".*(ingest|weigh|ava|report): .*|.*price: .* positions"))
                .forEach(System.out::println);
    }
}
