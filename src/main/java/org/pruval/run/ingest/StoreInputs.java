package org.pruval.run.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.run.Layout;
import org.pruval.store.Blob;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;

/** A run that lies in a store. */
public final class StoreInputs implements InputSource {
    /** An optional file beside the run file that says under which names its paths were uploaded. */
    public static final String PATHS = "pruval-paths.json";

    /** @param files keys relative to the run file's folder, by the path that the run file gives */
    public record Renames(int formatVersion, Map<String, String> files) {}

    private final Store store;
    private final String folder;
    private final String name;
    private final boolean confined;
    private final Map<String, String> renames;

    private StoreInputs(Store store, String run, boolean confined) {
        String key = runFileKey(run);
        this.store = store;
        this.folder = folderOf(run);
        this.name = key.substring(folder.length());
        this.confined = confined;
        this.renames = store.get(folder + PATHS)
                .map(bytes -> {
                    try {
                        return Map.copyOf(Json.read(bytes, Renames.class).files());
                    } catch (IOException | NullPointerException malformed) {
                        throw new BadInputException(
                                "syntax",
                                store.locate(folder + PATHS) + " is damaged. Remove it, or submit the run again.");
                    }
                })
                .orElse(Map.of());
    }

    /** For a request: the run's files must be in its run file's folder or below. */
    public static StoreInputs confined(Store store, String run) {
        return new StoreInputs(store, run, true);
    }

    /** For the store's owner. */
    public static StoreInputs anywhereIn(Store store, String run) {
        return new StoreInputs(store, run, false);
    }

    /** @param run the key of a run file, or of the folder that holds {@code run.yaml} */
    private static String runFileKey(String run) {
        String key = run.replaceAll("/+$", "");
        return Store.checked(
                key.endsWith(".yaml") || key.endsWith(".yml") ? key : key.isEmpty() ? "run.yaml" : key + "/run.yaml");
    }

    /** With its closing slash; empty at the top of the store. */
    public static String folderOf(String run) {
        String key = runFileKey(run);
        return key.substring(0, key.lastIndexOf('/') + 1);
    }

    /** Copies a run into a folder of a store, its files' bytes and names unchanged, so that it keeps its id there. */
    public static String upload(RunInputs inputs, RunFolder target) {
        Map<String, String> files = new LinkedHashMap<>();
        for (InputFile file : inputs.files()) {
            String key = Layout.input(files.size() + 1, file.name());
            files.put(file.name(), key);
            target.put(key, file.content());
        }
        target.put(PATHS, Json.pretty(new Renames(RunFolder.FORMAT_VERSION, files)));
        return target.key(inputs.files().get(0).name());
    }

    @Override
    public InputFile runFile() {
        return read(name);
    }

    @Override
    public InputFile read(String path) {
        String key = key(path);
        try (Blob found = store.fetch(key)
                .orElseThrow(() -> new BadInputException(
                        "missing-file",
                        "there is no file " + store.locate(key) + ". Put it there, or correct the path."))) {
            return InputFile.copyOf(path, found.open(), found.size());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    @Override
    public List<String> list(String path) {
        return renames.isEmpty()
                ? InputSource.namesIn(key(path), store.list(key(path)))
                : InputSource.namesIn(path, renames.keySet());
    }

    /** Empty if the file is not there. */
    Optional<Store.Version> version(String path) {
        return store.version(key(path));
    }

    private String key(String path) {
        String key = resolve(renames.getOrDefault(path, path));
        if (key == null || (confined && !key.startsWith(folder))) {
            throw new BadInputException(
                    "outside-inputs",
                    "'" + path
                            + "' is outside the run's folder. Put the file beside the run file, or in a folder below it.");
        }
        return key;
    }

    /** Null if the path leaves the store. */
    private @Nullable String resolve(String path) {
        if (path.startsWith("/") || path.startsWith("\\") || path.contains(":")) {
            return null;
        }
        Deque<String> names = new ArrayDeque<>();
        for (String part : (folder + path).split("[/\\\\]", -1)) {
            if (part.equals("..")) {
                if (names.pollLast() == null) {
                    return null;
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                names.add(part);
            }
        }
        return Store.checked(String.join("/", names));
    }
}
