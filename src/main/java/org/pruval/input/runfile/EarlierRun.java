package org.pruval.input.runfile;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.model.parametric.Models;
import org.pruval.result.Result;

/** Reads an earlier run's {@code result.json}, and the best fits in it. */
public final class EarlierRun {
    private static final List<String> ALWAYS = List.of("formatVersion", "valuationDate");

    private EarlierRun() {}

    /** The parameters by underlying and class. */
    public static Map<String, Map<String, Map<String, Double>>> fits(InputFile file, RunFile run, Problems all) {
        Problems problems = all.at(file.name(), null);
        Map<String, Map<String, Map<String, Double>>> fits = new TreeMap<>();
        ObjectNode result =
                parse(file, List.of("underlyings"), List.of(), problems).orElse(null);
        if (result == null) {
            return fits;
        }
        if (!result.get("underlyings").isArray()) {
            refuse(problems);
            return fits;
        }
        if (result.path("valuationDate").asText().compareTo(run.valuationDate().toString()) >= 0) {
            problems.warning(
                    "prior-not-earlier",
                    "the prior is a run of " + result.path("valuationDate").asText()
                            + ", which is not before the valuation date. The same quotes may count twice.");
        }
        for (JsonNode underlying : result.get("underlyings")) {
            for (JsonNode fitted : underlying.path("classes")) {
                String model = fitted.path("model").asText();
                Map<String, Double> values = new LinkedHashMap<>();
                fitted.path("parameters")
                        .properties()
                        .forEach(parameter -> values.put(
                                parameter.getKey(), parameter.getValue().asDouble(Double.NaN)));
                if (run.modelRisk().models().contains(model)
                        && Models.names().contains(model)
                        && Models.of(model, values, problems).isPresent()) {
                    fits.computeIfAbsent(underlying.path("name").asText(), name -> new TreeMap<>())
                            .put(model, values);
                }
            }
        }
        run.underlyings()
                .keySet()
                .forEach(name -> run.modelRisk().models().stream()
                        .filter(Models.names()::contains)
                        .filter(model -> !fits.getOrDefault(name, Map.of()).containsKey(model))
                        .forEach(model -> problems.warning(
                                "no-prior",
                                "the earlier run has no fit of " + model + " to " + name
                                        + ", so that class is fitted without a prior.")));
        return fits;
    }

    /** Empty, and reported, unless it is a result with these fields, in a format that this release knows. */
    static Optional<ObjectNode> parse(InputFile file, List<String> fields, List<String> optional, Problems problems) {
        try {
            ObjectNode tree = fields(
                    file.text(problems),
                    Stream.of(ALWAYS, fields, optional).flatMap(List::stream).toList());
            if (tree.path("formatVersion").isInt() && fields.stream().allMatch(tree::hasNonNull)) {
                if (tree.get("formatVersion").asInt() <= Result.FORMAT_IN_PARTS) {
                    return Optional.of(tree);
                }
                problems.error("newer-format", "a later release of pruval wrote it. Upgrade.");
                return Optional.empty();
            }
        } catch (IOException malformed) {
            // Reported below.
        }
        return refuse(problems);
    }

    /** Only these of the top level: a large result's whole tree would not fit in memory. */
    private static ObjectNode fields(String text, List<String> wanted) throws IOException {
        JsonMapper mapper = new JsonMapper();
        ObjectNode tree = mapper.createObjectNode();
        try (JsonParser parser = mapper.createParser(text)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                if (wanted.contains(name)) {
                    tree.set(name, parser.readValueAsTree());
                } else {
                    parser.skipChildren();
                }
            }
        }
        return tree;
    }

    static <T> Optional<T> refuse(Problems problems) {
        problems.error(
                "not-a-result",
                "this is not a result.json of pruval. Name an earlier run's folder, or that file in it.");
        return Optional.empty();
    }

    /** @param path a run's folder, or its result */
    public static String resultIn(String path) {
        return path.endsWith(".json") ? path : path.replaceAll("/*$", "") + "/result.json";
    }
}
