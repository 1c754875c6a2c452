package org.pruval.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pruval.testing.Launcher.pruval;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.result.Result;
import org.pruval.result.StudyResult;
import org.pruval.store.Json;
import org.pruval.testing.Launcher;
import org.pruval.testing.Runs;

class StudyIT {
    @TempDir
    Path root;

    private StudyResult study(String... arguments) throws Exception {
        Launcher.Exit exit = pruval(
                root,
                Stream.concat(Stream.of("study", "run", "--json"), Arrays.stream(arguments))
                        .toArray(String[]::new));
        assertThat(exit.status()).as(exit.err()).isZero();
        StudyResult study = Json.read(exit.out().getBytes(StandardCharsets.UTF_8), StudyResult.class);
        assertThat(Stream.of("study.pdf", "study.xlsx").map(root.resolve("runs/studies/" + study.studyId())::resolve))
                .allMatch(Files::isRegularFile);
        return study;
    }

    @Test
    @Tag("slow")
    void aSweepPassesThroughTheRunsOwnFigure() throws Exception {
        Result run = new Runs(root).write("run.yaml", Runs.LIGHT).result();
        StudyResult study = study("--position", "B1", "--barrier", "104:116:3");
        assertThat(study.points()).extracting(StudyResult.Point::x).containsExactly(104.0, 107.0, 110.0, 113.0, 116.0);
        assertThat(study.points().stream()
                        .map(point -> point.figures().fairValue())
                        .toList())
                .isSorted();
        assertThat(study.points().get(2).figures().modelRisk())
                .isEqualTo(Runs.position(run, "B1").modelRisk());
        Launcher.Exit refused = Launcher.brief(root, "study", "run", "--position", "V1", "--barrier", "110");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("barrier does not apply");
    }

    /** A week later the market is the same but twice as high: a rolled call then has twice the value. The run is a group's. */
    @Test
    void aRolledTradeKeepsItsMoneynessAndLife() throws Exception {
        Runs runs = new Runs(root)
                .write("run.yaml", Runs.LIGHT + "entities: {BANK: {name: Bank}}\n")
                .write(
                        "positions.csv",
                        "id,entity,underlying,product,type,strike,expiry\nV,BANK,IDX,vanilla,call,103,2024-11-15\n");
        for (int week = 0; week < 2; week++) {
            int scale = week + 1;
            String chain = Runs.chain()
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> Text.format(
                            "%s,%s,%s,%s,%s,%d\n",
                            cells[0],
                            scale * Double.parseDouble(cells[1]),
                            LocalDate.parse(cells[2]).plusWeeks(scale - 1),
                            scale * Double.parseDouble(cells[3]),
                            scale * Double.parseDouble(cells[4]),
                            100 * scale))
                    .collect(Collectors.joining());
            runs.write("idx_" + Runs.TODAY.plusWeeks(week) + ".csv", "type,strike,expiry,bid,ask,spot\n" + chain);
        }
        StudyResult study = study("--roll", "--chains", "run/idx_2024-06-07.csv", "run/idx_2024-05-31.csv");
        assertThat(study.points().get(1).figures().fairValue())
                .isCloseTo(2 * study.points().get(0).figures().fairValue(), withinPercentage(0.01));
        assertThat(study.stability())
                .hasSize(3)
                .allSatisfy(row -> assertThat(row.medianChange()).isCloseTo(2.0 / 3, within(0.01)));
    }
}
