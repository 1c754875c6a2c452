package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.testing.Runs;

/**
 * Times each function on a book of 100,000 positions, against Lambda's 15 minutes. The heaviest shard is priced to the
 * default error target; then the whole book on few models and paths, which gives the later steps their full load.
 */
class LargeBookStudy {
    private static final int UNDERLYINGS = 10;

    /** Half vanillas; the rest digitals, barriers and Asians, in the default exposures. */
    private static String book(int count) {
        Random random = new Random(1);
        StringBuilder csv =
                new StringBuilder("id,underlying,product,quantity,type,strike,expiry,barrier,barrier_type,fixings\n");
        for (int i = 0; i < count; i++) {
            String product = List.of(
                            "vanilla", "vanilla", "vanilla", "vanilla", "vanilla", "digital", "barrier", "barrier",
                            "asian", "asian")
                    .get(random.nextInt(10));
            boolean call = random.nextBoolean();
            double strike = 90 + 20 * random.nextDouble();
            String terms = switch (product) {
                case "barrier" ->
                    Text.format(
                            "%.1f,%s,",
                            call ? 118 + 20 * random.nextDouble() : 82 - 15 * random.nextDouble(),
                            (call ? "up-" : "down-") + (random.nextBoolean() ? "out" : "in"));
                case "asian" -> ",,monthly";
                default -> ",,";
            };
            csv.append(Text.format(
                    "P%d,U%d,%s,%d,%s,%.1f,%s,%s\n",
                    i,
                    i % UNDERLYINGS,
                    product,
                    (random.nextBoolean() ? 100 : -100) * (1 + random.nextInt(50)),
                    call ? "call" : "put",
                    strike,
                    Runs.TODAY.plusWeeks(13 + random.nextInt(53)),
                    terms));
        }
        return csv.toString();
    }

    private static <T> T timed(String step, Supplier<T> call) {
        long start = System.nanoTime();
        long cpu =
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
        T answer = call.get();
        System.out.println(Text.format(
                "%-14s %6.1f s, %6.1f s of processor",
                step,
                (System.nanoTime() - start) / 1e9,
                (ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() - cpu) / 1e3));
        return answer;
    }

    @Test
    void everyStep(@TempDir Path root) throws IOException {
        int count = 100_000;
        String settings = "valuationDate: " + Runs.TODAY + "\npositions: positions.csv\nunderlyings:\n"
                + IntStream.range(0, UNDERLYINGS)
                        .mapToObj(i -> "  U" + i + ": {quotes: chain.csv, spot: 100}\n")
                        .collect(Collectors.joining());
        Runs runs = new Runs(root).write("positions.csv", book(count)).write("run.yaml", settings);
        System.out.println(Text.format(
                "%,d positions, in a heap of %d MB",
                count, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getMax() >> 20));
        String run = "{\"runId\": "
                + timed("ingest", () -> runs.invoke("ingest", "{\"run\": \"" + runs.folder + "\"}"))
                        .get("runId") + "}";
        timed("calibrate, all", () -> runs.invoke("calibrate", run));
        JsonNode shards = timed("weigh", () -> runs.invoke("weigh", run)).get("shards");
        timed(
                "price 1 of " + shards.size(),
                () -> runs.invoke("price", shards.get(0).toString()));

        runs.write("run.yaml", settings + "modelRisk: {modelsPerClass: 100}\nsimulation: {paths: 1000}\n");
        String rough = "{\"runId\": "
                + runs.invoke("ingest", "{\"run\": \"" + runs.folder + "\"}").get("runId") + "}";
        Stream.of("calibrate", "weigh", "price").forEach(step -> runs.invoke(step, rough));
        timed("ava", () -> runs.invoke("ava", rough));
        assertThat(timed("report", () -> runs.invoke("report", rough))
                        .get("status")
                        .asText())
                .isEqualTo("complete");
    }
}
