package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.uncertainty.BankSensitivities;
import org.pruval.prudent.uncertainty.ExitPrices;
import org.pruval.prudent.uncertainty.InputData;
import org.pruval.prudent.uncertainty.InputHistory;
import org.pruval.prudent.uncertainty.PriceInput;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.prudent.uncertainty.Reduction;

/** Articles 9 and 10 on the bank's sensitivities, with no file. */
class BankSensitivitiesTest {
    private static final LocalDate TODAY = LocalDate.of(2026, 3, 31);
    private static final Rules.Rates RATES = Rules.Rates.OF_2016;

    private final Problems problems = new Problems();

    /** At 100, with spreads of 1, 2 and 3. Of three figures, the 10% and 90% quantiles are the ends. */
    private static PriceInput input(String name, ExitPrices.Side side, double... values) {
        List<ExitPrices.Level> levels = Arrays.stream(values)
                .mapToObj(value -> new ExitPrices.Level(value, side, null))
                .toList();
        return PriceInput.of(
                name, 100, levels, new double[] {1, 2, 3}, new PriceInput.Claims(false, false, false), "a poll", RATES);
    }

    /** The rate goes up and down by 1 each day, and the proxy by a share of that. */
    private static InputHistory history(double share, int days) {
        Map<LocalDate, Double> rate = new HashMap<>();
        Map<LocalDate, Double> proxy = new HashMap<>();
        for (int day = 0; day < days; day++) {
            rate.put(TODAY.minusDays(day), (double) (day % 2));
            proxy.put(TODAY.minusDays(day), share * (day % 2));
        }
        return new InputHistory(Map.of("rate", rate, "proxy", proxy));
    }

    private record Assessed(List<Assessment> assessments, List<Bank.VarianceTest> varianceTests) {}

    private Assessed assess(double size, PriceInput target, InputHistory history, String... experts) {
        Exposure exposure = new Exposure(
                "rate", Scope.DEFAULT, new Part("desk / rate", "", 2, size, "", Owner.NONE.named("desk")), null, null);
        Map<String, PriceInput> prices = new HashMap<>(Map.of("rate", input("rate", null, 99, 100, 101)));
        prices.put(target.name(), target);
        BankSensitivities.Reduced reduced = BankSensitivities.of(
                        List.of(new Reduction.Move(exposure, target.name(), null)))
                .reduce(new InputData(TODAY, prices, history), Set.of(experts), RATES, problems);
        return new Assessed(PriceUncertainty.assess(reduced.exposures(), prices, RATES), reduced.varianceTests());
    }

    /** Mids lose 2 or 4 a unit, and half the widest spread. Bids hold that cost, and a short exits 3 above them. */
    @ParameterizedTest
    @CsvSource({"10, , 20, 15", "-10, , 40, 15", "10, BID, 20, 0", "-10, BID, 70, 0"})
    void theLossIsOnThePositionsOwnSide(double size, ExitPrices.Side side, double uncertainty, double closeOut) {
        assertThat(assess(size, input("rate", side, 98, 99, 104), InputHistory.NONE)
                        .assessments())
                .extracting(Assessment::category, Assessment::gap)
                .containsExactly(
                        tuple(Category.MARKET_PRICE_UNCERTAINTY, uncertainty),
                        tuple(Category.CLOSE_OUT_COSTS, closeOut));
        assertThat(problems.all()).isEmpty();
    }

    /** The ratio is (1 - share) squared. */
    @ParameterizedTest
    @CsvSource({"0.75, 0.0625, proxy", "0.5, 0.25, rate"})
    void aSensitivityMovesOnlyIfTheRatioIsBelowATenth(double share, double ratio, String assessed) {
        Assessed result = assess(10, input("proxy", null, 99, 100, 101), history(share, 101));
        assertThat(result.varianceTests().get(0).ratio()).isCloseTo(ratio, within(1e-12));
        assertThat(result.assessments()).extracting(Assessment::id).containsOnly(assessed);
    }

    @Test
    void aHundredChangesNeedOneDayMore() {
        assertThat(assess(10, input("proxy", null, 99, 100, 101), history(1, 100))
                        .assessments())
                .isEmpty();
        assertThat(problems.all()).extracting(Problem::code).containsExactly("no-history");
    }

    @Test
    void twoValuesNeedAnExpert() {
        PriceInput thin = input("rate", null, 99, 101);
        assess(10, thin, InputHistory.NONE, "market-price-uncertainty: rate");
        assertThat(problems.all()).isEmpty();
        assess(10, thin, InputHistory.NONE);
        assertThat(problems.all()).extracting(Problem::code).containsExactly("too-little-data");
    }
}
