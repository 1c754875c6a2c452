package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.pruval.ExampleGroup;
import org.pruval.base.Text;
import org.pruval.store.Json;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.Launcher;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

/** The product beside QuantLib and finmath-lib, at the same accuracy. Needs quantlib-python, GNU time and taskset. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SpeedStudy {
    @TempDir
    Path root;

    record Whole(double seconds, double megabytes, String progress) {}

    static JsonNode quantLib(Path root, String... arguments) throws IOException, InterruptedException {
        return peer(root, "quantlib_peer.py", arguments);
    }

    static JsonNode peer(Path root, String script, String... arguments) throws IOException, InterruptedException {
        Launcher.Exit exit = Launcher.exec(
                root,
                Map.of(),
                Stream.concat(
                                Stream.of(
                                        "/usr/bin/python3",
                                        "-B",
                                        Path.of("src/test/python", script)
                                                .toAbsolutePath()
                                                .toString()),
                                Arrays.stream(arguments))
                        .toArray(String[]::new));
        assertThat(exit.status()).as(exit.err()).isZero();
        return Json.mapper().readTree(exit.out());
    }

    /** The quickest iteration, as for QuantLib: other work on the machine only ever adds time. */
    static double jmh(String name) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("KernelBenchmark\\." + name + "$")
                        .timeUnit(TimeUnit.SECONDS)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }

    static Whole run(Path root, String cores, Path run, String store) throws IOException, InterruptedException {
        return run(root, cores, run, store, "");
    }

    static Whole run(Path root, String cores, Path run, String store, String javaOptions)
            throws IOException, InterruptedException {
        Launcher.Exit exit = Launcher.exec(
                root,
                Map.of("PRUVAL_JAVA_OPTS", javaOptions),
                "taskset",
                "-c",
                cores,
                "/usr/bin/time",
                "-o",
                "time.txt",
                "-f",
                "%e %M",
                Launcher.PRUVAL,
                "run",
                run.toString(),
                "--store",
                store);
        assertThat(exit.status()).as(exit.err()).isZero();
        String[] measured = Files.readString(root.resolve("time.txt")).strip().split(" ", -1);
        return new Whole(Double.parseDouble(measured[0]), Double.parseDouble(measured[1]) / 1024, exit.err());
    }

    @FormatMethod
    static void say(String format, Object... figures) {
        System.out.println(Text.format(format, figures));
    }

    @Test
    @Order(1)
    void surface() throws Exception {
        Files.writeString(
                root.resolve("surface.csv"),
                "strike,days\n"
                        + Workloads.surface().stream()
                                .map(quote -> quote.strike() + "," + Math.round(quote.years() * 365) + "\n")
                                .collect(Collectors.joining()));
        JsonNode peer = quantLib(root, "surface", "surface.csv");
        double[] reference = Json.mapper().treeToValue(peer.get("reference"), double[].class);
        double error = MathArrays.distanceInf(new KernelBenchmark().surface(), reference) / 100;
        assertThat(error).isLessThan(1e-8);
        double own = jmh("surface");
        double seconds = peer.get("seconds").asDouble();
        say(
                "700 Heston prices: %.3f ms, within %.0e of spot. QuantLib (%s) %.1f ms: %.0f times",
                1e3 * own, error, peer.get("engine").asText(), 1e3 * seconds, seconds / own);
        say(
                "  QuantLib's exponential fitting: %.1f ms, within %.0e of spot",
                1e3 * peer.get("fittingSeconds").asDouble(),
                peer.get("fittingError").asDouble());
        long start = System.nanoTime();
        double[] finmath = new KernelBenchmark().finmathSurface();
        say(
                "  finmath-lib, one pass: %.1f s, within %.0e of spot",
                (System.nanoTime() - start) / 1e9, MathArrays.distanceInf(finmath, reference) / 100);
    }

    @Test
    @Order(2)
    void calibration() throws Exception {
        KernelBenchmark kernels = new KernelBenchmark();
        kernels.read();
        assertThat(Benchmarks.daxError("heston", kernels.dax())).isCloseTo(177.2333, within(1e-3));
        double peer = quantLib(
                        root,
                        "dax",
                        Shared.path("reference/dax-2002-07-05-surface.csv").toString())
                .get("seconds")
                .asDouble();
        double own = jmh("dax");
        say("Heston fit to the DAX: %.1f ms. QuantLib %.0f ms: %.0f times", 1e3 * own, 1e3 * peer, peer / own);
    }

    @Test
    @Order(3)
    void simulation() throws Exception {
        double peer = quantLib(root, "path-step").get("seconds").asDouble();
        double own = jmh("heston");
        double finmath = jmh("finmathHeston");
        say(
                "Heston path-step: %.2f ns. QuantLib %.0f ns: %.0f times. finmath-lib %.0f ns: %.0f times",
                1e9 * own, 1e9 * peer, peer / own, 1e9 * finmath, finmath / own);
        say("  Bates costs %.2f times Heston, and NIG-CIR %.2f", jmh("bates") / own, jmh("nigCir") / own);
        say(
                "  Local volatility costs %.2f times, and local-stochastic %.2f",
                jmh("localVol") / own, jmh("localStochasticVol") / own);
    }

    @Test
    @Order(3)
    void localBarrier() throws Exception {
        double price = new KernelBenchmark().localBarrier();
        assertThat(price).isCloseTo(3.785, within(0.003785));
        JsonNode peer = quantLib(root, "local-barrier");
        double own = jmh("localBarrier");
        say(
                "A barrier under local volatility: %.4f in %.2f ms. QuantLib's limit is %.4f",
                price, 1e3 * own, peer.get("limit").asDouble());
        for (String way : List.of("plain", "extrapolated")) {
            double seconds = peer.get(way).get("seconds").asDouble();
            say(
                    "  QuantLib, %s (%s) %.1f ms: %.0f times",
                    way, peer.get(way).get("grid").asText(), 1e3 * seconds, seconds / own);
        }
    }

    @Test
    @Order(4)
    void monthEnd() throws Exception {
        Path real = Shared.path("runs/spx-2019-05-31");
        // The launcher's first run makes its class archive, which is not a month-end's work.
        run(root, "0,1", Path.of("examples/bank").toAbsolutePath(), "first");
        for (int trial = 1; trial <= 2; trial++) {
            double pathStep = quantLib(root, "path-step").get("seconds").asDouble();
            Whole two = run(root, "0,1", real, "two-" + trial);
            Whole one = run(root, "0", real, "one-" + trial);
            say(
                    "Real month-end: %.1f s and %.0f MB, the time of %.1f million QuantLib path-steps. On one core %.1f s: %.2f times",
                    two.seconds(),
                    two.megabytes(),
                    two.seconds() / pathStep / 1e6,
                    one.seconds(),
                    one.seconds() / two.seconds());
        }
    }

    /** Each time is set against a path-step timed just before it. Single times of so short a run vary by a tenth. */
    @Test
    @Order(4)
    void monthEndAgain() throws Exception {
        Path folder = root.resolve("amended");
        Workloads.amendedMonthEnd(folder, "quantity", 0);
        run(root, "0,1", folder, "store");
        List<Again> quantity = new ArrayList<>();
        List<Again> strike = new ArrayList<>();
        List<Again> signOff = new ArrayList<>();
        for (int trial = 1; trial <= 9; trial++) {
            double pathStep = quantLib(root, "path-step").get("seconds").asDouble();
            Workloads.amendedMonthEnd(folder, "quantity", 10 * trial);
            quantity.add(again(folder, pathStep));
            Workloads.amendedMonthEnd(folder, "strike", 10 * trial);
            strike.add(again(folder, pathStep));
            Files.writeString(
                    folder.resolve("run.yaml"),
                    "\nsignOff: {approvedBy: Head of Valuation}\n",
                    StandardOpenOption.APPEND);
            signOff.add(again(folder, pathStep));
        }
        sayMedian("one vanilla's quantity changed", quantity);
        sayMedian("one vanilla's strike changed", strike);
        sayMedian("a new sign-off", signOff);
    }

    private record Again(double seconds, double millions) {}

    private Again again(Path folder, double pathStep) throws Exception {
        Whole whole = run(root, "0,1", folder, "store");
        assertThat(whole.progress()).contains("report:").doesNotContain("calibrate:");
        return new Again(whole.seconds(), whole.seconds() / pathStep / 1e6);
    }

    private static void sayMedian(String change, List<Again> trials) {
        double[] millions =
                trials.stream().mapToDouble(Again::millions).sorted().toArray();
        say(
                "Again, with %s: a median of %.1f s, or %.1f million path-steps (%.1f to %.1f)",
                change,
                StatUtils.percentile(trials.stream().mapToDouble(Again::seconds).toArray(), 50),
                StatUtils.percentile(millions, 50),
                millions[0],
                millions[millions.length - 1]);
    }

    @Test
    @Order(5)
    void tenThousand() throws Exception {
        book(10_000);
    }

    /** The example group with 100,000 bonds and ten dealers, and its securities alone as one institution's. */
    @Test
    @Order(7)
    void bank() throws Exception {
        Runs runs = new Runs(root).copy("bank");
        for (Map.Entry<String, String> file :
                new ExampleGroup(100_000, 10).files().entrySet()) {
            runs.write(file.getKey(), file.getValue());
        }
        Whole group = run(root, "0,1", runs.folder, "group");
        runs.edit(
                        "positions.csv",
                        rows -> rows.replaceAll("(?m)^.*,(swaps|forwards|index CDS),.*\\n", "")
                                .replaceAll("(?m)^([^,]*),[^,]*", "$1"))
                .write(
                        "run.yaml",
                        "valuationDate: 2026-09-30\ncurrency: EUR\nexchangeRateFile: exchange-rates.csv\npositions: positions.csv\nbank: {prices: prices.csv}\n");
        Whole single = run(root, "0,1", runs.folder, "single");
        say(
                "100,000 instruments: %.0f s and %.0f MB. As a group of two entities: %.0f s and %.0f MB",
                single.seconds(), single.megabytes(), group.seconds(), group.megabytes());
    }

    /** {@code -Dkeep=FOLDER} keeps the reports. */
    private void book(int count) throws Exception {
        Workloads.book(root.resolve("book"), count);
        Whole whole = run(root, "0,1", root.resolve("book"), System.getProperty("keep", "store"));
        say("%,d positions: %.0f s and %.0f MB", count, whole.seconds(), whole.megabytes());
        whole.progress()
                .lines()
                .filter(line -> line.matches(".*(ingest|ava|report): .*|.*price: .* positions|warning.*"))
                .limit(40)
                .forEach(System.out::println);
    }
}
