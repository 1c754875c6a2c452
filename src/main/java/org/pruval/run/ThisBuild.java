package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.pruval.result.Result;

/** The version and the source hash that Maven wrote into the jar. */
public final class ThisBuild {
    public static final Result.Build BUILD = read();

    private ThisBuild() {}

    private static Result.Build read() {
        try (InputStream in =
                requireNonNull(ThisBuild.class.getResourceAsStream("/pruval-build.properties"), "build with Maven")) {
            Properties properties = new Properties();
            properties.load(in);
            return new Result.Build(
                    requireNonNull(properties.getProperty("version")),
                    requireNonNull(properties.getProperty("sources")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
