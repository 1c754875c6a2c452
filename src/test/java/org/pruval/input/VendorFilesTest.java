package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.BlackChain.EXPIRIES;
import static org.pruval.testing.BlackChain.HEADER;
import static org.pruval.testing.BlackChain.PLAIN;
import static org.pruval.testing.BlackChain.TODAY;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.result.Result;
import org.pruval.run.ingest.Preflight;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.BlackChain;
import org.pruval.testing.Runs;

/** Files as vendors write them, made anew around one known chain and one known history. */
class VendorFilesTest {
    private static final LocalDate SEPTEMBER = EXPIRIES.get(1);

    @TempDir
    Path root;

    private interface RowOf {
        String row(int strike, String call, String put);
    }

    private static String chain(String header, RowOf layout) {
        BiFunction<OptionType, Integer, String> quote = (type, strike) -> Text.format(
                "%.4f,%.4f", PLAIN.price(type, strike, SEPTEMBER) - 0.05, PLAIN.price(type, strike, SEPTEMBER) + 0.05);
        return header + "\n"
                + IntStream.rangeClosed(14, 28)
                        .map(i -> 5 * i)
                        .mapToObj(strike -> layout.row(
                                        strike,
                                        quote.apply(OptionType.CALL, strike),
                                        quote.apply(OptionType.PUT, strike))
                                + "\n")
                        .collect(Collectors.joining());
    }

    private static String sideBySide() {
        return chain(
                "CALLS,,PUTS\n,OI,BID,ASK,STRIKE,BID,ASK,OI,",
                (strike, call, put) -> ",5," + call + "," + strike + "," + put + (strike % 2 == 0 ? ",5," : ",5,-"));
    }

    private static Stream<Arguments> layouts() {
        return Stream.of(
                Arguments.of(
                        "spot: 100",
                        chain(
                                "contractSymbol,strike,bid,ask",
                                (strike, call, put) -> Text.format(
                                        "XYZ240920C%1$08d,%2$d,%3$s\nXYZ240920P%1$08d,%2$d,%4$s",
                                        1000 * strike, strike, call, put))),
                Arguments.of(
                        "spot: 100",
                        chain(
                                "type,expiry,strike,bid,ask",
                                (strike, call, put) -> "CE,2024-09-20," + strike + "," + call + "\nPE,2024-09-20,"
                                        + strike + "," + put)),
                Arguments.of(
                        "",
                        chain(
                                "XYZ (XYZ INC),100.00,+1.00,\nMar 15 2024 @ 16:00 ET,\nCalls,Last Sale,Bid,Ask,Puts,Last Sale,Bid,Ask,",
                                (strike, call, put) -> Text.format(
                                        "2024 Sep 20 %1$d.00 (XYZ2420I%1$d),0,%2$s,2024 Sep 20 %1$d.00 (XYZ2420U%1$d),0,%3$s,",
                                        strike, call, put))),
                Arguments.of("spot: 100, expiry: 2024-09-20", sideBySide()),
                Arguments.of(
                        "spot: 100, expiry: 2024-09-20",
                        chain(
                                "Puts,,,Calls\nBid,Ask,Strike,Bid,Ask",
                                (strike, call, put) -> put + "," + strike + "," + call)),
                Arguments.of(
                        "spot: 100, rate: 0.05",
                        chain("expiry,strike,implied_vol", (strike, call, put) -> "2024-09-20," + strike + ",0.35")));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachLayoutGivesTheBlackScholesValue(String terms, String chain) throws IOException {
        Result result = BlackChain.run(root, terms, chain).result();
        assertThat(Runs.position(result, "call").fairValue()).isCloseTo(11.2229, within(1e-4));
        assertThat(result.underlyings().get(0).quotes().rejected()).isZero();
    }

    @Test
    void volatilitiesInPerCentAreNoticedEvenWhenLow() throws IOException {
        Function<String, String> surface =
                vol -> chain("expiry,strike,implied_vol", (strike, call, put) -> "2024-09-20," + strike + "," + vol);
        String terms = "spot: 100, rate: 0.05, dividendYield: 0";
        assertThat(BlackChain.run(root, terms, surface.apply("4.5")).refusals())
                .singleElement()
                .asString()
                .contains("450%");
        assertThat(Runs.codes(
                        BlackChain.run(root, terms, surface.apply("1.5")).read().warnings()))
                .containsExactly("high-volatility");
        assertThat(BlackChain.run(root, terms, surface.apply("150%")).read().warnings())
                .isEmpty();
    }

    @Test
    void aChainWithNoExpiryAsksForItUnlessItsNameHasOne() throws IOException {
        Runs runs = BlackChain.run(root, "spot: 100", sideBySide());
        assertThat(runs.refusals()).singleElement().asString().contains("the underlying's expiry");
        RunInputs named = runs.write("chain-XYZ-20-Sep-2024.csv", sideBySide())
                .edit("run.yaml", run -> run.replace("chain.csv", "chain-XYZ-20-Sep-2024.csv"))
                .read();
        assertThat(named.markets().get("XYZ").quotes()).hasSize(30).allMatch(quote -> quote.years() == 189 / 365.0);
        assertThat(Runs.codes(named.warnings())).containsExactly("assumed-expiry");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,days,rate|20240314,91,9|20240315,91,4.0|20240315.0,365.0,5.0|20240318,91,9",
                "days,rate|91,0.04|365,0.05",
                "Days,Rate|91,4%|365,5%"
            })
    void aCurveMayGoByDays(String curve) throws IOException {
        Curve read = BlackChain.run(root, "spot: 100, curve: curve.csv", HEADER + PLAIN.rows(EXPIRIES))
                .write("curve.csv", curve.replace('|', '\n'))
                .read()
                .markets()
                .get("XYZ")
                .curve();
        assertThat(read.discount(91 / 365.0)).isCloseTo(Math.exp(-0.04 * 91 / 365), within(1e-12));
        assertThat(read.discount(1)).isCloseTo(Math.exp(-0.05), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "',(call|put),', ',OPT,', type is 'OPT'",
        "',(call|put),', ',,', type is missing",
        "',(\\d{4})-', ',Q$1-', expiry is 'Q2024",
        "'(\\d)\n', '$1,x\n', 7 cells"
    })
    void aColumnThatCannotBeReadIsReportedOnce(String pattern, String replacement, String message) throws IOException {
        assertThat(BlackChain.run(
                                root,
                                "spot: 100",
                                HEADER + PLAIN.rows("XYZ", EXPIRIES, 150, 1).replaceAll(pattern, replacement))
                        .refusals())
                .singleElement()
                .asString()
                .contains(message, "1,510 of the table's 1,510 rows");
    }

