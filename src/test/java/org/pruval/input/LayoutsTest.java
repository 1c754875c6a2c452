package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.market.Market;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

/** Every vendor's layout of one made-up chain must give the plain file's market. */
class LayoutsTest {
    private Runs runs;
    private Market plain;

    @BeforeEach
    void prepare(@TempDir Path root) throws IOException {
        runs = new Runs(root);
        plain = runs.read().markets().get("IDX");
    }

    /** The row is a template: {type}, {strike} and so on are the call's, and {pbid} and {pask} its put's. */
    private static String written(String header, String row, String dates) {
        List<String[]> quotes =
                Runs.chain().lines().skip(1).map(line -> line.split(",", -1)).toList();
        boolean wide = row.contains("{pbid}");
        return IntStream.range(0, quotes.size())
                .filter(i -> !wide || i % 2 == 0)
                .mapToObj(i -> {
                    String[] quote = quotes.get(i);
                    LocalDate expiry = LocalDate.parse(quote[2]);
                    return row.replace("{type}", quote[0])
                            .replace("{T}", quote[0].equals("call") ? "C" : "P")
                            .replace("{strike}", quote[1])
                            .replace("{bid}", quote[3])
                            .replace("{ask}", quote[4])
                            .replace("{expiry}", expiry.format(DateTimeFormatter.ofPattern(dates, Locale.US)))
                            .replace("{pbid}", quotes.get(i | 1)[3])
                            .replace("{pask}", quotes.get(i | 1)[4])
                            .replace("{call}", String.valueOf((char) ('@' + expiry.getMonthValue())))
                            .replace("{put}", String.valueOf((char) ('L' + expiry.getMonthValue())));
                })
                .collect(Collectors.joining("\n", header.replace("//", "\n") + "\n", "\n"));
    }

