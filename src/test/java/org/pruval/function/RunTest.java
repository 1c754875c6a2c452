package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Runs.exposure;
import static org.pruval.testing.Runs.position;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.BadInputException;
import org.pruval.base.Problem;
import org.pruval.result.ExposureResult;
import org.pruval.result.Figures;
import org.pruval.result.ModelRisk;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.store.DamagedResultException;
import org.pruval.testing.Runs;

class RunTest {
    private Runs runs;

    @BeforeEach
    void writeRun(@TempDir Path root) throws IOException {
        runs = new Runs(root);
    }

    @Test
    void shortsHedgesReservesAndBookedValuesComeOutRight() throws IOException {
        Result result = runs.write("positions.csv", Runs.HEADER + """
                LONG,IDX,barrier,1000,call,95,2024-09-30,110,up-out,,pair,,,
                SHORT,IDX,barrier,-1000,call,95,2024-09-30,110,up-out,,pair,,,
                OUT,IDX,barrier,1000,put,99,2024-09-30,85,down-out,,parity,,,
                IN,IDX,barrier,1000,put,99,2024-09-30,85,down-in,,parity,,,
                PUT,IDX,vanilla,-1000,put,99,2024-09-30,,,,parity,,,
                PLAIN,IDX,digital,1000,call,101,2024-11-15,,,,a,,,
                RESERVED,IDX,digital,1000,call,101,2024-11-15,,,,b,,,0.25
                SURPLUS,IDX,digital,1000,call,101,2024-11-15,,,,c,,,900
                BOOKED,IDX,digital,1000,call,101,2024-11-15,,,,d,600,,
                MODEL,IDX,digital,1000,call,101,2024-11-15,,,,e,,black-scholes,
                QUOTED,IDX,vanilla,1,put,80,2024-12-20,,,,f,,,
                STOCK,IDX,stock,-7,,,,,,,g,,,
                """).result();
        Figures bought = position(result, "LONG");
        assertThat(bought.modelRisk().ava())
                .isPositive()
                .isEqualTo(Math.max(
                        bought.modelRisk().evidenceAva(), bought.modelRisk().plausibleAva()));
        assertThat(position(result, "SHORT").prudentValue())
                .isEqualTo(-bought.upsideValue())
                .isLessThan(-bought.fairValue());
        assertThat(exposure(result, "pair").fairValue()).isZero();
        assertThat(exposure(result, "pair").modelRisk().ava()).isZero();
        assertThat(exposure(result, "pair").modelRisk().standardError()).isZero();
        assertThat(exposure(result, "parity").modelRisk().ava())
                .as("in + out - vanilla")
                .isLessThan(1e-4 * position(result, "IN").modelRisk().ava());

        assertThat(result.problems()).noneMatch(problem -> problem.message().contains("exposure parity"));

        Figures plain = position(result, "PLAIN");
        assertThat(position(result, "RESERVED").modelRisk().ava())
                .isPositive()
                .isCloseTo(plain.modelRisk().ava() - 0.25, within(1e-9));
        assertThat(position(result, "SURPLUS").modelRisk().ava()).isZero();
        assertThat(position(result, "BOOKED").modelRisk().ava()).isCloseTo(600 - plain.prudentValue(), within(1e-9));
        assertThat(position(result, "MODEL").fairValue())
                .isEqualTo(plain.byClass().get("black-scholes"));
        assertThat(position(result, "STOCK").prudentValue()).isEqualTo(-700);

        String[] quote = Runs.chain()
                .lines()
                .filter(line -> line.startsWith("put,80,2024-12-20"))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        Figures quoted = position(result, "QUOTED");
        assertThat(Stream.concat(
                        quoted.byClass().values().stream(), Stream.of(quoted.prudentValue(), quoted.upsideValue())))
                .allSatisfy(value ->
                        assertThat(value).isBetween(Double.parseDouble(quote[3]), Double.parseDouble(quote[4])));

        assertThat(result.ava().modelRisk())
                .isCloseTo(
                        result.exposures().stream()
                                        .mapToDouble(each ->
                                                each.figures().modelRisk().ava())
                                        .sum()
                                / 2,
                        within(1e-9));
        assertThat(result.ava().earlyTermination()).as("not assessed").isNull();
    }

