package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.SchemasTest;
import org.pruval.result.Result;
import org.pruval.result.RowFile;
import org.pruval.result.bank.ExitTestResult;
import org.pruval.run.Manifest;
import org.pruval.run.Verification;
import org.pruval.store.DamagedResultException;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.testing.Runs;

/** A result whose rows are in files is the same result. */
class RowFilesTest {
    private static final String IN_FILES = "rowsInFiles: true\n";
    private static final String BOOK = Runs.BOOK + "X1,IDX,rainbow,1,,,,,,,,,,\n";

    @TempDir
    Path root;

    private Runs runs(String settings) throws IOException {
        return new Runs(root).write("run.yaml", Runs.LIGHT + settings).write("positions.csv", BOOK);
    }

    private static JsonNode figures(Result result) {
        return Json.tree(result).remove(List.of("formatVersion", "runId", "inputs", "rowFiles"));
    }

    /** As a data tool would read them. */
    private static List<JsonNode> rows(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new JsonMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(in)
                    .readAll();
        }
    }

    @Test
    void theFilesHoldWhatTheResultLeavesOut() throws IOException {
        Runs runs = runs("");
        Result inside = runs.result();
        Result apart = runs.write("run.yaml", Runs.LIGHT + IN_FILES).run();
        assertThat(figures(apart)).isEqualTo(figures(inside));

        JsonNode whole =
                new JsonMapper().readTree(runs.file(inside, "result.json").toFile());
        JsonNode head =
                new JsonMapper().readTree(runs.file(apart, "result.json").toFile());
        SchemasTest.assertValid(runs.file(apart, "result.json"));
        assertThat(whole.get("formatVersion").asInt()).isEqualTo(1);
        assertThat(head.get("formatVersion").asInt()).isEqualTo(2);
        assertThat(head.has("positions") || whole.has("rowFiles")).isFalse();
        assertThat(head.findValues("parts")).isEmpty();

        List<JsonNode> positions = rows(runs.file(apart, "rows/positions-0001.jsonl.gz"));
        positions.forEach(row ->
                assertThat(((ObjectNode) row).remove("formatVersion").asInt()).isEqualTo(2));
        assertThat(positions).hasSize(6).containsExactlyElementsOf(whole.get("positions"));
        List<JsonNode> parts = rows(runs.file(apart, "rows/parts-0001.jsonl.gz"));
        for (int line = 0; line < whole.get("avaLines").size(); line++) {
            int place = line;
            assertThat(parts.stream()
                            .filter(row -> row.get("line").asInt() == place)
                            .<JsonNode>map(row -> row.<ObjectNode>deepCopy().remove(List.of("formatVersion", "line"))))
                    .containsExactlyElementsOf(whole.at("/avaLines/" + line + "/exposure/parts"));
        }
        for (RowFile file : apart.rowFiles()) {
            assertThat(runs.file(apart, file.file())).hasDigest("SHA-256", file.sha256());
            assertThat(rows(runs.file(apart, file.file()))).hasSize(file.rows());
        }
    }

    @Test
    void aGroupsSoloReturnsKeepTheirRows() throws IOException {
        Runs runs = new Runs(root).copy("bank");
        Result inside = runs.result();
        assertThat(inside.soloReturns()).isNotEmpty();
        assertThat(figures(runs.edit("run.yaml", run -> run + IN_FILES).result()))
                .isEqualTo(figures(inside));
    }

    @Test
    void theMovementAndTheBackTestAreTheSameFromEitherFormat() throws IOException {
        Runs runs = runs("");
        List<Result> earlier = List.of(
                runs.result(), runs.write("run.yaml", Runs.LIGHT + IN_FILES).result());
        runs.write("positions.csv", BOOK.replace("barrier,2000", "barrier,2500").replace("A1,", "A2,"))
                .write("exits.csv", "id,date,value\nV1,2024-05-31,1\n");
        List<Result> later = new ArrayList<>();
        for (Result previous : earlier) {
            later.add(runs.write(
                            "run.yaml", Runs.LIGHT + "bank: {exits: exits.csv}\nprevious: ../store/" + previous.runId())
                    .result());
        }
        assertThat(later.get(1).movement().lines())
                .isNotEmpty()
                .isEqualTo(later.get(0).movement().lines());
        assertThat(later.get(1).exitTest()).isEqualTo(later.get(0).exitTest());
        assertThat(later.get(1).exitTest().exits())
                .extracting(ExitTestResult.Exit::held)
                .containsExactly(false);
    }

    @Test
    void aChangedOrMissingFileIsFound() throws IOException {
        Runs runs = runs(IN_FILES);
        Result result = runs.run();
        RunFolder folder = runs.workspace.folder(result.runId());
        Manifest manifest = Manifest.find(folder).orElseThrow();
        assertThat(Verification.damage(folder, manifest)).isEmpty();
        runs.write("run.yaml", Runs.LIGHT + "previous: ../store/" + result.runId());

        Path parts = runs.file(result, "rows/parts-0001.jsonl.gz");
        Files.write(parts, new byte[] {0}, StandardOpenOption.APPEND);
        assertThat(Verification.damage(folder, manifest))
                .containsExactly("rows/parts-0001.jsonl.gz differs from its hash");
        assertThatThrownBy(() -> Verification.result(folder)).isInstanceOf(DamagedResultException.class);
        assertThat(runs.refusals()).last().asString().contains("parts-0001", "its hash differs");

        Files.delete(parts);
        assertThat(String.join("\n", runs.refusals()))
                .contains("there is no file", "parts-0001", "Copy its whole folder")
                .doesNotContain("Correct the path");
    }

    @Test
    void aRepeatIsComparedRowByRow() throws IOException {
        Runs runs = runs(IN_FILES);
        RunFolder first = runs.workspace.folder(runs.result().runId());
        RunFolder second = runs.workspace.folder(runs.write("positions.csv", BOOK.replace("rainbow,1", "rainbow,2"))
                .result()
                .runId());
        assertThat(Verification.differences(first, first)).isEmpty();
        assertThat(Verification.differences(first, second)).contains("/positions/5/quantity was 1.0, and is now 2.0");
    }
}
