package org.pruval.store;

import java.time.Duration;
import java.util.function.Supplier;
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
        return call(
                "connect to AWS",
                () -> builder.httpClientBuilder(UrlConnectionHttpClient.builder()
                                .connectionTimeout(Duration.ofSeconds(5))
                                .socketTimeout(Duration.ofSeconds(60)))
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
        } catch (SdkException failure) {
            String reason = failure instanceof AwsServiceException refused
                    ? refused.awsErrorDetails().errorCode() + ", status " + refused.statusCode()
                    : String.valueOf(failure.getMessage()).split("[:.] ", 2)[0];
            throw new StoreException(
                    "cannot " + action + " (" + reason
                            + "). Check the name, the region, the credentials and their permissions.",
                    failure);
        }
    }
}
