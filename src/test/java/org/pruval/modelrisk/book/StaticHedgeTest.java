package org.pruval.modelrisk.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Runs.exposure;
import static org.pruval.testing.Runs.position;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

class StaticHedgeTest {
    @TempDir
    Path root;

    @Test
    @Tag("slow")
    void aFarKnockInAgreesWithBruteForce() throws IOException {
        Runs runs = new Runs(root)
                .write("positions.csv", Runs.HEADER + "B,IDX,barrier,1000,call,90,2024-09-30,128,up-in,,,,,\n");
        String settings =
                Runs.RUN.replace("black-scholes, heston, nig-sv", "heston").replace("Class: 200", "Class: 60");
        Figures fast = position(
                runs.write("run.yaml", settings.replace("10000", "8000000")).result(), "B");
        Figures brute = position(
                runs.write("run.yaml", settings.replace("10000", "2000000, method: brute-force"))
                        .result(),
                "B");
        double error =
                Math.hypot(fast.modelRisk().standardError(), brute.modelRisk().standardError());
        assertThat(error).isLessThan(0.05 * brute.modelRisk().ava());
        assertThat(fast.modelRisk().ava()).isCloseTo(brute.modelRisk().ava(), within(2 * error));
    }

    @ParameterizedTest
    @ValueSource(ints = {120, 138})
    void aKnockInAndAKnockOutMakeTheirVanillaInEveryMember(int level) throws IOException {
        Result result = new Runs(root)
                .write("run.yaml", Runs.LIGHT)
                .write("positions.csv", Runs.HEADER + """
                        IN,IDX,barrier,1000,call,90,2024-09-30,LEVEL,up-in,,flat,,,
                        OUT,IDX,barrier,1000,call,90,2024-09-30,LEVEL,up-out,,flat,,,
                        CALL,IDX,vanilla,-1000,call,90,2024-09-30,,,,flat,,,
                        """.replace("LEVEL", String.valueOf(level)))
                .result();
        assertThat(position(result, "IN").modelRisk().ava()).isPositive();
        assertThat(exposure(result, "flat").prudentValue()).isCloseTo(0, within(1e-3));
        assertThat(exposure(result, "flat").upsideValue()).isCloseTo(0, within(1e-3));
    }

    /** The knock-in is held at zero in some members here, so the knock-out must be held at its vanilla. */
    @Test
    void soTheyDoWhereTheKnockInIsWorthNextToNothing() throws IOException {
        Result result = new Runs(root)
                .write("run.yaml", """
                        valuationDate: 2019-05-31
                        positions: positions.csv
                        underlyings:
                          SPX: {quotes: 'CHAIN'}
                        modelRisk: {models: [heston], modelsPerClass: 60, holdOut: {enabled: false}}
                        simulation: {paths: 102400}
                        """.replace(
                        "CHAIN",
                        Shared.path("market/options/spx_2019-05-31_long.csv").toString()))
                .write("positions.csv", Runs.HEADER + """
                        IN,SPX,barrier,10000,call,2800,2019-11-29,4000,up-in,,flat,,,
                        OUT,SPX,barrier,10000,call,2800,2019-11-29,4000,up-out,,flat,,,
                        CALL,SPX,vanilla,-10000,call,2800,2019-11-29,,,,flat,,,
                        """)
                .result();

        assertThat(exposure(result, "flat").prudentValue()).isCloseTo(0, within(1e-3));
        assertThat(exposure(result, "flat").upsideValue()).isCloseTo(0, within(1e-3));
    }
}
