package org.pruval.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Launcher.brief;
import static org.pruval.testing.Launcher.pruval;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.result.Result;
import org.pruval.store.Json;
import org.pruval.testing.Banks;
import org.pruval.testing.BlackChain;
import org.pruval.testing.Launcher;
import org.pruval.testing.Pinned;
import org.pruval.testing.Runs;

class CommandsIT {
    @TempDir
    Path root;

    @Test
    @Tag("slow")
    void theExampleRunsFromAnyDirectory() throws Exception {
        Launcher.Exit exit = pruval(
                root, "run", Path.of("examples/month-end").toAbsolutePath().toString());
        assertThat(exit.status()).as(exit.err()).isZero();
        assertThat(exit.err()).contains("calibrate: INDEX, heston");
        assertThat(exit.err().lines().filter(line -> line.contains("warning:")))
                .satisfiesExactly(
                        first -> assertThat(first).contains("INDEX: nig-sv's alpha is on a bound"),
                        second -> assertThat(second).contains("INDEX: the quotes do not identify nig-sv"),
                        third -> assertThat(third).contains("SHARE: the quotes do not identify bates"));
        assertThat(exit.out()).contains("Total AVA: EUR");
        assertThat(exit.out().lines().filter(line -> line.startsWith("runs/")).map(root::resolve))
                .hasSize(4)
                .allMatch(Files::isRegularFile);
        assertThat(exit.out()).as("every category is filled").doesNotContain("not assessed");
        Path stored = root.resolve(exit.out()
                .lines()
                .filter(line -> line.endsWith("/result.json"))
                .findFirst()
                .orElseThrow());
        Pinned.assertUnchanged("month-end", Json.read(Files.readAllBytes(stored), Result.class));
    }

    @Test
    void checkShowsTheForwardsAndForeseesAnIncompleteRun() throws Exception {
        BlackChain.run(root, "spot: 100", BlackChain.HEADER + BlackChain.PLAIN.rows(BlackChain.EXPIRIES))
                .write(
                        "positions.csv",
                        "id,product,treatment,risk_category,fair_value\nL3,loans,external,credit,5e9\n");
        Launcher.Exit exit = brief(root, "check", "run");
        assertThat(exit.status()).isEqualTo(3);
        assertThat(exit.out()).containsPattern("2024-09-20 +0.5\\d+ +102.62\\d* +5.00% +0.00%");
        assertThat(exit.err()).contains("row 2: L3: its fair value of 5,000,000,000 is not assessed");
    }

    @Test
    void verifyRepeatsARunAndNamesWhatWasAltered() throws Exception {
        Banks.whole(root);
        String folder = "runs/" + brief(root, "run", "run", "--json").result().runId();
        Launcher.Exit sound = brief(root, "verify", folder, "--recompute");
        assertThat(sound.status()).as(sound.err()).isZero();
        assertThat(sound.out()).contains("every figure agrees");

        Files.writeString(root.resolve(folder + "/inputs/2-positions.csv"), "\n", StandardOpenOption.APPEND);
        Files.delete(root.resolve(folder + "/report.pdf"));
        Launcher.Exit altered = brief(root, "verify", folder);
        assertThat(altered.status()).isOne();
        assertThat(altered.err()).contains("2-positions.csv differs from its hash", "report.pdf is missing");
    }

    /** One run is killed and goes on where it was. The other has one thread, no vectors, and a foreign locale. */
    @Test
    @Tag("slow")
    void aKillThreadsVectorsLocaleAndTimeZoneChangeNoByte() throws Exception {
        new Runs(root);
        Process first = new ProcessBuilder(Launcher.PRUVAL, "run", "run", "--store", "a")
                .directory(root.toFile())
                .start();
        assertThat(first.errorReader(StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> line.contains("price: "))
                        .findFirst())
                .isPresent();
        assertThat(first.destroyForcibly().waitFor()).as("SIGKILL").isEqualTo(128 + 9);

        Launcher.Exit resumed = pruval(root, "run", "run", "--store", "a", "--json");
        assertThat(resumed.err()).doesNotContain("calibrate:").contains("report:");
        Result result = resumed.result();
        Launcher.Exit other = Launcher.exec(
                root,
                Map.of("TZ", "Pacific/Auckland"),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ActiveProcessorCount=1",
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Dfile.encoding=ISO-8859-9",
                "-jar",
                Path.of("target/pruval-runner.jar").toAbsolutePath().toString(),
                "run",
                "run",
                "--store",
                "b");
        assertThat(other.status()).as(other.err()).isZero();
        assertThat(root.resolve("b/" + result.runId() + "/manifest.json"))
                .hasSameTextualContentAs(root.resolve("a/" + result.runId() + "/manifest.json"));
    }

