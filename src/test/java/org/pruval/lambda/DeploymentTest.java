package org.pruval.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.quarkus.funqy.Funq;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pruval.base.BadInputException;
import org.pruval.function.FailFunction;
import org.pruval.function.StartFunctions;
import org.pruval.run.Plan;
import org.pruval.store.DamagedResultException;
import org.pruval.store.Json;

/** Holds together the names that the code, the state machine and Terraform each spell out. */
class DeploymentTest {
    private static String text(String path) throws IOException {
        return Files.readString(Path.of(path));
    }

    private static JsonNode json(String path) throws IOException {
        return Json.mapper().readTree(text(path));
    }

    @Test
    void theCodeTheStateMachineAndTerraformNameTheSameFunctions() throws IOException {
        List<String> code = new ClassFileImporter()
                .importPath("target/classes").stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isAnnotatedWith(Funq.class))
                        .map(method -> Optional.of(
                                        method.getAnnotationOfType(Funq.class).value())
                                .filter(name -> !name.isEmpty())
                                .orElse(method.getName()))
                        .toList();
        assertThat(json("infra/functions.json").fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(code);
        assertThat(text("terraform/versions.tf")).contains("infra/functions.json", "infra/runtime.json");

        Stream<String> steps = json("infra/run.asl.json").findValuesAsText("Resource").stream()
                .map(resource -> resource.replaceAll("[${}]", ""));
        Stream<String> triggered = Pattern.compile("aws_lambda_function\\.this\\[\"(\\w+)\"]")
                .matcher(text("terraform/triggers.tf") + text("terraform/roles.tf"))
                .results()
                .map(found -> found.group(1));
        assertThat(Stream.concat(steps, triggered).distinct()).containsExactlyInAnyOrderElementsOf(code);
        assertThat(json("infra/runtime.json").get("handler").asText())
                .isEqualTo(Handler.class.getName() + "::handleRequest");
        assertThat(text("terraform/alarms.tf")).contains(StartFunctions.MISSING);
    }

    @Test
    void noStepRetriesWhatCannotPassAndTheHistoryFitsInTheWorstCase() throws IOException {
        JsonNode machine = json("infra/run.asl.json");
        assertThat(machine.findValues("Retry"))
                .hasSameSizeAs(machine.findValues("Resource"))
                .allSatisfy(retry -> {
                    assertThat(retry.at("/0/ErrorEquals"))
                            .extracting(JsonNode::asText)
                            .containsExactly(BadInputException.class.getName(), DamagedResultException.class.getName());
                    assertThat(retry.at("/0/MaxAttempts").asInt(-1)).isZero();
                    int eventsAPart = 7 + 3 * retry.at("/1/MaxAttempts").asInt();
                    // Room for ten further calls of each part of estimate, at 7 events a call.
                    assertThat(2 * Plan.MOST_PARTS * eventsAPart
                                    + Plan.MOST_CHAIN_PARTS * (eventsAPart + 4 + 10 * 7)
                                    + 500)
                            .isLessThan(25_000);
                });
        assertThat(machine.findValues("MaxConcurrency")).isNotEmpty().allMatch(limit -> limit.asInt() <= 40);
        assertThat(machine.at("/States/Hold back/Result/Error").asText()).isEqualTo(FailFunction.INCOMPLETE);
    }
}
