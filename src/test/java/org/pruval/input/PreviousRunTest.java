package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.result.Previous;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.store.Json;
import org.pruval.testing.Runs;

/** An earlier result as a user may bring it: saved again by another program, damaged, or very long. */
class PreviousRunTest {
    private static final String RUN =
            "valuationDate: 2025-12-31\ncurrency: EUR\npositions: positions.csv\nregulation: {approach: simplified}\n";

    private Runs runs;
    private String earlier;

    @BeforeEach
    void runOnce(@TempDir Path root) throws IOException {
        runs = new Runs(root)
                .write("run.yaml", RUN)
                .write(
                        "positions.csv",
                        "id,product,treatment,risk_category,fair_value\nPrêt,loan,external,credit,5000\n");
        earlier = Files.readString(runs.file(runs.result(), "result.json"));
        runs.write("run.yaml", RUN + "previous: earlier.json\n");
    }

    private void assertIsRead() {
        Previous previous = runs.read().records().previous();
        // Article 5: 0.1% of the fair value.
        assertThat(previous.ava().total()).isEqualTo(5.0);
        assertThat(previous.avaLines().get(0).exposure().parts())
                .extracting(AssessmentResult.Source::id)
                .containsExactly("Prêt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void isReadInAnyEncodingWithOrWithoutItsMark(String encoding) throws IOException {
        for (String mark : new String[] {"", encoding.startsWith("UTF") ? "\uFEFF" : " "}) {
            Files.writeString(runs.folder.resolve("earlier.json"), mark + earlier, Charset.forName(encoding));
            assertIsRead();
        }
    }

    @Test
    void mayBeLongerThanAnyOtherInput() throws IOException {
        try (Writer json = Files.newBufferedWriter(runs.folder.resolve("earlier.json"))) {
            json.write(earlier, 0, earlier.lastIndexOf('}'));
            String spaces = " ".repeat(1 << 20);
            for (long written = 0; written < Limits.BYTES; written += spaces.length()) {
                json.write(spaces);
            }
            json.write('}');
        }
        assertIsRead();

        runs.write("run.yaml", RUN.replace("positions.csv", "earlier.json"));
        assertThat(runs.refusals()).singleElement().asString().contains("earlier.json is larger than 256 MB");
        assertThatThrownBy(() -> InputFile.copyOf("result.json", InputStream.nullInputStream(), (4L << 30) + 1))
                .hasMessageContaining("larger than 4,096 MB")
                .hasMessageContaining("rowsInFiles");
    }

    private void assertIsRefused(Consumer<ObjectNode> change, String message) throws IOException {
        ObjectNode tree = (ObjectNode) Json.mapper().readTree(earlier);
        change.accept(tree);
        assertThat(runs.write("earlier.json", tree.toString()).refusals())
                .singleElement()
                .asString()
                .contains(message);
    }

    static Stream<Consumer<ObjectNode>> damages() {
        return Stream.of(
                tree -> tree.remove("formatVersion"),
                tree -> tree.remove("runId"),
                tree -> tree.remove("avaLines"),
                tree -> tree.putNull("ava"),
                tree -> tree.put("avaLines", 7),
                tree -> tree.put("valuationDate", "soon"),
                tree -> tree.withArray("avaLines").addNull(),
                tree -> tree.withArray("avaLines").addObject(),
                tree -> tree.withObject("/avaLines/0/exposure").remove("category"),
                tree -> tree.withObject("/avaLines/0/exposure").remove("scope"),
                tree -> tree.withArray("/avaLines/0/exposure/parts").addNull(),
                tree -> tree.withArray("entities").addObject());
    }

    @ParameterizedTest
    @MethodSource("damages")
    void isRefusedIfDamaged(Consumer<ObjectNode> damage) throws IOException {
        assertIsRefused(damage, "earlier.json: this is not a result.json of pruval");
    }

    static Stream<Consumer<ObjectNode>> edits() {
        return Stream.of(
                tree -> tree.withObject("ava").putNull("simplified"),
                tree -> tree.withObject("ava").put("simplified", 5.01),
                tree -> tree.withObject("/avaLines/0").remove("aggregated"),
                tree -> tree.withArray("avaLines").removeAll());
    }

    @ParameterizedTest
    @MethodSource("edits")
    void isRefusedIfItsTotalsAreNotTheSumsOfItsLines(Consumer<ObjectNode> edit) throws IOException {
        assertIsRefused(edit, "simplified are not the sums of its avaLines");
    }

    @Test
    void isRefusedIfCutShortOrOfALaterFormat() throws IOException {
        assertThat(runs.write("earlier.json", earlier.substring(0, earlier.length() - 20))
                        .refusals())
                .singleElement()
                .asString()
                .contains("this is not a result.json");
        assertThat(runs.write("earlier.json", "{\"avaLines\": 7, \"formatVersion\": 3}")
                        .refusals())
                .singleElement()
                .asString()
                .contains("a later release of pruval wrote it");
    }
}
