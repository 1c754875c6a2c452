package org.pruval.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.pruval.result.Result;
import org.pruval.run.Verification;
import org.pruval.store.Json;

/**
 * The figures of whole runs as they last stood. They prove nothing right: they show that a change moved none by accident.
 * A change that is meant to move them writes them again with {@code -Dregenerate}, and says why in its commit.
 */
public final class Pinned {
    private static final Pattern FIGURES = Pattern.compile("/(ava|totals)/\\w+"
            + "|/(positions|exposures)/\\d+/(fairValue|prudentValue|modelRisk/ava)"
            + "|/underlyings/\\d+/classes/\\d+/(rmse|weight)"
            + "|/posterior/\\d+/(per|msr)"
            + "|/marketRisk/measures/\\d+/(var|es)");

    private Pinned() {}

    public static void assertUnchanged(String name, Result result) throws IOException {
        Path file = Path.of("src/test/stored/pinned", name + ".json");
        Map<String, Double> figures = new LinkedHashMap<>();
        collect("", Json.tree(result), figures);
        if (System.getProperty("regenerate") != null) {
            Files.write(file, Json.pretty(figures));
        }
        assertThat(Verification.differences(Files.readAllBytes(file), Json.pretty(figures)))
                .isEmpty();
        assertThat(Json.mapper().readTree(file.toFile())).hasSize(figures.size());
    }

    private static void collect(String path, JsonNode node, Map<String, Double> figures) {
        if (node.isNumber() && FIGURES.matcher(path).matches()) {
            figures.put(path, node.asDouble());
        }
        node.properties().forEach(field -> collect(path + "/" + field.getKey(), field.getValue(), figures));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collect(path + "/" + i, node.get(i), figures);
        }
    }
}
