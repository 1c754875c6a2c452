package org.pruval.store;

import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.ChecksumMode;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** A store under a prefix of an S3 bucket. Every write carries its SHA-256, and every read is checked against it. */
public final class S3Store implements Store {
    private static final int PRECONDITION_FAILED = 412;
    /** Two conditional writes met: S3 asks for another try. */
    private static final int CONFLICT = 409;

    private static final int MOST_CONFLICTS = 5;
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "pdf",
            "application/pdf",
            "json",
            "application/json",
            "xlsx",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    private final S3Client client;
    private final String bucket;
    private final String prefix;
    private final int pageSize;

    /** @param prefix without a slash at either end; empty for the whole bucket */
    S3Store(S3Client client, String bucket, String prefix, int pageSize) {
        this.client = client;
        this.bucket = bucket;
        this.prefix = prefix.isEmpty() ? "" : Store.checked(prefix) + "/";
        this.pageSize = pageSize;
    }

    @Override
    public Optional<byte[]> get(String key) {
        return fetch(key).map(found -> {
            try (found) {
                return found.bytes();
            }
        });
    }

    @Override
    public Optional<Blob> fetch(String key) {
        String object = object(key);
        return Aws.call("read " + locate(key), () -> {
            try {
                return Optional.of(client.getObject(
                        request -> request.bucket(bucket).key(object).checksumMode(ChecksumMode.ENABLED),
                        (response, body) -> received(body)));
            } catch (NoSuchKeyException absent) {
                return Optional.empty();
            }
        });
    }

    /** The client asks again for a body that broke off. */
    private static Blob received(InputStream body) {
        try {
            return Blob.from(body::transferTo);
        } catch (UncheckedIOException broken) {
            throw RetryableException.create("the answer broke off", broken);
        }
    }

    @Override
    public Optional<Version> version(String key) {
        String object = object(key);
        return Aws.call("look for " + locate(key), () -> {
            try {
                HeadObjectResponse head =
                        client.headObject(request -> request.bucket(bucket).key(object));
                return Optional.of(new Version(head.lastModified(), requireNonNullElse(head.versionId(), "")));
            } catch (NoSuchKeyException absent) {
                return Optional.empty();
            }
        });
    }

    @Override
    public boolean putIfAbsent(String key, Blob content) {
        String object = object(key);
        String checksum = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(content.sha256()));
        String type = MEDIA_TYPES.getOrDefault(key.substring(key.lastIndexOf('.') + 1), "application/octet-stream");
        return Aws.call("write " + locate(key), () -> {
            for (int conflicts = 0; ; conflicts++) {
                try {
                    client.putObject(
                            request -> request.bucket(bucket)
                                    .key(object)
                                    .ifNoneMatch("*")
                                    .checksumSHA256(checksum)
                                    .contentType(type),
                            RequestBody.fromContentProvider(content::open, content.size(), type));
                    return true;
                } catch (S3Exception refused) {
                    if (refused.statusCode() == PRECONDITION_FAILED) {
                        return false;
                    }
                    if (refused.statusCode() != CONFLICT || conflicts == MOST_CONFLICTS) {
                        throw refused;
                    }
                }
            }
        });
    }

    @Override
    public List<String> list(String folder) {
        String under = object(folder) + "/";
        return Aws.call(
                "list " + locate(folder),
                () -> client
                        .listObjectsV2Paginator(
                                request -> request.bucket(bucket).prefix(under).maxKeys(pageSize))
                        .contents()
                        .stream()
                        .map(found -> found.key().substring(prefix.length()))
                        .filter(key -> !key.endsWith("/"))
                        .sorted()
                        .toList());
    }

    @Override
    public String locate(String key) {
        return Stores.S3 + bucket + "/" + object(key);
    }

    private String object(String key) {
        return prefix + Store.checked(key);
    }
}
