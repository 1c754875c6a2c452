package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.result.ModelRisk;
import org.pruval.result.PositionResult;
import org.pruval.result.Result;
import org.pruval.result.rates.NoteResult;
import org.pruval.testing.Launcher;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

/** A 15-year reverse floater on the Federal Reserve's H.15 swap rates, and the time that a thousand take. */
class NotesStudy {
    private static Runs runs(Path root, int year, int notes) throws IOException {
        return new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: " + year + "-12-31\npositions: positions.csv\nunderlyings: {USD: {swapRates: '"
                                + Shared.path("market/rates/frb_h15_swaps_2000-2011.csv") + "'}}\n")
                .write(
                        "positions.csv",
                        IntStream.range(0, notes)
                                .mapToObj(i -> Text.format(
                                        "N%d,USD,reverse-floater,1000000,%d-12-31,2,0.06,%d-12-31,%.4f,2\n",
                                        i, year + 15 - i % 10, year + 2, 0.11 + 0.00003 * i))
                                .collect(Collectors.joining(
                                        "",
                                        "id,underlying,product,notional,expiry,frequency,fixed_coupon,fixed_until,cap_rate,gearing\n",
                                        "")));
    }

    @ParameterizedTest
    @ValueSource(ints = {2006, 2008, 2010})
    void oneNote(int year, @TempDir Path root) throws IOException {
        Result result = runs(root, year, 1).run();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        NoteResult note = result.underlyings().get(0).rates().book().notes().get(0);
        ModelRisk risk = result.positions().get(0).figures().modelRisk();
        System.out.println(Text.format(
                "%d: %s, weights %s; AVA %.0f, error %.0f; %s %s",
                year,
                note.prices(),
                note.weights(),
                risk.ava(),
                risk.standardError(),
                result.underlyings().get(0).garch(),
                result.problems().stream().map(Problem::code).toList()));
    }

    @Test
    void aThousand(@TempDir Path root) throws Exception {
        runs(root, 2010, 1000);
        assertThat(Launcher.timed(root, "run", "run", "--json").result().positions())
                .hasSize(1000)
                .allMatch(PositionResult::valued);
    }
}