    @Test
    void aLocaleWithDigitsOfItsOwnGivesTheSameFiles() throws Exception {
        String bank = Path.of("examples/bank").toAbsolutePath().toString();
        String manifest =
                pruval(root, "run", bank, "--store", "a", "--json").result().runId() + "/manifest.json";
        Map<String, String> arabic = Map.of("PRUVAL_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG");
        Launcher.exec(root, arabic, Launcher.PRUVAL, "run", bank, "--store", "b");
        assertThat(root.resolve("b/" + manifest)).hasSameTextualContentAs(root.resolve("a/" + manifest));
    }

    /** The bank's result is too large for memory. The other run first needs a file for its workbook. */
    @Test
    void aTemporaryFolderThatCannotBeWrittenIsNamedWithItsFix() throws Exception {
        Path temporary = root.resolve("temporary");
        Map<String, String> options = Map.of("PRUVAL_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        String small = Path.of("examples/market-risk").toAbsolutePath().toString();
        for (String run : List.of(Path.of("examples/bank").toAbsolutePath().toString(), small)) {
            Launcher.Exit exit = Launcher.exec(root, options, Launcher.PRUVAL, "run", run);
            assertThat(exit.status()).isEqualTo(1);
            assertThat(exit.err())
                    .contains("error: cannot write a temporary file (" + temporary, "-Djava.io.tmpdir")
                    .doesNotContain("Exception", "\tat ");
        }
        Files.createDirectory(temporary);
        Launcher.Exit mended = Launcher.exec(root, options, Launcher.PRUVAL, "run", small);
        assertThat(mended.status()).as(mended.err()).isZero();
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void badInputExitsWithTwoAndStoresNothing() throws Exception {
        new Runs(root).write("positions.csv", Runs.BOOK.replace("103", "x").replace("up-out", "up"));
        for (String command : List.of("run", "check")) {
            Launcher.Exit exit = brief(root, command, "run");
            assertThat(exit.status()).isEqualTo(2);
            assertThat(exit.out()).isEmpty();
            assertThat(exit.err())
                    .contains("positions.csv, row 2", "positions.csv, row 4", "2 errors")
                    .doesNotContain("Exception", "\tat ");
        }
        assertThat(root.resolve("runs")).doesNotExist();
        assertThat(brief(root).status()).isEqualTo(2);
        assertThat(brief(root, "run", "nowhere").status()).isEqualTo(2);
    }

    @Test
    void anUnvaluedPositionExitsWithThree() throws Exception {
        new Runs(root)
                .write("run.yaml", Runs.LIGHT)
                .write("positions.csv", Runs.BOOK.replaceAll("[AB]1.*\n", "") + "X1,IDX,autocallable,1,,,,,,,,,,\n");
        Launcher.Exit exit = brief(root, "run", "run");
        assertThat(exit.status()).isEqualTo(3);
        assertThat(exit.out()).contains("INCOMPLETE");
    }

    @Test
    void invokePrintsOnlyTheAnswer() throws Exception {
        Launcher.Exit exit = pruval(
                root,
                "invoke",
                "value",
                Path.of("examples/value.json").toAbsolutePath().toString());
        assertThat(Json.mapper().readTree(exit.out()).at("/prices/0/price").asDouble())
                .isCloseTo(16.070154917, within(1e-9));
    }
}
