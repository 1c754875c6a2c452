package org.pruval.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.pruval.base.Names;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.runfile.RunFile;
import org.pruval.product.Position;
import org.pruval.prudent.Category;
import org.pruval.store.Json;

/** A run with other positions, on one underlying or basket, and perhaps another day's chain. It is stored like any other run. */
final class Variant implements InputSource {
    private static final String POSITIONS = "study-positions.csv";

    private static final String TERM_SHEETS = "study-notes.yaml";

    private final InputSource base;
    private final ObjectNode run;
    private final String underlying;
    private final Map<String, InputFile> files = new HashMap<>();

    Variant(InputSource base, RunFile original, String underlying) {
        this(base, original, List.of(underlying));
        run.remove(List.of("termSheets", "correlations", "quantos", "discounting"));
        run.withObjectProperty("underlyings").withObjectProperty(underlying).remove("history");
    }

    /** With these term sheets, on these underlyings. */
    static Variant ofNotes(InputSource base, RunFile original, List<String> underlyings, ObjectNode sheets) {
        Variant variant = new Variant(base, original, underlyings);
        variant.run.put("termSheets", TERM_SHEETS);
        variant.files.put(TERM_SHEETS, new InputFile(TERM_SHEETS, Json.pretty(sheets)));
        variant.run
                .withArrayProperty("correlations")
                .removeIf(each ->
                        !each.get("between").valueStream().map(JsonNode::asText).allMatch(underlyings::contains));
        variant.run
                .withArrayProperty("quantos")
                .removeIf(each -> !underlyings.contains(each.get("underlying").asText()));
        return variant;
    }

    private Variant(InputSource base, RunFile original, List<String> underlyings) {
        this.base = base;
        this.underlying = underlyings.get(0);
        this.run = Json.mapper().valueToTree(original);
        run.put("positions", POSITIONS).withObjectProperty("underlyings").retain(underlyings);
        run.remove(List.of("bank", "entities", "previous", "regulation", "estimation", "marketRisk", "hashes"));
        run.withObjectProperty("regulation")
                .put("jurisdiction", Names.of(original.regulation().jurisdiction()))
                .put(
                        "aggregationMethod",
                        original.regulation()
                                .aggregation(Category.MODEL_RISK, original.valuationDate())
                                .method());
        underlyings.forEach(name -> run.withObjectProperty("underlyings")
                .withObjectProperty(name)
                .remove(List.of("contributors", "dailyVolume", "panel", "chains", "realisedVariance")));
    }

    /** A position's columns, without what was booked for its original terms. */
    static ObjectNode terms(Position position) {
        return Json.mapper().<ObjectNode>valueToTree(position.written()).remove(List.of("fairValue", "modelReserve"));
    }

    /** What belongs to the original day is dropped: its spot, its exotic quotes and its prior. */
    Variant on(LocalDate date, InputFile chain) {
        run.put("valuationDate", date.toString())
                .withObjectProperty("modelRisk")
                .remove("prior");
        run.withObjectProperty("underlyings")
                .withObjectProperty(underlying)
                .put("quotes", chain.name())
                .remove(List.of("spot", "exoticQuotes"));
        files.put(chain.name(), chain);
        return this;
    }

    Variant holding(List<ObjectNode> positions) {
        List<String> columns = positions.stream()
                .flatMap(ObjectNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        StringBuilder csv = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(csv, CSVFormat.DEFAULT)) {
            printer.printRecord(columns);
            for (ObjectNode position : positions) {
                printer.printRecord(columns.stream().map(position::path).map(Variant::cell));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        files.put(POSITIONS, new InputFile(POSITIONS, csv.toString().getBytes(StandardCharsets.UTF_8)));
        return this;
    }

    /** Four decimals at least, so that no number reads as grouped thousands under the run's own table settings. */
    private static String cell(JsonNode value) {
        return value.isDouble()
                ? value.decimalValue()
                        .setScale(Math.max(4, value.decimalValue().scale()), RoundingMode.UNNECESSARY)
                        .toPlainString()
                : value.asText();
    }

    /** JSON is YAML. */
    @Override
    public InputFile runFile() {
        return new InputFile("study.yaml", Json.pretty(run));
    }

    @Override
    public List<String> list(String folder) {
        return base.list(folder);
    }

    @Override
    public InputFile read(String path) {
        InputFile own = files.get(path);
        return own != null ? own : base.read(path);
    }
}
