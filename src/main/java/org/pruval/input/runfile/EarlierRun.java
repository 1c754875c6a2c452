package org.pruval.input.runfile;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.model.parametric.Models;
import org.pruval.result.Result;
import org.pruval.store.Json;

/** Reads an earlier run's {@code result.json}, and the best fits in it. */
public final class EarlierRun {
    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Fitted(
            @JsonSetter(nulls = Nulls.FAIL) String valuationDate,
            @JsonSetter(nulls = Nulls.FAIL) ArrayNode underlyings) {}

    private EarlierRun() {}

    /** The parameters by underlying and class. */
    public static Map<String, Map<String, Map<String, Double>>> fits(InputFile file, RunFile run, Problems all) {
        Problems problems = all.at(file.name(), null);
        Map<String, Map<String, Map<String, Double>>> fits = new TreeMap<>();
        Fitted result = read(file, Fitted.class, problems).orElse(null);
        if (result == null) {
            return fits;
        }
        if (result.valuationDate.compareTo(run.valuationDate().toString()) >= 0) {
            problems.warning(
                    "prior-not-earlier",
                    "the prior is a run of " + result.valuationDate
                            + ", which is not before the valuation date. The same quotes may count twice.");
        }
        for (JsonNode underlying : result.underlyings) {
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

    /**
     * Empty, and reported, unless it is a result in a format that this release knows.
     *
     * @param type the fields that are wanted. The others are passed over, since a large result would not fit in memory.
     */
    static <T> Optional<T> read(InputFile file, Class<T> type, Problems problems) {
        Charset charset = file.charset(null, problems);
        try {
            if (formatVersion(file.reader(charset)) <= Result.FORMAT_IN_PARTS) {
                return Optional.of(
                        Json.read(file.reader(charset), file.content().size(), type));
            }
            problems.error("newer-format", "a later release of pruval wrote it. Upgrade.");
            return Optional.empty();
        } catch (IOException malformed) {
            return refuse(problems);
        }
    }

    private static int formatVersion(Reader text) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.VALUE_NUMBER_INT && name.equals("formatVersion")) {
                    return parser.getIntValue();
                }
                parser.skipChildren();
            }
        }
        throw new IOException("no formatVersion");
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
