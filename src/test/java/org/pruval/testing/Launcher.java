package org.pruval.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.pruval.result.Result;
import org.pruval.store.Json;

/** The packaged product, started as a user starts it. */
public final class Launcher {
    public static final String PRUVAL = Path.of("pruval").toAbsolutePath().toString();

    /** Without the optimising compiler a short command costs half as much, but the Vector API crawls. */
    public static final Map<String, String> BRIEF = Map.of("PRUVAL_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    public record Exit(int status, String out, String err) {
        public Result result() throws IOException {
            assertThat(status).as(err).isIn(0, 3);
            return Json.read(out.getBytes(StandardCharsets.UTF_8), Result.class);
        }
    }

    private Launcher() {}

    public static Exit pruval(Path directory, String... arguments) throws IOException, InterruptedException {
        return exec(
                directory,
                Map.of(),
                Stream.concat(Stream.of(PRUVAL), Arrays.stream(arguments)).toArray(String[]::new));
    }

    /** The same for a command that simulates no path. */
    public static Exit brief(Path directory, String... arguments) throws IOException, InterruptedException {
        return exec(
                directory,
                BRIEF,
                Stream.concat(Stream.of(PRUVAL), Arrays.stream(arguments)).toArray(String[]::new));
    }

    /** The same under GNU time, which prints the seconds and the peak memory. */
    public static Exit timed(Path directory, String... arguments) throws IOException, InterruptedException {
        Exit exit = exec(
                directory,
                Map.of(),
                Stream.concat(
                                Stream.of("/usr/bin/time", "-o", "time.txt", "-f", "%e s, %M kB", PRUVAL),
                                Arrays.stream(arguments))
                        .toArray(String[]::new));
        System.out.print(Files.readString(directory.resolve("time.txt")));
        return exit;
    }

    public static Exit exec(Path directory, Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile("pruval", ".out");
        Path err = Files.createTempFile("pruval", ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(120, TimeUnit.MINUTES)).as("it ended").isTrue();
            return new Exit(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }
}
