package org.pruval.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.BlackChain.EXPIRIES;
import static org.pruval.testing.BlackChain.HEADER;
import static org.pruval.testing.BlackChain.PLAIN;
import static org.pruval.testing.BlackChain.TODAY;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Schedule;
import org.pruval.modelrisk.book.BookPricer;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.result.PositionResult;
import org.pruval.result.Result;
import org.pruval.run.ingest.Preflight;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.BlackChain;
import org.pruval.testing.Runs;

/** Chains that hold several contracts, a stale expiry, a stale spot or another unit. */
class ChainFaultsTest {
    private static final LocalDate SEPTEMBER = EXPIRIES.get(1);
    private static final String CLEAN = PLAIN.rows(EXPIRIES);

    @TempDir
    Path root;

    private Runs run(String terms, String rows) throws IOException {
        return BlackChain.run(root, terms, HEADER + rows);
    }

    private static String stale(int expiry, BlackChain earlier) {
        return EXPIRIES.stream()
                .map(date -> (date.equals(EXPIRIES.get(expiry)) ? earlier : PLAIN).rows(List.of(date)))
                .collect(Collectors.joining());
    }

    /** The other contract comes first, and has more strikes than the standard one. */
    @ParameterizedTest
    @CsvSource({"XYZ1, 1.7", "XYZ1, 1.001", "XYZ7, 1", "ABC, 1.04", "XSP, 0.1", "XYZ, 4", "XYZ, 0.5", "XYZ, 1.06"})
    void anotherContractIsSetAside(String series, double size) throws IOException {
        Result result = run("spot: 100", PLAIN.times(size).rows(series, List.of(SEPTEMBER), 25, 1) + CLEAN)
                .result();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(Runs.position(result, "call").fairValue()).isCloseTo(11.2229, within(1e-4));
        assertThat(result.underlyings().get(0).quotes().rejectedByReason())
                .containsExactly(Map.entry("other-contract", 52L));
        assertThat(Runs.codes(result.problems())).containsExactly("other-contract");
    }