    private RunInputs assertPlain(String chain) throws IOException {
        RunInputs inputs = runs.write("chain.csv", chain).read();
        assertThat(inputs.markets().get("IDX"))
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(".*\\.row", ".*\\.series")
                .isEqualTo(plain);
        return inputs;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            DataShop      | underlying_symbol,quote_date,root,expiration,strike,option_type,close,bid_1545,ask_1545,underlying_bid_1545,underlying_ask_1545,bid_eod,ask_eod | ^IDX,2024-05-31,IDX,{expiry},{strike},{T},0,{bid},{ask},99.5,100.5,1,2 | uuuu-MM-dd
            OptionsDX     | [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], [C_IV], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK] | 2024-05-31, 100, {expiry}, 1, , {bid}, {ask}, {strike}, {pbid}, {pask} | uuuu-MM-dd
            no brackets   | QUOTE_DATE;UNDERLYING_LAST;EXPIRE_DATE;C_BID;C_ASK;STRIKE;P_BID;P_ASK | 31.05.2024;100;{expiry};{bid};{ask};{strike};{pbid};{pask} | dd.MM.uuuu
            Cboe's old    | IDX (An Index),100,+1.5,//May 31 2024 @ 14:03 ET,//Calls,Last Sale,Bid,Ask,Vol,Puts,Last Sale,Bid,Ask,Vol, | 24 Xyz {strike}.00 (IDX{expiry}{call}{strike}-E),0,{bid},{ask},0,24 Xyz {strike}.00 (IDX{expiry}{put}{strike}-E),0,{pbid},{pask},0, | uudd
            """)
    void aVendorsLayout(String vendor, String header, String row, String dates) throws IOException {
        runs.write("run.yaml", Runs.RUN.replace(", spot: 100", ""));
        assertThat(assertPlain(written(header, row, dates)).warnings())
                .as(vendor)
                .isEmpty();
    }

    @Test
    void datesThatExcelSwappedAreTakenFromTheSymbolOrRefused() throws IOException {
        String chain = Runs.chain().replace("2024-09-20", "2024-09-06");
        String header = chain.lines().findFirst().orElseThrow();
        Market meant = runs.write("chain.csv", chain).read().markets().get("IDX");
        RunInputs inputs = runs.write(
                        "chain.csv",
                        chain.lines()
                                .skip(1)
                                .map(line -> line.replace("2024-09-06", "2024-06-09")
                                                .replace("2024-12-20", "12/20/2024")
                                                .replace("2025-06-20", "06/20/2025")
                                        + ",IDX"
                                        + line.split(",", -1)[2]
                                                .replace("-", "")
                                                .substring(2) + "C100")
                                .collect(Collectors.joining("\n", header + ",optionroot\n", "\n")))
                .read();
        assertThat(inputs.markets().get("IDX").curve())
                .usingRecursiveComparison()
                .isEqualTo(meant.curve());
        assertThat(inputs.warnings()).extracting(Problem::code).containsOnlyOnce("swapped-dates");

        runs.write(
                "positions.csv",
                Stream.of("11/15/2024", "2025-06-09", "2025-03-07", "2025-10-01")
                        .map(date -> date + ",IDX,vanilla,call,100," + date)
                        .collect(Collectors.joining("\n", "id,underlying,product,type,strike,expiry\n", "\n")));
        assertThat(runs.refusals())
                .last()
                .asString()
                .contains("error: positions.csv", "2025-06-09", "Excel may have swapped");
    }

    @ParameterizedTest
    @CsvSource({"9:45, 15:45", "9:45 AM, 3:45 PM", "12:30:00 pm, 1:05:00 pm", "5/31/2024 11:00 AM, 5/31/2024 12:10 PM"})
    void theLaterOfTwoSnapshotsCounts(String early, String late) throws IOException {
        assertPlain(twoSnapshots(early, late));

        RunInputs undated = assertPlain(
                written("quote_time,type,strike,expiry,bid,ask", early + ",{type},{strike},{expiry},1,2", "uuuu-MM-dd")
                        + written("", late + ",{type},{strike},{expiry},{bid},{ask}", "uuuu-MM-dd"));
        assertThat(Runs.text(undated.warnings())).contains("latest time").doesNotContain("null");
    }

    @ParameterizedTest
    @CsvSource({
        "945, 1600",
        "94500, 160000",
        "9.45, 16.00",
        "09h45, 16h00",
        "15:45:00.25, 15:45:00.5",
        "2024-05-31T18:00:00Z, 2024-05-31T16:00:00-04:00",
        "17:30+0200, 16:00Z"
    })
    void soItDoesWithBareNumbersAndZones(String early, String late) throws IOException {
        assertThat(Runs.text(assertPlain(twoSnapshots(early, late)).warnings())).contains("latest time, " + late + ",");
    }

    @ParameterizedTest
    @CsvSource({"open, close", "9h45, 16h00", "9:45, close", "9:45, 1600"})
    void timesThatCannotBePutInOrderAreRefused(String early, String late) throws IOException {
        assertThat(runs.write("chain.csv", twoSnapshots(early, late)).refusals())
                .singleElement()
                .asString()
                .contains("chain.csv", "'" + early + "' in row 2", "'" + late + "' in row", "15:45");
    }

    private String twoSnapshots(String early, String late) throws IOException {
        return written(
                        "quote_date,quote_time,type,strike,expiry,bid,ask",
                        "2024-05-31," + early + ",{type},{strike},{expiry},1,2",
                        "uuuu-MM-dd")
                + written("", "2024-05-31," + late + ",{type},{strike},{expiry},{bid},{ask}", "uuuu-MM-dd");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void soItDoesInAWorkbook(boolean dated) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(runs.folder.resolve("chain.xlsx"))) {
            var stamp = book.createCellStyle();
            stamp.setDataFormat(book.createDataFormat().getFormat("yyyy-mm-dd hh:mm"));
            var sheet = book.createSheet();
            String early =
                    written("type,strike,expiry,bid,ask,quote_time", "{type},{strike},{expiry},1,2,9", "uuuu-MM-dd");
            String late = written("", "{type},{strike},{expiry},{bid},{ask},15", "uuuu-MM-dd");
            for (String line : (early + late.strip()).lines().toList()) {
                var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                String[] cells = line.split(",", -1);
                IntStream.range(0, cells.length).forEach(i -> row.createCell(i).setCellValue(cells[i]));
                if (row.getRowNum() > 0) {
                    row.getCell(5)
                            .setCellValue((dated ? DateUtil.getExcelDate(Runs.TODAY) : 0)
                                    + Integer.parseInt(cells[5]) / 24.0);
                    row.getCell(5).setCellStyle(stamp);
                }
            }
            book.write(out);
        }
        runs.edit("run.yaml", run -> run.replace("chain.csv", "chain.xlsx"));

        RunInputs inputs = runs.read();
        assertThat(inputs.markets().get("IDX").curve()).isEqualTo(plain.curve());
        assertThat(Runs.codes(inputs.warnings())).containsExactly("other-days");
    }

    @Test
    void optionMetricsWithTwoDays() throws IOException {
        String header = "secid,date,exdate,cp_flag,strike_price,best_bid,best_offer,impl_volatility,exercise_style";
        String chain = written(header, "1,20240531,{expiry},{T},{strike}000,{bid},{ask},0.2,E", "uuuuMMdd")
                + written("", "1,20240530,{expiry},{T},{strike}000,1,2,0.2,A", "uuuuMMdd");
        assertThat(assertPlain(chain).warnings()).extracting(Problem::code).containsExactlyInAnyOrder("other-days");
    }

    @Test
    void anyOtherLayoutIsMappedAndUnknownColumnsAreReported() throws IOException {
        String chain = written(
                "Art,Basispreis,Verfall,Geld,Brief,bid,spott",
                "{type},{strike},{expiry},{bid},{ask},1,100",
                "d MMM uuuu");
        assertThat(runs.write("chain.csv", chain).refusals())
                .singleElement()
                .asString()
                .contains("map them under the underlying's columns");
        runs.write(
                "run.yaml",
                Runs.RUN.replace(
                        "spot: 100",
                        "spot: 100, columns: {type: Art, strike: Basispreis, expiry: Verfall, bid: Geld, ask: Brief}"));
        assertThat(assertPlain(chain + "Total,,,123,456\nSource: a vendor\n").warnings())
                .extracting(Problem::message)
                .containsExactly(
                        "the column 'spott' is not known and is ignored. Did you mean 'spot'?",
                        "this row is a total or a footnote, and is skipped.",
                        "this row is a total or a footnote, and is skipped.");
    }

    /** Puts from a binomial tree, with and without early exercise. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void americanPricesAreRecognised(boolean american) throws IOException {
        StringBuilder chain = new StringBuilder("type,strike,years,bid,ask\n");
        double up = Math.exp(0.25 / Math.sqrt(200));
        double growth = Math.exp(0.05 / 200);
        double chance = (growth - 1 / up) / (up - 1 / up);
        for (int strike = 60; strike <= 140; strike += 5) {
            for (OptionType type : OptionType.values()) {
                double[] values = new double[202];
                for (int step = 200; step >= 0; step--) {
                    for (int node = 0; node <= step; node++) {
                        double held = (chance * values[node + 1] + (1 - chance) * values[node]) / growth;
                        values[node] = american || step == 200
                                ? Math.max(held, type.payoff(100 * Math.pow(up, 2 * node - step), strike))
                                : held;
                    }
                }
                chain.append(Text.format(
                        "%s,%d,1,%.2f,%.2f\n", type, strike, 0.99 * values[0] - 0.02, 1.01 * values[0] + 0.02));
            }
        }
        assertThat(runs.write("chain.csv", chain.toString()).read().warnings().stream()
                        .anyMatch(problem -> problem.code().equals("american")))
                .isEqualTo(american);
    }

    @Test
    void theTreasurysParYieldsGiveACurve() throws IOException {
        runs.write("run.yaml", Runs.RUN.replace("spot: 100", "spot: 100, curve: ust.csv"))
                .write(
                        "ust.csv",
                        "Date,\"1 Mo\",\"4 Mo\",\"6 Mo\",\"1 Yr\",\"2 Yr\"\n06/03/2024,9,9,9,9,9\n05/31/2024,3.00,,3.00,3.00,3.00\n");
        assertThat(runs.read().markets().get("IDX").curve().discount(2)).isCloseTo(Math.pow(1.015, -4), within(1e-12));
        assertThat(runs.edit("ust.csv", text -> text.replace("/2024", "/2023")).refusals())
                .singleElement()
                .asString()
                .contains("right year");
    }

    @ParameterizedTest
    @CsvSource({
        "spx_2011-01-24_cboe_old.csv, 2011-01-24, 1290.59",
        "spx_2019-04-30_long.csv, 2019-04-30, 2943.15",
        "spx_2019-05-17_cboe_workbook.xlsm, 2019-05-17, 2859.53",
        "spx_2026-01-30_yfinance.csv, 2026-01-30, 6939.03"
    })
    void everyRealLayoutGivesItsSpotWithoutAWarning(String name, String date, double spot) throws IOException {
        RunInputs inputs = runs.write(
                        "run.yaml",
                        "valuationDate: " + date + "\npositions: positions.csv\nunderlyings: {SPX: {quotes: '"
                                + Shared.path("market/options/" + name) + "'}}")
                .write("positions.csv", "id,underlying,product\nS,SPX,stock\n")
                .read();
        assertThat(inputs.markets().get("SPX").curve().spot()).isCloseTo(spot, withinPercentage(0.2));
        assertThat(inputs.warnings())
                .extracting(Problem::code)
                .doesNotContain("chain-date", "american", "unknown-column");
    }
}
