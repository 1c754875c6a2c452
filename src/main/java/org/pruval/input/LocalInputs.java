package org.pruval.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pruval.base.BadInputException;

/** A run on this machine's disk, for the commands that its owner types. */
public final class LocalInputs implements InputSource {
    private final Path runFile;

    /** @param run a run file, or the folder that holds {@code run.yaml} */
    public LocalInputs(Path run) {
        boolean yml = Files.exists(run.resolve("run.yml")) && !Files.exists(run.resolve("run.yaml"));
        this.runFile = Files.isDirectory(run) ? run.resolve(yml ? "run.yml" : "run.yaml") : run;
    }

    public Path path() {
        return runFile;
    }

    @Override
    public InputFile runFile() {
        return file(
                String.valueOf(runFile.getFileName()), runFile, "Name a run file, or a folder that holds run.yaml.");
    }

    @Override
    public InputFile read(String path) {
        try {
            return file(
                    path,
                    runFile.resolveSibling(path.replace('\\', '/')),
                    "Correct the path: it is relative to the run file.");
        } catch (InvalidPathException invalid) {
            throw new BadInputException("missing-file", "'" + path + "' is not a path on this system. Correct it.");
        }
    }

    @Override
    public List<String> list(String folder) {
        try (Stream<Path> files = Files.list(runFile.resolveSibling(folder.replace('\\', '/')))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .toList();
        } catch (IOException | InvalidPathException absent) {
            return List.of();
        }
    }

    public static InputFile file(String name, Path path, String fix) {
        try {
            if (!Files.exists(path) || Files.isDirectory(path)) {
                throw new BadInputException("missing-file", "there is no file " + path + ". " + fix);
            }
            try (InputStream in = Files.newInputStream(path)) {
                return InputFile.copyOf(name, in, Files.size(path));
            }
        } catch (IOException unreadable) {
            throw new BadInputException("unreadable-file", path + " cannot be read. Check its permissions.");
        }
    }
}