    @Test
    void aMiniIsKnownByItsSizeAndAnAdjustedRootServesItsOwnUnderlying() throws IOException {
        String sized = "contractSize," + HEADER + PLAIN.rows(List.of(SEPTEMBER)).replaceAll("(?m)^X", "MINI,X")
                + CLEAN.replaceAll("(?m)^X", "REGULAR,X");
        assertThat(BlackChain.run(root, "spot: 100", sized)
                        .read()
                        .markets()
                        .get("XYZ")
                        .rejections())
                .hasSize(30)
                .allMatch(each -> each.row() <= 31);
        assertThat(run("spot: 170", PLAIN.times(1.7).rows("XYZ1", EXPIRIES, 14, 1))
                        .read()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 1.02", "0, 0.97", "1, 1.01", "2, 0.98", "3, 1.3", "3, 0.96"})
    void aStaleExpiryIsSetAsideAndItsForwardComesFromItsNeighbours(int expiry, double spot) throws IOException {
        RunInputs inputs = run("spot: 100", stale(expiry, PLAIN.times(spot))).read();
        assertThat(Runs.codes(inputs.warnings())).containsExactly("stale-expiry");
        assertThat(inputs.warnings().get(0).message()).contains("the expiry " + EXPIRIES.get(expiry));
        assertThat(inputs.markets().get("XYZ").curve().forward(Schedule.years(TODAY, EXPIRIES.get(expiry))))
                .isCloseTo(PLAIN.forward(EXPIRIES.get(expiry)), within(1e-6));
    }

    @Test
    void aDividendThatLaterExpiriesBearOutIsKept() throws IOException {
        RunInputs inputs = run(
                        "spot: 100",
                        PLAIN.rows(EXPIRIES.subList(0, 2)) + PLAIN.times(0.9).rows(EXPIRIES.subList(2, 5)))
                .read();
        assertThat(inputs.markets().get("XYZ").rejections()).isEmpty();
        assertThat(Runs.codes(inputs.warnings())).containsExactly("forward-jump");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void oneLargeDividendIsNotExtended(int expiries) throws IOException {
        RunInputs inputs = run(
                        "spot: 100",
                        PLAIN.rows(EXPIRIES.subList(0, 1)) + PLAIN.times(0.955).rows(EXPIRIES.subList(1, expiries)))
                .edit("positions.csv", book -> book.replace("2024-09-20", "2026-03-13"))
                .read();
        assertThat(inputs.markets().get("XYZ").curve().forward(2)).isCloseTo(95.5 * Math.exp(0.1), within(1e-5));
        assertThat(Runs.codes(inputs.warnings())).contains("unknown-carry");
    }

    /** A foreign rate, a hard-to-borrow share, a coin in contango, and rates far from zero on either side. */
    @ParameterizedTest
    @CsvSource({"0.02, 0.09", "0.05, 0.4", "0, -0.15", "0.15, 0.02", "-0.007, 0.03"})
    void unusualButSteadyCarryIsNoFault(double rate, double dividends) throws IOException {
        BlackChain chain = new BlackChain(100, rate, dividends, 0.35);
        RunInputs inputs = run("spot: 100", chain.rows(EXPIRIES)).read();
        assertThat(inputs.warnings()).isEmpty();
        assertThat(inputs.markets().get("XYZ").curve().forward(3))
                .isCloseTo(100 * Math.exp(3 * (rate - dividends)), within(1e-5));
    }

    @Test
    void anOddRateGivesWayToItsNeighboursAndAGivenOneIsCompared() throws IOException {
        LocalDate expiry = EXPIRIES.get(2);
        RunInputs inputs = run("spot: 100", stale(2, new BlackChain(100, 0.08, 0.03, 0.35)))
                .read();
        assertThat(Runs.text(inputs.warnings())).contains("8.00% to " + expiry);
        assertThat(inputs.markets().get("XYZ").curve().rate(Schedule.years(TODAY, expiry)))
                .isCloseTo(0.05, within(1e-7));
        assertThat(Runs.codes(run("spot: 100, rate: 0.035", CLEAN).read().warnings()))
                .contains("rate-mismatch");
    }

    /** Black-Scholes at 20% on the chain's own forward gives 7.0324. */
    @ParameterizedTest
    @ValueSource(strings = {"spot: 99.2, rate: 0.05", "spot: 101", "spot: 97, rate: 0.05, dividendYield: 0"})
    void aStaleSpotIsNeverExtendedAsCarry(String terms) throws IOException {
        Result result = run(
                        terms,
                        new BlackChain(100, 0.05, 0, 0.2)
                                .rows("XYZ", List.of(TODAY.plusWeeks(1), TODAY.plusWeeks(2)), 70, 1))
                .edit(
                        "run.yaml",
                        run -> run.replace(
                                "modelsPerClass", "parameters: {black-scholes: {sigma: 0.2}}, modelsPerClass"))
                .result();
        assertThat(Runs.position(result, "call").fairValue()).isCloseTo(7.0324, within(1e-4));
        assertThat(Runs.codes(result.problems())).contains("spot-mismatch");
    }

    @Test
    void oneExpiryShowsNoDividendsBeyondIt() throws IOException {
        RunInputs inputs = run("spot: 101", PLAIN.rows(EXPIRIES.subList(0, 1))).read();
        assertThat(inputs.markets().get("XYZ").curve().forward(2)).isCloseTo(100 * Math.exp(0.1), within(1e-5));
        assertThat(Runs.codes(inputs.warnings())).contains("unknown-carry");
    }

    @ParameterizedTest
    @CsvSource({
        "60000, 0.0000166667, coins",
        "4000, 0.025, per cent",
        "100, 100, cents",
        "4000, 100, per contract",
        "4000, 25, per contract",
        "100, 0.8, another currency",
        "106, 0.9434, per cent"
    })
    void premiumsInAnotherUnitAreRefusedWithItsName(double spot, double unit, String name) throws IOException {
        String rows = PLAIN.times(spot / 100).rows("XYZ", EXPIRIES, 14, unit);
        assertThat(run("spot: " + spot, rows).refusals())
                .singleElement()
                .asString()
                .contains(name);
        if (unit < 0.1 || unit > 10) {
            assertThat(run("rate: 0.05, spot: " + spot, rows.replaceAll(".*put.*\n", ""))
                            .refusals())
                    .singleElement()
                    .asString()
                    .contains(name);
        }
    }

    @Test
    void strikesInAnotherUnitAndSwappedTypesAreNamed() throws IOException {
        assertThat(run("spot: 100", PLAIN.times(1000).rows("XYZ", EXPIRIES, 14, 0.001))
                        .refusals())
                .singleElement()
                .asString()
                .contains("Divide the strikes by 1000");
        assertThat(run("spot: 100, rate: 0.05", CLEAN.replace("call", "P").replace("put", "C"))
                        .refusals())
                .singleElement()
                .asString()
                .contains("swapped");
    }

    private static Stream<Arguments> contradictions() {
        return Stream.of(
                Arguments.of("spot: 96", CLEAN, "S B", "spot is 96"),
                Arguments.of("spot: 100, dividendYield: 0.04", CLEAN, "V L B", "dividendYield"),
                Arguments.of("spot: 100, rate: 0.15", CLEAN, "V L B", "interest rate"),
                Arguments.of("spot: 100", stale(4, PLAIN.times(1.05)), "L", "quotes after 2025-03-21"),
                Arguments.of("spot: 100", stale(4, PLAIN.times(0.96)), "L", "quotes after 2025-03-21"),
                Arguments.of("spot: 100", stale(2, new BlackChain(100, 0.05, 0, 0.2)), "V L B", "stale or misdated"));
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void whatRestsOnAContradictionIsNotValued(String terms, String rows, String unvalued, String reason)
            throws IOException {
        Runs runs = run(terms, rows).write("positions.csv", """
                id,underlying,product,type,strike,expiry,barrier,barrier_type
                S,XYZ,stock,,,,,
                V,XYZ,vanilla,call,101,2024-09-20,,
                L,XYZ,vanilla,call,101,2025-08-15,,
                B,XYZ,barrier,call,100,2024-05-17,130,up-out
                """);
        Result result = runs.result();
        assertThat(result.status()).isEqualTo(Result.Status.INCOMPLETE);
        assertThat(result.positions())
                .filteredOn(position -> !position.valued())
                .allMatch(position -> position.reason().contains(reason))
                .extracting(PositionResult::id)
                .containsExactly(unvalued.split(" ", -1));
        assertThat(Preflight.of(runs.read()))
                .as("check foresees it")
                .containsExactlyElementsOf(result.problems().stream()
                        .filter(problem -> problem.code().equals("unvalued"))
                        .toList());
    }

    @Test
    void aPoorFitStaysAWarning() throws IOException {
        Result result = new Runs(root)
                .edit("run.yaml", run -> run.replace(", heston, nig-sv", ""))
                .result();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETE);
        assertThat(Runs.codes(result.problems())).contains("poor-fit");
    }

    @Test
    void aQuoteOrABookedValueOutsideItsBoundsIsNoValue() throws IOException {
        Runs runs = run("spot: 100, exoticQuotes: exotics.csv", CLEAN)
                .write(
                        "exotics.csv",
                        "id,product,type,strike,expiry,barrier,barrier_type,bid,ask\nKO,barrier,call,100,2024-09-20,130,up-out,20,21\n");
        assertThat(runs.read().portfolio().unsupported().get("call")).contains("exotic quote KO lies outside");
        runs = run("spot: 100", CLEAN).write("positions.csv", """
                id,underlying,product,type,strike,expiry,quantity,fair_value
                high,XYZ,vanilla,call,101,2024-09-20,10,1100
                sign,XYZ,vanilla,call,101,2024-09-20,-10,107
                low,XYZ,vanilla,call,71,2024-09-20,10,0
                """);
        assertThat(runs.read().portfolio().unsupported()).containsOnlyKeys("high", "sign");
    }

    /** The screens would stop this quote. Past them, the pricer must still not give its value. */
    @Test
    void thePricerHoldsEveryValueToItsBounds() throws IOException {
        RunInputs inputs = run("spot: 100", CLEAN)
                .write(
                        "positions.csv",
                        "id,underlying,product,type,strike,expiry\nbad,XYZ,digital,call,100,2024-09-20\ngood,XYZ,stock,,,\n")
                .read();
        Market market = inputs.markets().get("XYZ");
        List<Holding<EquityProduct>> book =
                Holding.of(inputs.positions(), EquityProduct.class, TODAY, BusinessCalendar.WEEKDAYS);
        PricedBook priced = new BookPricer(
                        "XYZ",
                        market,
                        List.of(new ExoticQuote("Q", book.get(0).product(), 40, 41)),
                        Benchmarks.modelSet(
                                new Benchmark(market.benchmark(), market.curve()),
                                inputs.run().modelRisk()),
                        inputs.run().modelRisk(),
                        inputs.run().simulation())
                .price(book, List.of(new Slice("all", 1, 1, List.of("bad", "good"))), TODAY, message -> {});
        assertThat(priced.unvalued().get("bad")).contains("outside its no-arbitrage bounds");
        assertThat(priced.exposures().get("all").values().fairValue()).isEqualTo(100);
    }
}
