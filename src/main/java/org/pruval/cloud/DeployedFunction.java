package org.pruval.cloud;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import org.pruval.base.BadInputException;
import org.pruval.base.StoreException;
import org.pruval.store.Aws;
import org.pruval.store.Json;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.lambda.model.InvokeResponse;

/** One of a deployment's Lambdas. Its failures come back as the same exceptions that a local call would throw. */
public record DeployedFunction(String arn) {
    private static final Duration LONGEST_CALL = Duration.ofMinutes(16);

    public <T> T call(Object request, Class<T> answer) {
        LambdaClient client = Aws.client(LambdaClient.builder(), LONGEST_CALL);
        InvokeResponse response = Aws.call(
                "call " + arn,
                () -> client.invoke(
                        call -> call.functionName(arn).payload(SdkBytes.fromByteArray(Json.compact(request)))));
        try {
            if (response.functionError() == null) {
                return Json.read(response.payload().asByteArray(), answer);
            }
            JsonNode error = Json.read(response.payload().asByteArray(), JsonNode.class);
            String message = error.path("errorMessage").asText().replaceFirst("^error: ", "");
            if (error.path("errorType").asText().equals(BadInputException.class.getName())) {
                throw new BadInputException("refused", message);
            }
            throw new StoreException(arn + " failed: " + message, new IOException(error.toString()));
        } catch (IOException unreadable) {
            throw new StoreException(
                    "cannot read the answer of " + arn + ". Use the release of pruval that is deployed.", unreadable);
        }
    }
}