    @Test
    void shardsAndTheOrderOfRowsChangeNothing() throws IOException {
        String adaptive = Runs.RUN.replace("paths: 10000", "shards: 1");
        Result one = runs.write("run.yaml", adaptive).result();
        List<String> rows = new ArrayList<>(Runs.BOOK.lines().skip(1).toList());
        Collections.reverse(rows);
        Result many = runs.write("run.yaml", adaptive.replace("shards: 1", "shards: 4"))
                .write("positions.csv", Runs.HEADER + String.join("\n", rows))
                .result();
        assertThat(runs.progress).anyMatch(line -> line.contains("4 of 4"));
        assertThat(many.exposures()).usingRecursiveComparison().isEqualTo(one.exposures());
        assertThat(one.positions())
                .allSatisfy(position -> assertThat(
                                position.figures().modelRisk().standardError())
                        .isLessThanOrEqualTo(Math.max(
                                0.05 * position.figures().modelRisk().ava(),
                                0.001 * Math.abs(position.figures().fairValue()))));
    }

    @Test
    @Tag("slow")
    void theResponseSurfaceAgreesWithBruteForce() throws IOException {
        String settings = Runs.RUN
                .replace("modelsPerClass: 200", "modelsPerClass: 200\n  weighting: evidence")
                .replace("10000", "50000");
        Result fast = runs.write("run.yaml", settings).result();
        Result brute = runs.write("run.yaml", settings.replace("50000", "50000, seed: 2, method: brute-force"))
                .result();
        for (String id : List.of("A1", "B1")) {
            ModelRisk a = position(fast, id).modelRisk();
            ModelRisk b = position(brute, id).modelRisk();
            assertThat(a.ava())
                    .as(id)
                    .isGreaterThan(4 * a.standardError())
                    .isCloseTo(b.ava(), within(3 * Math.hypot(a.standardError(), b.standardError())));
        }
    }

    @Test
    void anExposureOnTwoUnderlyingsIsAboveTheSumOfTheirPrudentValues() throws IOException {
        Result result = runs.write(
                        "run.yaml",
                        Runs.RUN.replace("underlyings:", "underlyings:\n  ../TWIN: {quotes: chain.csv, spot: 100}"))
                .write("positions.csv", Runs.HEADER + """
                A,IDX,digital,1000,call,101,2024-11-15,,,,both,,,
                B,../TWIN,digital,-1000,call,101,2024-11-15,,,,both,,,
                """)
                .result();
        assertThat(exposure(result, "both").prudentValue())
                .isNegative()
                .isGreaterThan(position(result, "A").prudentValue()
                        + position(result, "B").prudentValue());
    }

    @Test
    void aProductThatNoModelPricesMakesTheRunIncomplete() throws IOException {
        Result result = runs.write("positions.csv", Runs.BOOK + "X1,IDX,autocallable,1,,,,,,,IDX vanilla,,,\n")
                .run();
        assertThat(result.status()).isEqualTo(Result.Status.INCOMPLETE);
        assertThat(result.positions()).hasSize(6);
        assertThat(position(result, "X1").fairValue()).isNull();
        assertThat(result.exposures())
                .filteredOn(exposure -> exposure.unvalued() == 1)
                .extracting(ExposureResult::id)
                .containsExactly("IDX vanilla");
        assertThat(result.problems().get(0).describe()).startsWith("error: positions.csv, row 7: X1: not valued");
    }

    @Test
    void aFailedFitIsReportedAndWithNoFitNothingIsValued() throws IOException {
        String threeQuotes = Runs.RUN.replace("maxQuotes: 30", "maxQuotes: 3");
        Result some = runs.write("run.yaml", threeQuotes).run();
        assertThat(some.underlyings().get(0).classes())
                .extracting(UnderlyingResult.ClassResult::model)
                .containsExactly("black-scholes");
        assertThat(some.problems()).extracting(Problem::code).contains("fit-failed");
        Result none = runs.write("run.yaml", threeQuotes.replace("black-scholes, ", ""))
                .run();
        assertThat(none.status()).isEqualTo(Result.Status.INCOMPLETE);
        assertThat(none.totals().unvalued()).isEqualTo(5);
    }

