package org.pruval.function;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pruval.base.BadInputException;
import org.pruval.base.StoreException;
import org.pruval.cloud.Topic;
import org.pruval.run.Failure;
import org.pruval.run.Layout;
import org.pruval.run.ingest.LateInputsException;
import org.pruval.run.ingest.StoreInputs;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;

/** Records a failed execution and announces it. */
@Singleton
public class FailFunction {
    /** The error that the state machine raises for a run that is incomplete. */
    public static final String INCOMPLETE = "Incomplete";

    public static final String BAD_INPUT = "BadInput";

    /** @param cause what the execution then fails with */
    public record Answer(String runId, String error, String cause) {}

    private final Workspace workspace;
    private final CloudSettings cloud;

    @Inject
    public FailFunction(Workspace workspace, CloudSettings cloud) {
        this.workspace = workspace;
        this.cloud = cloud;
    }

    /** Takes {@code execution} and the machine's whole {@code state}. It refuses nothing: the state may be the very fault. */
    @Funq
    public Answer fail(Map<String, Object> request) {
        JsonNode tree = Json.mapper().valueToTree(request);
        JsonNode state = tree.path("state");
        String runId = state.at("/plan/runId").asText();
        // A branch of the machine keeps its own failure.
        Map.Entry<String, JsonNode> first = Stream.concat(
                        Stream.of(state.path("failed")), state.path("branches").valueStream())
                .flatMap(JsonNode::propertyStream)
                .findFirst()
                .orElse(Map.entry("unknown", state.path("none")));
        String step = first.getKey();
        JsonNode caught = first.getValue();
        String type = caught.path("Error").asText("unknown");
        Failure failure = new Failure(
                RunFolder.FORMAT_VERSION,
                tree.path("execution").asText("unknown").replaceAll("[^A-Za-z0-9_-]", "_"),
                state.at("/request/run").textValue(),
                runId.matches(Layout.RUN_ID) ? runId : null,
                step,
                Set.of(BadInputException.class.getName(), LateInputsException.class.getName())
                                .contains(type)
                        ? BAD_INPUT
                        : type,
                message(caught.path("Cause").asText(""), type).lines().toList());
        String cause =
                "The step " + step + " failed: " + String.join("\n", failure.message()) + "\n" + record(failure) + "\n";
        cloud.topic()
                .publish(
                        Topic.Event.FAILED,
                        "pruval: " + failure.execution() + " failed",
                        "Nothing was delivered for " + failure.run() + ".\n\n" + cause);
        return new Answer(runId, failure.error(), cause);
    }

    /** In the run's folder, or beside the run file if the run has none yet. The store may be what failed: go on without. */
    private String record(Failure failure) {
        try {
            Store store = failure.runId() != null ? workspace.store() : workspace.inputStore();
            String key = (failure.runId() != null
                            ? workspace.folder(failure.runId()).key("")
                            : StoreInputs.folderOf(requireNonNullElse(failure.run(), "")))
                    + failure.fileName();
            store.putIfAbsent(key, Json.pretty(failure));
            return "Record: " + store.locate(key);
        } catch (StoreException | BadInputException unwritable) {
            return "No record could be stored: " + unwritable.getMessage();
        }
    }

    /** Lambda's cause is JSON with a stack trace; people need only its message. */
    private static String message(String cause, String type) {
        String message = cause.replaceFirst("^" + Pattern.quote(type) + ": ", "");
        try {
            message = Json.mapper().readTree(cause).path("errorMessage").asText(message);
        } catch (IOException plainText) {
            // It is the message already.
        }
        return message.isBlank() ? type : message.substring(0, Math.min(message.length(), 25_000));
    }
}
