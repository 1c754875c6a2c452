package org.pruval.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.function.Progress;
import org.pruval.store.Blob;

/** Standard output for results and standard error for the rest, both in UTF-8 whatever the locale. */
final class Console {
    static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    static final PrintStream ERR = new PrintStream(System.err, true, StandardCharsets.UTF_8);

    private Console() {}

    static void problems(List<Problem> problems) {
        problems.forEach(problem -> ERR.println(problem.describe()));
    }

    /** Prints each message with the seconds since this call. */
    static Progress progress() {
        long start = System.nanoTime();
        return message -> ERR.println(Text.format("%6.1f s  %s", (System.nanoTime() - start) / 1e9, message));
    }

    static void json(byte[] bytes) {
        json(Blob.of(bytes));
    }

    static void json(Blob text) {
        try {
            text.open().transferTo(OUT);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        OUT.flush();
    }
}
