package org.pruval.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.function.StartFunctions;
import org.pruval.result.Result;
import org.pruval.store.Json;
import org.pruval.testing.Launcher;
import org.pruval.testing.NoteRuns;
import org.pruval.testing.Runs;

/** The three ways to start, and the faults on the way. */
@Tag("cloud")
@Isolated
class CloudIT extends Deployment {
    @Test
    void anUploadGivesOneRunWithTheLocalRunsFigures() throws Exception {
        upload("inbox/May 2024");
        String event = uploadEvent("inbox/May+2024");
        String name = rig.invoke("start", event).get("execution").asText();
        assertThat(rig.invoke("start", event).get("execution").asText()).isEqualTo(name);
        String runId = deliveredAsLocally(rig.await(name));
        rig.invoke("start", event);
        assertThat(added("executions")).hasSize(1);
        assertThat(added("messages"))
                .singleElement()
                .satisfies(message -> assertThat(message.get("Message").asText())
                        .contains(
                                Text.format(
                                        "Total AVA: USD %,.2f", runs.run().ava().total()),
                                "s3://pruval/outbox/" + runId + "/report.pdf"));
        assertThat(added("invocations")).allMatch(call -> call.get("bytes").asInt() < 1000, "keys only");
        List<JsonNode> logged = new ArrayList<>();
        for (JsonNode log : added("logs")) {
            if (log.get("name").asText().equals("price")
                    && log.get("line").asText().contains("paths")) {
                logged.add(Json.mapper().readTree(log.get("line").asText()).get("mdc"));
            }
        }
        assertThat(logged)
                .isNotEmpty()
                .allMatch(fields -> fields.get("runId").asText().equals(runId)
                        && fields.get("step").asText().equals("price"));

        assertThat(rig.state().get("logs"))
                .anyMatch(log -> log.get("line").asText().contains("JIT level 4, VectorKernels"));
        // Uploading the same files again finds everything done, and announces nothing.
        before = rig.state();
        assertThat(start("inbox/May 2024").get("status").asText()).isEqualTo("SUCCEEDED");
        assertThat(added("writes")).isEmpty();
        assertThat(added("messages")).isEmpty();
    }

    @Test
    void aKilledFunctionAndAFailingStoreOnlyCostRetries() throws Exception {
        upload("inbox/faults");
        rig.arrange("""
                {'kills': {'price': 'paths'}, 'faults': [{'method': 'PUT', 'key': 'weigh.json', 'times': 8, 'kind': '503'},
                 {'method': 'GET', 'key': 'market.json', 'times': 2, 'kind': '503'}, {'method': 'PUT', 'key': 'report.pdf', 'times': 1, 'kind': 'lose'}]}""");
        deliveredAsLocally(start("inbox/faults"));
        assertThat(added("invocations"))
                .filteredOn(call -> call.hasNonNull("error"))
                .extracting(call ->
                        call.get("name").asText() + " " + call.get("error").asText())
                .containsExactly("weigh org.pruval.base.StoreException", "price Runtime.ExitError");
        assertThat(added("logs"))
                .filteredOn(log -> log.get("line").asText().contains("calibrate: IDX"))
                .as("finished work is not redone")
                .hasSize(2);
    }

