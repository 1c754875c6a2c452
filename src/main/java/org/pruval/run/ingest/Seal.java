package org.pruval.run.ingest;

import jakarta.validation.Validator;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.pruval.base.BadInputException;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.store.Json;

/** Writes the hashes of a run's inputs at the end of its run file. Every other byte stays as it is. */
public final class Seal {
    private static final Pattern BLOCK = Pattern.compile("(?md)^hashes:.*(\\n[ \\t].*)*\\n?");

    private Seal() {}

    /** The same run, which takes any version of its files. */
    private static InputSource removedFrom(InputSource source) {
        return withRunFile(
                source, BLOCK.matcher(bytesAsText(source.runFile().bytes())).replaceAll(""));
    }

    /**
     * The run under its new run file.
     *
     * @throws BadInputException if the inputs have a fault
     */
    public static RunInputs of(InputSource source, Validator validator) {
        List<InputFile> files = RunInputs.read(removedFrom(source), validator).files();
        String text = bytesAsText(files.get(0).bytes());
        String end = text.contains("\r\n") ? "\r\n" : "\n";
        StringBuilder sealed = new StringBuilder(text)
                .append(text.endsWith("\n") ? "" : end)
                .append("hashes: # written by 'pruval seal'")
                .append(end);
        files.stream()
                .skip(1)
                .forEach(file -> sealed.append("  ")
                        .append(bytesAsText(Json.compact(file.name())))
                        .append(": \"" + file.sha256() + "\"" + end));
        try {
            return RunInputs.read(withRunFile(source, sealed.toString()), validator);
        } catch (BadInputException otherForm) {
            throw new BadInputException(
                    "syntax",
                    files.get(0).name()
                            + " cannot take a block of hashes at its end. Save it as UTF-8, with each of its main keys at the start of a line.");
        }
    }

    /** One character for each byte, whatever the encoding. */
    private static String bytesAsText(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static InputSource withRunFile(InputSource source, String text) {
        InputFile runFile = new InputFile(source.runFile().name(), text.getBytes(StandardCharsets.ISO_8859_1));
        return new InputSource() {
            @Override
            public InputFile runFile() {
                return runFile;
            }

            @Override
            public InputFile read(String path) {
                return source.read(path);
            }

            @Override
            public List<String> list(String folder) {
                return source.list(folder);
            }
        };
    }
}
