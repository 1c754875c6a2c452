package org.pruval.store;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import software.amazon.awssdk.services.s3.S3Client;

/** Opens a store by its location: a folder, or {@code s3://bucket/prefix}. */
public final class Stores {
    public static final String S3 = "s3://";

    private static final Pattern S3_LOCATION = Pattern.compile("s3://([a-z0-9][a-z0-9.-]{1,61}[a-z0-9])(?:/(.*?))?/*");
    private static final int PAGE = 1000;
    private static @Nullable S3Client client;

    private Stores() {}

    public static Store at(String location) {
        if (!location.contains("://")) {
            return new FolderStore(Path.of(location));
        }
        String bucket = parts(location).group(1);
        return new S3Store(client(), bucket, keyOf(location), PAGE);
    }

    /** The location of the whole bucket. */
    public static String bucketOf(String location) {
        return S3 + parts(location).group(1);
    }

    public static String keyOf(String location) {
        return requireNonNullElse(parts(location).group(2), "");
    }

    private static Matcher parts(String location) {
        Matcher parts = S3_LOCATION.matcher(location);
        if (!parts.matches()) {
            throw new BadInputException(
                    "bad-store", "'" + location + "' is not a store. Give a folder, or s3://bucket/prefix.");
        }
        return parts;
    }

    /** Made on first use, so that a run in a folder needs no AWS settings. */
    private static synchronized S3Client client() {
        if (client == null) {
            // Other servers than AWS's rarely have a host name for each bucket.
            client = Aws.client(S3Client.builder()
                    .forcePathStyle(
                            System.getenv("AWS_ENDPOINT_URL") != null || System.getenv("AWS_ENDPOINT_URL_S3") != null));
        }
        return client;
    }
}
