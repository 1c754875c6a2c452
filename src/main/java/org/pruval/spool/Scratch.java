package org.pruval.spool;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.pruval.base.StoreException;

/**
 * Temporary files, in the folder that Java was started with. The property {@code java.io.tmpdir} does not name it later on,
 * because Quarkus's Lambda extension sets that to /tmp.
 */
public final class Scratch {
    private Scratch() {}

    /** The caller deletes it. */
    public static Path file() {
        try {
            return Files.createTempFile("pruval", null);
        } catch (IOException cause) {
            throw failure(cause);
        }
    }

    /** It has no name, so nothing is left behind by a run that is killed. */
    public static FileChannel channel() throws IOException {
        return FileChannel.open(
                file(), StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    public static StoreException failure(IOException cause) {
        return new StoreException(
                "cannot write a temporary file (" + cause.getMessage()
                        + "). Free some space in Java's temporary folder, or name another with -Djava.io.tmpdir in PRUVAL_JAVA_OPTS.",
                cause);
    }
}