    @Test
    void aRunRepeatsToTheByteAndResumesWithoutRedoingWork(@TempDir Path elsewhere) throws IOException {
        Result result = runs.run();
        Runs other = new Runs(elsewhere);
        assertThat(other.file(other.run(), "manifest.json")).hasSameBinaryContentAs(runs.file(result, "manifest.json"));

        for (String name : List.of("manifest.json", "report.pdf", "steps/ava.json", "steps/1-IDX/price-1.json")) {
            Files.delete(runs.file(result, name));
        }
        runs.progress.clear();
        runs.run();
        assertThat(runs.progress)
                .noneMatch(line -> line.startsWith("calibrate") || line.startsWith("weigh"))
                .anyMatch(line -> line.startsWith("price"));
        assertThat(runs.file(result, "manifest.json")).hasSameBinaryContentAs(other.file(result, "manifest.json"));
        assertThat(runs.write("positions.csv", Runs.BOOK.replace("300", "301"))
                        .run()
                        .runId())
                .isNotEqualTo(result.runId());
    }

    @Test
    void anAlteredFileIsNeverUsed() throws IOException {
        Result result = runs.run();
        for (String name : List.of(
                "steps/1-IDX/weigh.json", "result.json", "report.pdf", "inputs/3-positions.csv", "manifest.json")) {
            Path file = runs.file(result, name);
            byte[] good = Files.readAllBytes(file);
            Files.write(file, Arrays.copyOf(good, good.length / 2));
            assertThatThrownBy(runs::run)
                    .isInstanceOf(DamagedResultException.class)
                    .hasMessageContaining(name);
            Files.write(file, good);
        }
    }

    @Test
    void theFunctionsCanBeCalledOneByOne() {
        JsonNode plan = runs.invoke("ingest", "{\"run\": \"" + runs.folder + "\"}");
        String run = "{\"runId\": " + plan.get("runId") + "}";
        assertThatThrownBy(() -> runs.invoke("weigh", run))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("run the earlier steps first");
        plan.get("calibrations").forEach(request -> runs.invoke("calibrate", request.toString()));
        runs.invoke("weigh", run).get("shards").forEach(request -> runs.invoke("price", request.toString()));
        runs.invoke("ava", run);
        assertThat(runs.store.resolve(runs.invoke("report", run).get("pdf").asText()))
                .isNotEmptyFile();
        assertThatThrownBy(() -> runs.invoke("ava", "{\"runId\": \"../../etc\"}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("must be a run's id");
    }

    @Test
    void valueAnswersOrListsEveryProblem() {
        String request = """
                {"market": {"spot": 100, "rate": 0.01, "dividendYield": 0.02},
                 "model": {"name": "heston", "parameters": {"v0": 0.04, "kappa": 4, "theta": 0.25, "sigma": 1, "rho": -0.5}},
                 "positions": [{"id": "a", "product": "vanilla", "type": "call", "strike": 100, "years": 1, "quantity": -2},
                               {"id": "b", "product": "asian", "type": "call", "strike": 100, "years": 1, "fixings": 12}],
                 "simulation": {"paths": 1e4, "seed": 1}}""";
        JsonNode prices = runs.invoke("value", request).get("prices");
        assertThat(prices.get(0).get("price").asDouble()).isCloseTo(16.070154917, within(1e-9));
        assertThat(prices.get(0).get("value").asDouble()).isCloseTo(-32.140309834, within(1e-9));
        assertThat(prices.findValuesAsText("method")).containsExactly("fourier", "monte-carlo");
        assertThat(prices.get(1).get("paths").asInt()).isEqualTo(10_000);
        assertThatThrownBy(() -> runs.invoke(
                        "value",
                        request.replace("\"spot\": 100", "\"spot\": -1").replace("strike", "strik")))
                .hasMessageContainingAll(
                        "market.spot is -1, but must be greater than 0",
                        "positions[0].strik'. Did you mean 'strike'?",
                        "positions[1].strik");
    }
}