    @Test
    void aStepThatRunsTwiceAtOnceStoresOneResult() throws Exception {
        upload("inbox/twice");
        String request = "{'runId': '"
                + rig.invoke("ingest", "{'run': 'inbox/twice'}").get("runId").asText() + "'}";
        for (String step : List.of("calibrate", "weigh", "price", "ava", "report")) {
            CompletableFuture<JsonNode> other =
                    CompletableFuture.supplyAsync(() -> rig.invoke(step, request), task -> new Thread(task).start());
            assertThat(rig.invoke(step, request))
                    .isEqualTo(other.get())
                    .noneMatch(field -> field.asText().contains("Exception"));
        }
        deliveredAsLocally(start("inbox/twice"));
        assertThat(added("writes")).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"true, trades-1.json, price", "false, book.json, ava"})
    void aDamagedResultStopsTheRunWithARecord(boolean truncated, String file, String step) throws Exception {
        upload("inbox/damaged");
        String runId =
                rig.invoke("ingest", "{'run': 'inbox/damaged'}").get("runId").asText();
        String key = "runs/" + runId + "/steps/1-IDX/" + file;
        String good = new String(get(key), StandardCharsets.UTF_8);
        put(
                key,
                (truncated ? good.substring(0, good.length() / 2) : good.replace("2000.0", "2900.0"))
                        .getBytes(StandardCharsets.UTF_8));
        JsonNode execution = start("inbox/damaged");
        assertThat(failureRecord("runs/" + runId, execution))
                .contains("\"step\": \"" + step + "\"", file + " was cut short or altered");
        assertThat(keys("runs/" + runId)).noneMatch(name -> name.contains("report"));
        assertThat(added("invocations"))
                .filteredOn(call -> call.get("name").asText().equals(step))
                .as("not retried")
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void badInputIsNotRetriedAndCannotReachOtherFiles() throws Exception {
        runs.write("run.yaml", Runs.RUN.replace("chain.csv", "../other/chain.csv"))
                .write("positions.csv", Runs.BOOK.replace("103", "x"));
        upload("inbox/bad");
        upload("inbox/other");
        assertThat(failureRecord("inbox/bad", start("inbox/bad")))
                .contains("positions.csv, row 2: strike is 'x'", "outside the run's folder")
                .doesNotContain("Exception");
        assertThat(added("invocations"))
                .extracting(call -> call.get("name").asText())
                .containsExactly("start", "ingest", "fail");
    }

    @Test
    void anIncompleteRunIsNeverDelivered() throws Exception {
        runs.write("positions.csv", Runs.BOOK + "X1,IDX,autocallable,1,,,,,,,,,,\n");
        Launcher.Exit exit = pruval("submit", "run", "--json");
        assertThat(exit.status()).isEqualTo(3);
        String runId = exit.result().runId();
        assertThat(failureRecord("runs/" + runId, added("executions").get(0))).contains("could not be valued");
        assertThat(rig.invoke("deliver", "{'runId': '" + runId + "'}")
                        .get("errorMessage")
                        .asText())
                .contains("incomplete");
        assertThat(keys("outbox/" + runId)).isEmpty();
    }

    @Test
    void theScheduleRunsTheMonthsFolderOrRaisesTheAlarm() throws Exception {
        upload("month-end/2024-05");
        deliveredAsLocally(rig.await(rig.invoke("schedule", "{'time': '2024-06-01T06:00:00Z'}")
                .get("execution")
                .asText()));

        // Good Friday is a holiday, and last month's run file was left in the folder.
        before = rig.state();
        upload("month-end/2024-03");
        assertThat(failureRecord(
                        "month-end/2024-03",
                        rig.await(rig.invoke("schedule", "{'time': '2024-04-01T06:00:00Z'}")
                                .get("execution")
                                .asText())))
                .contains("but 2024-03-28 was asked for");

        before = rig.state();
        assertThat(rig.invoke("schedule", "{'time': '2024-07-01T06:00:00Z'}").has("execution"))
                .isFalse();
        assertThat(added("messages"))
                .singleElement()
                .satisfies(message ->
                        assertThat(message.get("Subject").asText()).contains("no inputs for month-end 2024-06-28"));
        assertThat(added("logs")).anyMatch(log -> log.get("line").asText().contains(StartFunctions.MISSING));
    }

    @Test
    void submitStatusAndFetchWorkWithInputsOutsideTheRunsFolder() throws Exception {
        Files.move(runs.folder.resolve("chain.csv"), root.resolve("chain.csv"));
        runs.write("run.yaml", Files.readString(runs.folder.resolve("run.yaml")).replace("chain.csv", "../chain.csv"));
        Launcher.Exit submitted = pruval("submit", "run");
        assertThat(submitted.status()).as(submitted.err()).isZero();
        JsonNode execution = added("executions").get(0);
        String runId = deliveredAsLocally(execution);
        assertThat(submitted.out()).contains("Total AVA", "s3://pruval/runs/" + runId + "/report.pdf");
        assertThat(pruval("status").out())
                .contains("succeeded  " + execution.get("name").asText());
        assertThat(pruval("status", runId).out()).contains("Delivered: s3://pruval/outbox/");
        assertThat(pruval("fetch", execution.get("name").asText(), "--to", "fetched")
                        .status())
                .isZero();
        assertThat(root.resolve("fetched/" + runId + "/report.xlsx"))
                .hasSameBinaryContentAs(runs.store.resolve(runId + "/report.xlsx"));
    }

    @Test
    void runTakesS3ForTheRunAndTheStore() throws Exception {
        upload("anywhere/may");
        Result result = as("owner", "run", "s3://pruval/anywhere/may", "--store", "s3://pruval/elsewhere", "--json")
                .result();
        assertThat(runs.file(runs.run(), "manifest.json"))
                .hasBinaryContent(get("elsewhere/" + result.runId() + "/manifest.json"));
    }

    /** The rig gives estimate no time, so each call does one piece of work. */
    @Test
    void chainsGoOnFromCallToCall() throws Exception {
        runs.estimating("{models: [heston], methods: [riv], rivEvery: 6, chains: 2, steps: 2600}");
        upload("inbox/chains");
        deliveredAsLocally(start("inbox/chains"));
        assertThat(added("invocations"))
                .filteredOn(call -> call.get("name").asText().equals("estimate"))
                .hasSizeGreaterThanOrEqualTo(6);
    }

    @Test
    void aWorstOfNoteIsPricedInItsBasket() throws Exception {
        NoteRuns.of(
                runs,
                NoteRuns.PUT,
                "correlations: [{between: [A, B], value: 0.5, range: [0.25, 0.75]}]\nsimulation: {paths: 12800}");
        upload("inbox/note");
        deliveredAsLocally(start("inbox/note"));
    }

    @Test
    void marketRiskRunsAlone() throws Exception {
        runs.copy("market-risk").edit("run.yaml", text -> text.replaceAll("(?s)  backtest.*", ""));
        upload("inbox/risk");
        deliveredAsLocally(start("inbox/risk"));
        assertThat(added("invocations"))
                .extracting(call -> call.get("name").asText())
                .containsOnlyOnce("market-risk");
    }

    @Test
    void valueCanBeInvokedAlone() throws IOException {
        assertThat(rig.invoke("value", Files.readString(Path.of("examples/value.json")))
                        .at("/prices/0/price")
                        .asDouble())
                .isCloseTo(16.070154917, within(1e-9));
        JsonNode refusal = rig.invoke("value", "{'market': {'spot': -1}}");
        assertThat(refusal.get("errorType").asText()).isEqualTo(BadInputException.class.getName());
        assertThat(refusal.get("errorMessage").asText())
                .contains("market.spot", "model is missing", "positions is missing");
    }
}
