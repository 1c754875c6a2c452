package org.pruval.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pruval.store.Json;
import org.yaml.snakeyaml.Yaml;

/** The first release, as frozen. Its archive is {@code git archive abce93b examples docs/schemas infra/functions.json}. */
public final class Release {
    private static final Path FOLDER = Path.of("src/test/stored/release-1");

    private Release() {}

    public static JsonNode names() throws IOException {
        Map<String, Object> names = new Yaml().load(Files.readString(FOLDER.resolve("names.yaml")));
        return Json.mapper().valueToTree(names);
    }

    public static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    public static String text(String path) throws IOException {
        try (FileSystem files = FileSystems.newFileSystem(FOLDER.resolve("files.zip"))) {
            return Files.readString(files.getPath(path));
        }
    }

    /** Writes one of its examples as the run. */
    public static Runs example(String name, Runs runs) throws IOException {
        try (FileSystem files = FileSystems.newFileSystem(FOLDER.resolve("files.zip"));
                Stream<Path> all = Files.walk(files.getPath("examples", name))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                Path target =
                        runs.folder.resolve(file.subpath(2, file.getNameCount()).toString());
                Files.createDirectories(target.getParent());
                Files.write(target, Files.readAllBytes(file));
            }
        }
        return runs;
    }
}
