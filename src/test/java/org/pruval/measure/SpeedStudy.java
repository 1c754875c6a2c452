package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.testing.Launcher;
import org.pruval.testing.Shared;

/** The real month-end, as a whole process, against QuantLib's Heston simulation. Needs quantlib-python and GNU time. */
class SpeedStudy {

    @Test
    void monthEndAgainstQuantLib(@TempDir Path root) throws Exception {
        Launcher.Exit quantLib = Launcher.exec(
                root,
                Map.of(),
                "/usr/bin/python3",
                Path.of("src/test/python/quantlib_path_step.py")
                        .toAbsolutePath()
                        .toString());
        assertThat(quantLib.status()).as(quantLib.err()).isZero();
        double nanoseconds = Double.parseDouble(quantLib.out().strip());
        System.out.println(
                Text.format("QuantLib: %.0f ns a path-step, so %.1f s for 100 million", nanoseconds, nanoseconds / 10));
        for (int trial = 1; trial <= 3; trial++) {
            Launcher.Exit run = Launcher.exec(
                    root,
                    Map.of(),
                    "/usr/bin/time",
                    "-o",
                    "time.txt",
                    "-f",
                    "%e %M",
                    Launcher.PRUVAL,
                    "run",
                    Shared.path("runs/spx-2019-05-31").toString(),
                    "--store",
                    "store-" + trial);
            assertThat(run.status()).as(run.err()).isZero();
            String[] measured =
                    Files.readString(root.resolve("time.txt")).strip().split(" ", -1);
            double seconds = Double.parseDouble(measured[0]);
            System.out.println(Text.format(
                    "pruval: %.1f s, the time of %.0f million QuantLib path-steps; %.0f MB",
                    seconds, seconds / nanoseconds * 1e3, Double.parseDouble(measured[1]) / 1024));
        }
    }
}
