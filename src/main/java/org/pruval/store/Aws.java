package org.pruval.store;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.pruval.base.StoreException;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/** AWS clients. Region, credentials and endpoint come from the SDK's usual variables and files. */
public final class Aws {
    private static final int ATTEMPTS = 6;

    private Aws() {}

    /** It retries throttling and server errors, with jittered back-off. */
    public static <C, B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>> C client(B builder) {
        return client(builder, Duration.ofSeconds(60));
    }

    /** @param patience how long an answer may take to begin */
    public static <C, B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>> C client(
            B builder, Duration patience) {
        return call(
                "connect to AWS",
                () -> builder.httpClientBuilder(UrlConnectionHttpClient.builder()
                                .connectionTimeout(Duration.ofSeconds(5))
                                .socketTimeout(patience))
                        .overrideConfiguration(
                                settings -> settings.retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                        .maxAttempts(ATTEMPTS)
                                        .build()))
                        .build());
    }

    /** Turns the SDK's failures into a message that says what was being done. */
    public static <T> T call(String action, Supplier<T> request) {
        try {
            return request.get();
        } catch (SdkException | IllegalArgumentException | IllegalStateException | UncheckedIOException failure) {
            // The last three come from a profile that is wrong, or a token file that is not there.
            String reason = failure instanceof AwsServiceException refused
                    ? refused.awsErrorDetails().errorCode() + ", status " + refused.statusCode()
                            + Optional.ofNullable(refused.awsErrorDetails().errorMessage())
                                    .map(": "::concat)
                                    .orElse("")
                    : String.valueOf(failure.getMessage());
            throw new StoreException(
                    "cannot " + action + " (" + reason
                            + "). Check the name, the region, the credentials and their permissions.",
                    failure);
        }
    }
}
