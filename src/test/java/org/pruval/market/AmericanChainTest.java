package org.pruval.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Names;
import org.pruval.contract.ListedOption;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.BlackChain;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;
import org.pruval.testing.Tree;

class AmericanChainTest {
    private static final LocalDate TODAY = BlackChain.TODAY;
    private static final List<LocalDate> EXPIRIES = Stream.of("2024-06-21", "2024-09-20", "2025-01-17", "2026-01-16")
            .map(LocalDate::parse)
            .toList();
    private static final Tree PLAIN = new Tree(100, 0.05, 0, 0.3, Map.of());
    private static final List<LocalDate> EX_DATES =
            IntStream.range(0, 8).mapToObj(i -> TODAY.plusDays(56 + 91L * i)).toList();
    private static final Tree PAYING = new Tree(
            100,
            0.05,
            0,
            0.3,
            EX_DATES.stream().collect(Collectors.toMap(date -> Schedule.years(TODAY, date), date -> 1.0)));
    private static final String CHAIN = PLAIN.chain(TODAY, EXPIRIES);
    private static final String PAYING_CHAIN = PAYING.chain(TODAY, EXPIRIES);
    private static final String BOOK = """
            id,underlying,product,type,strike,expiry,exercise
            put100,XYZ,vanilla,put,100,2026-01-16,european
            put122,XYZ,vanilla,put,122,2026-01-16,european
            call102,XYZ,vanilla,call,102,2026-01-16,european
            listed,XYZ,vanilla,put,100,2025-01-17,american
            put,XYZ,vanilla,put,108,2024-11-15,american
            call,XYZ,vanilla,call,88,2024-11-15,american
            """;

    @TempDir
    Path root;

    private Runs runs(String terms, String chain) throws IOException {
        return BlackChain.run(root, terms, chain)
                .write("positions.csv", BOOK)
                .write(
                        "dividends.csv",
                        "ex_date,amount\n2024-02-09,0.9\n"
                                + EX_DATES.stream().map(date -> date + ",1\n").collect(Collectors.joining()));
    }

