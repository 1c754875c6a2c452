package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problem;
import org.pruval.model.parametric.NigCir;
import org.pruval.result.Figures;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.testing.MadeUpChain;
import org.pruval.testing.Runs;

/** NIG-CIR sets a figure only where a run asks for it. The chain is its own, so no class fits better. */
class ArbitrageModelTest {
    private static final String BOOK = Runs.HEADER + "P,IDX,barrier,1000,put,100,2025-05-30,75,down-in,,,,,\n";

    @TempDir
    Path root;

    private Result run(String models, String book) throws IOException {
        return Runs.sharing(root)
                .write(
                        "chain.csv",
                        MadeUpChain.csv(
                                List.of(new NigCir(2.8, 0.85, 2.7, 0.4, 22, -12)),
                                Runs.CURVE,
                                Runs.TODAY,
                                List.of(Runs.TODAY.plusWeeks(16), Runs.TODAY.plusWeeks(30), Runs.TODAY.plusWeeks(55)),
                                5,
                                7))
                .edit("run.yaml", run -> run.replace("[black-scholes, heston, nig-sv]", models))
                .write("positions.csv", book)
                .result();
    }

    @Test
    void itIsPricedForTheRecordAndMovesNoFigure() throws IOException {
        Result with = run("[heston, nig-cir]", BOOK);
        Result without = run("[heston]", BOOK);
        UnderlyingResult.ClassResult record =
                with.underlyings().get(0).classes().get(1);
        assertThat(record.rmse())
                .isLessThan(with.underlyings().get(0).classes().get(0).rmse());
        assertThat(record.plausible()).isFalse();
        assertThat(record.weight() + record.plausibleWeight()).isZero();
        assertThat(Runs.position(with, "P").byClass()).containsKey("nig-cir");
        assertThat(Runs.position(with, "P").fairValue())
                .isEqualTo(Runs.position(without, "P").fairValue());
        assertThat(with.ava()).isEqualTo(without.ava());
        assertThat(with.problems()).extracting(Problem::code).doesNotContain("arbitrage-model");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[heston, nig-cir]| nig-cir", "[nig-cir]| ''", "[heston, nig-cir]~weighting: evidence| ''"})
    void aRunThatAsksForItGetsItWithAWarning(String models, String bookingModel) throws IOException {
        Result result = run(models.replace("~", "\n  "), BOOK.replace(",\n", bookingModel + ",\n"));
        Figures figures = Runs.position(result, "P");
        assertThat(figures.fairValue()).isCloseTo(figures.byClass().get("nig-cir"), withinPercentage(2));
        assertThat(result.underlyings().get(0).classes())
                .noneMatch(each -> each.model().equals("nig-cir") && each.plausible());
        assertThat(result.problems()).extracting(Problem::code).contains("arbitrage-model");
    }
}
