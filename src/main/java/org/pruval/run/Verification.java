package org.pruval.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.result.Result;
import org.pruval.result.RowFile;
import org.pruval.result.RowFiles;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.store.Blob;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;

/** Checks a stored run against its manifest, and against a repeat of it from its own stored inputs. */
public final class Verification {
    private static final int MOST_DIFFERENCES = 20;
    /** Of a number's size: what another build may change by rounding alone. */
    private static final double ROUNDING = 1e-9;

    /** In bytes. A longer result is compared row by row. */
    private static final int MOST_AS_TREE = 64 << 20;

    private Verification() {}

    /** Each file that is missing, altered or not listed. */
    public static List<String> damage(RunFolder folder, Manifest manifest) {
        List<String> found = new ArrayList<>();
        manifest.sha256()
                .forEach((name, hash) -> folder.sha256(name)
                        .ifPresentOrElse(
                                actual -> {
                                    if (!actual.equals(hash)) {
                                        found.add(name + " differs from its hash");
                                    }
                                },
                                () -> found.add(name + " is missing")));
        folder.names().stream()
                .filter(name -> Manifest.covers(name) && !manifest.sha256().containsKey(name))
                .forEach(name -> found.add(name + " is not in the manifest"));
        if (found.isEmpty()) {
            // The id is a hash of the inputs, so it also catches a manifest that was rewritten to match them.
            Result result = result(folder);
            result.release();
            List<InputFile> files = result.inputs().stream()
                    .map(input -> new InputFile(input.file(), folder.open(input.stored())))
                    .toList();
            if (!RunId.of(result.valuationDate(), result.build(), files).equals(manifest.runId())) {
                found.add("the stored inputs do not give the run's id");
            }
        }
        return found;
    }

    /** Steps are read no further: their content belongs to the build that wrote them. */
    public static Result result(RunFolder folder) {
        return folder.load(Layout.OUTCOME).result(folder);
    }

    public static InputSource inputs(RunFolder folder) {
        List<Result.Input> inputs = result(folder).inputs();
        return new InputSource() {
            @Override
            public InputFile runFile() {
                return read(inputs.get(0).file());
            }

            @Override
            public List<String> list(String path) {
                return InputSource.namesIn(
                        path, inputs.stream().map(Result.Input::file).toList());
            }

            @Override
            public InputFile read(String path) {
                Result.Input input = inputs.stream()
                        .filter(each -> each.file().equals(path))
                        .findFirst()
                        .orElseThrow();
                return new InputFile(path, folder.open(input.stored(), input.sha256()));
            }
        };
    }

    /** The first fields of the stored result that the repeat does not give. The id and the build may differ. */
    public static List<String> differences(RunFolder stored, RunFolder repeated) throws IOException {
        try (Blob one = stored.load(Layout.OUTCOME).json(stored);
                Blob other = repeated.load(Layout.OUTCOME).json(repeated)) {
            if (one.size() < MOST_AS_TREE
                    && stored.names().stream().noneMatch(name -> name.startsWith(RowFile.FOLDER))) {
                return differences(one.bytes(), other.bytes());
            }
        }
        Result one = result(stored);
        Result other = result(repeated);
        List<String> found = new ArrayList<>();
        compare("", head(one), head(other), found);
        compareRows("/positions", one.positions(), other.positions(), found);
        compareParts("", one.avaLines(), other.avaLines(), found);
        for (int i = 0;
                i < Math.min(one.soloReturns().size(), other.soloReturns().size());
                i++) {
            compareParts(
                    "/entities/" + i,
                    one.soloReturns().get(i).avaLines(),
                    other.soloReturns().get(i).avaLines(),
                    found);
        }
        return found;
    }

    private static JsonNode head(Result result) throws IOException {
        try (Blob json = Json.prettyBlob(result, RowFiles.Head.class)) {
            return Json.read(json.bytes(), ObjectNode.class).remove(List.of("runId", "build", "rowFiles"));
        }
    }

    private static void compareParts(
            String path, List<AvaLineResult> stored, List<AvaLineResult> repeated, List<String> found) {
        for (int i = 0; i < Math.min(stored.size(), repeated.size()); i++) {
            compareRows(
                    path + "/avaLines/" + i + "/exposure/parts",
                    stored.get(i).exposure().parts(),
                    repeated.get(i).exposure().parts(),
                    found);
        }
    }

    private static void compareRows(String path, List<?> stored, List<?> repeated, List<String> found) {
        if (stored.size() != repeated.size()) {
            found.add(path + " has another length");
        }
        for (int i = 0; stored.size() == repeated.size() && i < stored.size() && found.size() < MOST_DIFFERENCES; i++) {
            compare(path + "/" + i, Json.tree(stored.get(i)), Json.tree(repeated.get(i)), found);
        }
    }

    /** The same for two texts. */
    public static List<String> differences(byte[] stored, byte[] repeated) throws IOException {
        List<String> found = new ArrayList<>();
        compare(
                "",
                Json.read(stored, ObjectNode.class).remove(List.of("runId", "build")),
                Json.read(repeated, JsonNode.class),
                found);
        return found;
    }

    private static void compare(String path, JsonNode stored, JsonNode repeated, List<String> found) {
        if (found.size() >= MOST_DIFFERENCES) {
            return;
        }
        if (stored.isObject()) {
            stored.properties()
                    .forEach(field -> compare(
                            path + "/" + field.getKey(), field.getValue(), repeated.path(field.getKey()), found));
        } else if (stored.isArray() && stored.size() == repeated.size()) {
            IntStream.range(0, stored.size())
                    .forEach(i -> compare(path + "/" + i, stored.get(i), repeated.path(i), found));
        } else if (!((stored.isNumber() && repeated.isNumber())
                ? Math.abs(stored.asDouble() - repeated.asDouble())
                        <= ROUNDING * Math.max(1, Math.abs(stored.asDouble()))
                : stored.equals(repeated))) {
            found.add(
                    path + (stored.isArray() ? " has another length" : " was " + stored + ", and is now " + repeated));
        }
    }
}