    /** 300 weekdays up to the valuation date, as "date,close" with the date written in the given way. */
    private static String history(Function<LocalDate, String> stamp) {
        Random random = new Random(5);
        List<LocalDate> days = TODAY.minusWeeks(60)
                .plusDays(1)
                .datesUntil(TODAY.plusDays(1))
                .filter(day -> !Schedule.isWeekend(day))
                .toList();
        return days.stream()
                .map(day -> Text.format("%s,%.4f\n", stamp.apply(day), 100 + random.nextGaussian()))
                .collect(Collectors.joining());
    }

    /** Long the plain history, and short the same prices in another form: the risk is zero only if both are read alike. */
    private Runs pair(String other) throws IOException {
        return new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: " + TODAY
                                + "\npositions: positions.csv\nunderlyings: {A: {history: a.csv}, B: {history: b.csv}}\nmarketRisk: {methods: [historical], window: 250}\n")
                .write("positions.csv", "id,underlying,product,quantity\nlong,A,stock,1000\nshort,B,stock,-1000\n")
                .write("a.csv", "Date,Close\n" + history(LocalDate::toString))
                .write("b.csv", other);
    }

    private static String inUtc(int hour, String zone) {
        return "Date,Close\n"
                + history(day ->
                        day.atTime(hour, 0).atZone(ZoneId.of(zone)).toInstant().toString());
    }

    private static Stream<Arguments> histories() {
        String plain = history(LocalDate::toString);
        return Stream.of(
                Arguments.of(inUtc(0, "Europe/Berlin"), "time-zone"),
                Arguments.of(inUtc(0, "Europe/London"), "time-zone"),
                Arguments.of(inUtc(0, "Asia/Tokyo"), "time-zone"),
                Arguments.of(inUtc(20, "America/New_York"), "time-zone"),
                Arguments.of(inUtc(0, "America/New_York"), ""),
                Arguments.of(inUtc(17, "America/New_York"), ""),
                Arguments.of("Price,Close\nTicker,X\nDate,\n" + plain, ""),
                Arguments.of("Ticker,X\nPrice,Close\nDate,\n" + plain, ""),
                Arguments.of("Date,Close\n,^GSPC\n" + plain, ""),
                Arguments.of(
                        "Date,Close\n2020-04-20,-37.63\n2020-04-21,#VALUE!\n2020-04-22,0\n" + plain,
                        "unused-bad-price"));
    }

    @ParameterizedTest
    @MethodSource("histories")
    void eachFormOfAHistoryIsTheSameHistory(String history, String warning) throws IOException {
        Result result = pair(history).result();
        assertThat(result.marketRisk().measures())
                .isNotEmpty()
                .allSatisfy(measure -> assertThat(measure.es()).isCloseTo(0, within(1e-9)));
        assertThat(String.join(" ", Runs.codes(result.problems()))).isEqualTo(warning);
    }

    @Test
    void checkForeseesThatMarketRiskAloneLeavesAPositionOut() throws IOException {
        Runs runs = pair("Date,Close\n" + history(LocalDate::toString))
                .edit("positions.csv", book -> book + "odd,A,autocallable,1\n");
        assertThat(Runs.text(Preflight.of(runs.read()))).startsWith("error").contains("odd");
        assertThat(runs.result().status()).isEqualTo(Result.Status.INCOMPLETE);
    }

    @Test
    void aBadPriceInTheWindowIsStillRefusedAndAShiftThatCannotBeUndoneIsTold() throws IOException {
        assertThat(pair("Date,Close\n" + history(LocalDate::toString).replaceAll("(2024-01-10,).*", "$1-3"))
                        .refusals())
                .last()
                .asString()
                .contains("error: b.csv, row 254", "Close is -3");
        assertThat(Runs.codes(
                        pair("Date,Close\n" + history(day -> day.minusDays(1).toString()))
                                .edit("run.yaml", run -> run.replace("250", "200"))
                                .read()
                                .warnings()))
                .contains("time-zone");
    }
}