    private static void assertValues(Result result, Tree truth) {
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        BOOK.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(row -> assertThat(Runs.position(result, row[0]).fairValue())
                        .as(row[0])
                        .isCloseTo(
                                truth.price(
                                        Names.parse(OptionType.class, row[3]).orElseThrow(),
                                        Double.parseDouble(row[4]),
                                        Schedule.years(TODAY, LocalDate.parse(row[5])),
                                        row[6].equals("american"),
                                        2000),
                                withinPercentage(0.3)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"spot: 100", "spot: 100, rate: 0.05, dividendYield: 0"})
    void theStyleIsSeenAndBothStylesAreValuedRightly(String terms) throws IOException {
        Runs runs = runs(terms, CHAIN).edit("run.yaml", run -> run.replace("paths: 5000", "paths: 50000"));
        RunInputs inputs = runs.read();
        assertThat(Runs.codes(inputs.warnings())).containsExactly("american");
        assertThat(inputs.portfolio().marks()).containsOnlyKeys("listed");
        assertThat(inputs.markets().get("XYZ").curve().rate(1.8)).isCloseTo(0.05, within(1e-3));
        assertValues(runs.result(), PLAIN);
    }

    @Test
    void cashDividendsReachTheForwardsThePremiumsAndTheReport() throws IOException {
        Runs runs = runs("spot: 100, exerciseStyle: american, dividends: dividends.csv", PAYING_CHAIN)
                .edit("run.yaml", run -> run.replace("paths: 5000", "paths: 50000"));
        assertThat(runs.read().warnings()).isEmpty();
        Result result = runs.run();
        assertValues(result, PAYING);
        UnderlyingResult share = result.underlyings().get(0);
        assertThat(share.classes().get(0).parameters().get("sigma")).isCloseTo(0.3, within(5e-4));
        assertThat(share.conventions().dividends())
                .extracting(UnderlyingResult.CashDividend::exDate)
                .isEqualTo(EX_DATES);
        assertThat(share.benchmark())
                .filteredOn(quote -> quote.type() == OptionType.PUT)
                .anyMatch(quote -> quote.earlyExercisePremium() > 0.1);
    }

    @Test
    void withoutTheDividendsThePositionsThatNeedThemAreNamed() throws IOException {
        String warnings = Runs.text(
                runs("spot: 100, exerciseStyle: american", PAYING_CHAIN).read().warnings());
        assertThat(warnings)
                .contains(
                        "XYZ: the American quotes show dividends",
                        "call: no quoted expiry fixes the forward on 2024-11-15",
                        "Give dividends. The same holds for put.",
                        "listed: the value depends on when")
                .doesNotContain("put100");
    }

    @Test
    void aWrongRateOrStyleIsQuestioned() throws IOException {
        RunInputs wrongRate =
                runs("spot: 100, rate: 0.035, exerciseStyle: american", CHAIN).read();
        assertThat(Runs.text(wrongRate.warnings()))
                .containsPattern("implies an interest rate of (4.9|5.0).*gives 3.50%");
        assertThat(Runs.codes(
                        runs("spot: 100, exerciseStyle: european", CHAIN).read().warnings()))
                .contains("exercise-style");
        assertThat(Runs.codes(runs(
                                "spot: 100, exerciseStyle: american",
                                BlackChain.HEADER + new BlackChain(100, 0.08, 0, 0.15).rows(BlackChain.EXPIRIES))
                        .read()
                        .warnings()))
                .contains("exercise-style");
    }

    @Test
    void dividendsThatTheChainDoesNotBearOutAreQuestionedAndNoExpiryIsBlamed() throws IOException {
        RunInputs inputs = runs("spot: 100, exerciseStyle: american, dividends: dividends.csv", CHAIN)
                .write("dividends.csv", "ex_date,amount\n2024-08-09,3\n")
                .read();
        assertThat(Runs.codes(inputs.warnings())).contains("dividend-mismatch").doesNotContain("stale-expiry");
    }

    /** Wide spreads hide the bend in parity, high rates leave few puts alive, and at a low volatility parity's slope is well over 1. */
    @ParameterizedTest
    @CsvSource({"0.045, 0.45, 0.025", "0.05, 0.9, 0.01", "0.02, 0.3, 0.02", "0.14, 0.25, 0.01", "0.05, 0.1, 0.01"})
    void awkwardChainsGiveTheirStyleAndRate(double rate, double vol, double width) throws IOException {
        Market market = runs("spot: 100", new Tree(100, rate, 0, vol, Map.of()).chain(TODAY, EXPIRIES, width))
                .read()
                .markets()
                .get("XYZ");
        assertThat(market.american()).isNotNull();
        assertThat(market.curve().rate(1.5)).isCloseTo(rate, within(0.003));
    }

    @Test
    void aChainOfOneTypeCannotShowItsStyleAndSaysSo() throws IOException {
        String puts = CHAIN.replaceAll("(?m)^call.*\n", "");
        assertThat(Runs.text(runs("spot: 100, rate: 0.05, dividendYield: 0", puts)
                        .read()
                        .warnings()))
                .contains("Give exerciseStyle: american or european");
        assertThat(runs("spot: 100, rate: 0.05, dividendYield: 0, exerciseStyle: european", puts)
                        .read()
                        .warnings())
                .isEmpty();
    }

    @Test
    void theRightRateIsNotBlamedForMissingDividends() throws IOException {
        Tree yearly = new Tree(100, 0.03, 0, 0.3, Map.of(0.4, 6.0));
        RunInputs inputs = runs("spot: 100, rate: 0.03, exerciseStyle: american", yearly.chain(TODAY, EXPIRIES))
                .read();
        assertThat(Runs.codes(inputs.warnings())).contains("dividend-dates").doesNotContain("rate-mismatch");
        assertThat(inputs.portfolio().unsupported()).isEmpty();
    }

    /** The model's volatility is fixed far from the quotes', to each side. */
    @Test
    void theOtherStylesQuoteBoundsAValue() throws IOException {
        String book = "id,underlying,product,type,strike,expiry,exercise,fair_value\nP,XYZ,vanilla,put,100,2024-09-20,";
        BiFunction<String, Double, String> fixed = (run, vol) ->
                run.replace("modelsPerClass", "parameters: {black-scholes: {sigma: " + vol + "}}, modelsPerClass");
        Runs capped = runs("spot: 100", CHAIN)
                .write("positions.csv", book + "european,9\n")
                .edit("run.yaml", run -> fixed.apply(run, 0.4));
        assertThat(Runs.text(capped.read().warnings())).contains("P: fair_value is beyond the firm quote");
        assertThat(Runs.position(capped.result(), "P").byClass().get("black-scholes"))
                .isCloseTo(1.01 * PLAIN.price(OptionType.PUT, 100, 189 / 365.0, true, 400), within(1e-3));
        Runs floored = runs("spot: 100", BlackChain.HEADER + BlackChain.PLAIN.rows(BlackChain.EXPIRIES))
                .write("positions.csv", book + "american,\n")
                .edit("run.yaml", run -> fixed.apply(run, 0.2));
        assertThat(Runs.position(floored.result(), "P").fairValue())
                .isCloseTo(BlackChain.PLAIN.price(OptionType.PUT, 100, LocalDate.of(2024, 9, 20)) - 0.03, within(1e-6));
    }

    @Test
    void theChainsOwnColumnGivesTheStyleAndCallsAloneAreConverted() throws IOException {
        String calls = PAYING_CHAIN
                .lines()
                .filter(line -> !line.startsWith("put"))
                .map(line -> line + (line.startsWith("type") ? ",exercise_style\n" : ",A\n"))
                .collect(Collectors.joining());
        Market market = runs("spot: 100, rate: 0.05, dividends: dividends.csv", calls)
                .read()
                .markets()
                .get("XYZ");
        Quote quote = market.firmQuotes().get(new ListedOption(OptionType.CALL, 85, 189 / 365.0));
        assertThat(quote.mid()).isCloseTo(PAYING.price(OptionType.CALL, 85, 189 / 365.0, false, 2000), within(0.02));
        assertThat(market.americanQuotes().get(quote.option()).mid()).isGreaterThan(quote.mid() + 0.05);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-05-10,120                 | row 2: the dividend of 120 is not below the spot of 100. Give the cash for one share
            2024-05-10,60;2024-08-09,60    | row 3: with this one the dividends add up to 120
            2024-05-10,-1                  | row 2: amount is -1. Give
            2024-05-10,2%                  | row 2: amount is a percentage
            2024-05-10,1;2024-05-10,1      | row 3: an earlier row has the same dividend
            ,1                             | row 2: ex_date is missing
            """)
    void aBadDividendIsRefusedWithItsRowAndFix(String rows, String message) throws IOException {
        assertThat(runs("spot: 100, dividends: dividends.csv", CHAIN)
                        .write("dividends.csv", "ex_date,amount\n" + rows.replace(';', '\n') + "\n")
                        .refusals())
                .anySatisfy(refusal -> assertThat(refusal).contains("dividends.csv", message));
    }

    /** The Treasury's yields of that day and the fund's dividend yield of about 1.5%. */
    @Test
    void theRealSpyChainGivesTheTreasurysRates() throws IOException {
        RunInputs inputs = new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: 2022-09-01\npositions: positions.csv\nunderlyings:\n  SPY: {quotes: "
                                + Shared.path("market/options/spy_2022-09-01_optionsdx.csv") + "}\n")
                .write("positions.csv", "id,underlying,product\nS,SPY,stock\n")
                .read();
        assertThat(Runs.codes(inputs.warnings())).containsExactly("american", "dividend-dates");
        assertThat(inputs.markets().get("SPY").rejections())
                .noneMatch(quote -> quote.reason() == Rejection.Reason.STALE);
        Curve curve = inputs.markets().get("SPY").curve();
        Map.of(1 / 12.0, 0.0253, 0.25, 0.0297, 0.5, 0.0334, 1.0, 0.0351, 2.0, 0.0351)
                .forEach((years, rate) -> assertThat(curve.rate(years)).isCloseTo(rate, within(0.01)));
        Stream.of(0.5, 1.0, 2.0)
                .forEach(years -> assertThat(curve.dividendYield(years)).isCloseTo(0.015, within(0.01)));
    }
}
