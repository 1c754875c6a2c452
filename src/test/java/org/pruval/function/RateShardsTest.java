package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.rates.MadeUpRates;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.store.Json;
import org.pruval.testing.RateRuns;
import org.pruval.testing.Runs;

/** How a book on a swap curve is divided changes no figure. */
class RateShardsTest {
    private static final String RUN =
            "valuationDate: 2024-05-31\npositions: positions.csv\nunderlyings: {R: {swapRates: swaps.csv}}\nrateModels: {paths: 2000}\n";

    /** The notes end years apart, so that each shard simulates to another horizon. */
    private static final String BOOK = """
            id,exposure,underlying,product,notional,expiry,frequency,cap_rate,type,strike,start
            N3,long,R,reverse-floater,300,2033-05-31,2,0.08,,,
            N1,short,R,reverse-floater,100,2026-05-31,2,0.06,,,
            S1,options,R,swaption,500,2030-05-31,1,,payer,0.03,2026-05-31
            N2,long,R,reverse-floater,200,2029-05-31,2,0.05,,,
            """;

    private static Runs runs(Path root, String book) throws IOException {
        return new Runs(root)
                .write("run.yaml", RUN)
                .write("swaps.csv", MadeUpRates.csv(Runs.TODAY, 600, 0.03))
                .write("positions.csv", book);
    }

    private static JsonNode figures(Result result) {
        return Json.tree(result).remove(List.of("runId", "settings", "inputs"));
    }

    private static List<String> priced(Runs runs) {
        return runs.progress.stream().filter(line -> line.startsWith("price")).toList();
    }

    @Test
    void threeShardsGiveTheResultOfOne(@TempDir Path root) throws IOException {
        Runs three = runs(root.resolve("three"), BOOK).write("run.yaml", RUN + "simulation: {shards: 3}\n");

        assertThat(figures(three.result()))
                .isEqualTo(figures(runs(root.resolve("one"), BOOK).result()));
        assertThat(priced(three)).hasSize(3);
    }

    @Test
    void aCorrectedTradePricesItsExposureAlone(@TempDir Path root) throws IOException {
        String corrected = BOOK.replace("floater,100", "floater,150");
        Runs twice = runs(root.resolve("twice"), BOOK);
        twice.result();
        Result second = twice.write("positions.csv", corrected).result();
        Runs once = runs(root.resolve("once"), corrected);
        Result fresh = once.result();

        assertThat(priced(twice)).containsExactly("price: R, 4 positions", "price: R, 1 position");
        for (String file : List.of("result.json", "steps/1-R/price-1.json")) {
            assertThat(twice.file(second, file)).hasSameBinaryContentAs(once.file(fresh, file));
        }
    }

    @Test
    void anExposureOfSeveralSlicesIsNettedWhole(@TempDir Path root) throws IOException {
        // The 452 purchases fill the first slices, and the 448 sales the last.
        Runs runs = RateRuns.swaptions(
                RateRuns.flat(root, "volatility: 0.01"),
                IntStream.range(1000, 1900)
                        .mapToObj(i -> "S" + i + ",payer,0.04,2028-03-18,2033-03-18,1,bermudan," + (i < 1452 ? 1 : -1)
                                + ",all")
                        .collect(Collectors.joining("\n")));

        Result result = runs.result();

        Figures one = result.positions().get(0).figures();
        Figures net = result.exposures().get(0).figures();
        assertThat(priced(runs)).hasSizeGreaterThan(1);
        assertThat(one.prudentValue()).isLessThan(one.fairValue());
        assertThat(net.fairValue()).isCloseTo(4 * one.fairValue(), withinPercentage(1e-6));
        assertThat(net.prudentValue()).isCloseTo(4 * one.prudentValue(), withinPercentage(1e-6));
    }
}
