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
}
