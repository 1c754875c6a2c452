package org.pruval.input.runfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.table.Columns;
import org.pruval.result.Previous;
import org.pruval.result.RowFile;
import org.pruval.result.RowFiles;
import org.pruval.result.bank.InstrumentResult;
import org.pruval.store.Hash;
import org.pruval.store.Json;

/** Reads what the movement, the threshold and the back-test need from an earlier run's {@code result.json}. */
public final class PreviousReader {
    private static final List<String> FIELDS = List.of("runId", "valuationDate", "ava", "settings", "avaLines");

    private PreviousReader() {}

    /** Of the whole position, in the reports' currency. */
    public record Valued(double fair, double prudent) {}

    /** What exits are tested against. It is empty unless the run has any. */
    public record Values(LocalDate date, List<InstrumentResult> instruments, Map<String, Valued> positions) {}

    public record Read(Previous previous, Values values) {}

    public static Optional<Read> read(InputFile file, RunFiles files) {
        RunFile run = files.run;
        Problems problems = files.problems.at(file.name(), null);
        List<String> optional = Columns.join(
                List.of("currency", "status", "threshold", "entities", "priceSources", "rowFiles"),
                run.bank().exits() == null ? List.of() : List.of("instruments", "positions"));
        return EarlierRun.parse(file, FIELDS, optional, problems).flatMap(tree -> {
            check(tree, run, problems);
            try {
                Previous previous = Json.read(kept(tree), Previous.class);
                Values values = values(tree, previous.valuationDate());
                RowFiles.Taker parts = RowFiles.partsInto(Map.of("", previous.avaLines()));
                for (JsonNode listed : tree.path("rowFiles")) {
                    RowFile rows = Json.read(listed, RowFile.class);
                    if (rows.table() == RowFile.Kind.PARTS) {
                        readBeside(file, rows, parts, files);
                    } else if (run.bank().exits() != null) {
                        readBeside(file, rows, row -> add(Json.read(row, JsonNode.class), values.positions()), files);
                    }
                }
                return Optional.of(new Read(previous, values));
            } catch (IOException otherShape) {
                return EarlierRun.refuse(problems);
            }
        });
    }

    private static void readBeside(InputFile result, RowFile rows, RowFiles.Taker taker, RunFiles files)
            throws IOException {
        if (!String.valueOf(rows.file()).matches(RowFile.FOLDER + "\\w[\\w.-]*")) {
            throw new IOException("no file of rows");
        }
        InputFile file = files.companion(
                        result.name().replaceFirst("[^/\\\\]*$", "") + rows.file(),
                        "That run keeps its rows beside its result. Copy its whole folder, with " + RowFile.FOLDER
                                + ".",
                        "previous")
                .orElse(null);
        if (file != null && Hash.of(file.bytes()).equals(rows.sha256())) {
            RowFiles.read(rows, new ByteArrayInputStream(file.bytes()), taker);
        } else if (file != null) {
            files.problems
                    .at(file.name(), null)
                    .error(
                            "not-a-result",
                            "this is not the file that the previous run wrote: its hash differs. Copy that run's folder again.");
        }
    }

    private static ObjectNode kept(ObjectNode tree) {
        ObjectNode kept = tree.objectNode();
        Columns.join(FIELDS, List.of("threshold")).forEach(field -> kept.set(field, tree.get(field)));
        ObjectNode solo = kept.putObject("solo");
        tree.path("entities").forEach(entity -> solo.set(entity.path("id").asText(), entity.get("threshold")));
        ArrayNode sources = kept.putArray("sources");
        tree.path("priceSources")
                .valueStream()
                .filter(source -> source.path("used").asInt() > 0)
                .forEach(source -> sources.add(source.path("source").asText()));
        return kept;
    }

    private static Values values(ObjectNode tree, LocalDate date) throws IOException {
        Map<String, Valued> positions = new HashMap<>();
        tree.path("positions").forEach(position -> add(position, positions));
        return new Values(
                date,
                tree.hasNonNull("instruments")
                        ? List.of(Json.read(tree.get("instruments"), InstrumentResult[].class))
                        : List.of(),
                positions);
    }

    private static void add(JsonNode position, Map<String, Valued> values) {
        if (position.hasNonNull("prudentValue")) {
            values.putIfAbsent(
                    position.path("id").asText(),
                    new Valued(
                            position.path("fairValue").asDouble(),
                            position.path("prudentValue").asDouble()));
        }
    }

    private static void check(ObjectNode tree, RunFile run, Problems problems) {
        String currency = tree.path("currency").asText();

        if (!currency.equals(run.reportCurrency())) {
            problems.error(
                    "conflicting-terms",
                    "the previous run is in " + currency + ", and this one in " + run.reportCurrency()
                            + ". Name a run in the same currency.");
        }
        if (tree.path("valuationDate").asText().compareTo(run.valuationDate().toString()) > 0) {
            problems.error("conflicting-terms", "the previous run is dated after this one. Name an earlier run.");
        }
        if (!tree.path("status").asText().equals("complete")) {
            problems.warning(
                    "previous-incomplete", "the previous run was incomplete, so what it left out shows as new trades.");
        }
    }
}
