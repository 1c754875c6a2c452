package org.pruval.cli;

import jakarta.inject.Inject;
import jakarta.validation.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.pruval.base.StoreException;
import org.pruval.base.Text;
import org.pruval.input.InputFile;
import org.pruval.input.LocalInputs;
import org.pruval.run.ingest.Seal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "seal",
        description =
                "Writes the hashes of a run's inputs into its run file, which then takes no other version of them.")
public class SealCommand implements Callable<Integer> {
    @Parameters(paramLabel = "RUN", description = "A run file, or the folder that holds run.yaml.")
    Path run = Path.of("");

    private final Validator validator;

    @Inject
    public SealCommand(Validator validator) {
        this.validator = validator;
    }

    @Override
    public Integer call() {
        LocalInputs source = new LocalInputs(run);
        List<InputFile> files = Seal.of(source, validator).files();
        try {
            Path target = source.path().toRealPath();
            // A copy keeps the file's permissions, and the move is all or nothing.
            Path draft = Files.copy(
                    target, target.resolveSibling("." + UUID.randomUUID()), StandardCopyOption.COPY_ATTRIBUTES);
            try {
                Files.move(Files.write(draft, files.get(0).bytes()), target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException unwritable) {
            throw new StoreException(
                    "cannot write " + source.path() + ". Check its permissions, and its folder's.", unwritable);
        }
        Console.OUT.println(source.path() + " now holds the hashes of " + Text.count(files.size() - 1, "file") + ".");
        return Main.COMPLETE;
    }
}
