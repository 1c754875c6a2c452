package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.market.Market;
import org.pruval.product.Position;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

class RunInputsTest {
    private static final String PLAIN =
            "id,underlying,product,quantity,type,strike,expiry\nZürich,IDX,vanilla,-1500,put,97.5,2024-11-15\n";

    private Runs runs;

    @BeforeEach
    void writeRun(@TempDir Path root) throws IOException {
        runs = new Runs(root);
    }

    @Test
    void allProblemsOfAllFilesComeAtOnceWithPlaceAndFix() throws IOException {
        runs.write(
                        "run.yaml",
                        Runs.RUN
                                .replace("modelsPerClass: 200", "modelPerClass: 200\n  confidence: 90")
                                .replace("heston", "hestn"))
                .write("chain.csv", Runs.chain() + "call,abc,2024-09-20,1,2\n")
                .write("positions.csv", Runs.HEADER + """
                        P1,IDY,vanilla,1,call,100,2024-11-15,,,,,,,
                        P1,IDX,vanila,1,call,100,2024-11-15,,,,,,,
                        P3,IDX,barrier,1,call,-5,2024-01-15,,up-out,,,,,
                        P4,IDX,vanilla,ten,cal,100,2024-02-30,,,,,,,
                        P5,IDX,vanilla,1,call,100,2024-11-15,120,,,,,svj,
                        """);
        assertThat(runs.refusals())
                .containsExactly(
                        "error: run.yaml, row 6: unknown model 'hestn'. Did you mean 'heston'?",
                        "error: run.yaml, row 7: unknown key 'modelRisk.modelPerClass'. Did you mean 'modelsPerClass'?",
                        "error: run.yaml, row 8: modelRisk.confidence is 90, but must be a decimal below 1, such as 0.90.",
                        "error: chain.csv, row 104: strike is 'abc'. Give a number, with the same decimal mark as the rest of the file.",
                        "error: positions.csv, row 2: P1: the run file has no underlying 'IDY'. Did you mean 'IDX'? If not, add it under underlyings.",
                        "error: positions.csv, row 3: P1: row 2 has the same id. Give each position its own.",
                        "error: positions.csv, row 3: P1: unknown product 'vanila'. Did you mean 'vanilla'?",
                        "error: positions.csv, row 4: P3: strike is -5. Give a positive number.",
                        "error: positions.csv, row 4: P3: expiry 2024-01-15 is before the valuation date 2024-05-31. Correct it, or remove the position.",
                        "error: positions.csv, row 4: P3: barrier is missing. Give a positive number.",
                        "error: positions.csv, row 5: quantity is 'ten'. Give a number, with the same decimal mark as the rest of the file.",
                        "error: positions.csv, row 5: type is 'cal'. Did you mean 'call'?",
                        "error: positions.csv, row 5: expiry is '2024-02-30'. Give a date, such as 2019-05-31.",
                        "error: positions.csv, row 6: P5: booking_model 'svj' is not among the run's models. Use one of: black-scholes, hestn, nig-sv.",
                        "error: positions.csv, row 6: P5: barrier does not apply to the product vanilla. Clear it, or correct the product.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            valuationDate: 2024-05-31 | valuationDate: 03/05/2024       | run.yaml, row 1: valuationDate is '03/05/2024'. Give a date
            valuationDate: 2024-05-31 | currency: USD                   | valuationDate is missing
            positions: positions.csv  | positions: nowhere.csv          | run.yaml, row 2: there is no file
            spot: 100                 | spot: 100, rate: 2.4            | row 4: underlyings.IDX.rate is 2.4, but must be a decimal
            spot: 100                 | spot: 100, spot: 101            | the key 'spot' is given twice
            spot: 100}                | spot: 100                       | this is not valid YAML
            paths: 10000              | paths: 10.5                     | simulation.paths is '10.5'. Give a whole number
            maxQuotes: 30             | years: [5, 9]                   | Widen modelRisk.benchmark
            nig-sv]                  | heston]                         | a model is listed twice
            """)
    void aMistakeInTheRunFileGetsOneMessage(String good, String bad, String message) throws IOException {
        assertThat(runs.write("run.yaml", Runs.RUN.replace(good, bad)).refusals())
                .singleElement()
                .asString()
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quantity   | quantiy    | unknown column 'quantiy'. Did you mean 'quantity'?
            2024-11-15 | 03/04/2025 | Set tables.dateOrder
            -1500      | -1,500     | the row has 8 cells
            97.5       | "97,500"   | Set tables.decimalMark
            Zürich     | "Zürich    | never closed
            """)
    void whatCouldBeMisreadIsRefused(String good, String bad, String message) throws IOException {
        assertThat(runs.write("positions.csv", PLAIN.replace(good, bad)).refusals())
                .anyMatch(line -> line.contains(message));
    }

    @Test
    void aSettingSettlesAnAmbiguousTable() throws IOException {
        runs.write("run.yaml", Runs.RUN + "tables: {dateOrder: day-first, decimalMark: comma}\n")
                .write(
                        "positions.csv",
                        "id;underlying;product;type;strike;expiry\nA;IDX;vanilla;put;97,500;03/04/2025\n");
        Position position = runs.read().positions().get(0);
        assertThat(position.terms()).containsEntry("strike", 97.5).containsEntry("expiry", "2025-04-03");
    }

    @Test
    void aEuropeanDesktopsFileReadsAsThePlainOne() throws IOException {
        List<Position> plain = runs.write("positions.csv", PLAIN).read().positions();
        String saved =
                "Positions at month-end;;\r\n\r\nID;Underlying;Product;Qty;Type;Strike;Expiry Date\r\nZürich; IDX ;vanilla;(1.500,00);P;97,5;15.11.2024\r\n;;;;;;\r\nTotal;;;-1.500;;;\r\n";
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            Files.write(runs.folder.resolve("positions.csv"), saved.getBytes(charset));
            assertThat(runs.read().positions()).as(charset).isEqualTo(plain);
            assertThat(runs.read().portfolio().rows()).containsEntry("Zürich", 4);
        }
    }

    @Test
    void aWorkbookReadsAsThePlainOne() throws IOException {
        List<Position> plain = runs.write("positions.csv", PLAIN).read().positions();
        try (XSSFWorkbook workbook = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(runs.folder.resolve("book.xlsx"))) {
            workbook.createSheet("Notes").createRow(0).createCell(0).setCellValue("See the next sheet");
            XSSFSheet sheet = workbook.createSheet("Book");
            for (String line : PLAIN.lines().toList()) {
                XSSFRow row = sheet.createRow(sheet.getLastRowNum() + 1);
                Arrays.stream(line.split(",", -1))
                        .forEach(text ->
                                row.createCell(row.getPhysicalNumberOfCells()).setCellValue(text));
            }
            CellStyle date = workbook.createCellStyle();
            date.setDataFormat((short) 14);
            sheet.getRow(1).getCell(3).setCellFormula("-3*500");
            sheet.getRow(1).getCell(5).setCellValue(97.5);
            sheet.getRow(1).getCell(6).setCellValue(LocalDate.of(2024, 11, 15));
            sheet.getRow(1).getCell(6).setCellStyle(date);
            workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
            workbook.write(out);
        }
        assertThat(runs.write("run.yaml", Runs.RUN.replace("positions.csv", "book.xlsx"))
                        .read()
                        .positions())
                .isEqualTo(plain);
    }

    @Test
    void vendorsLayoutsGiveTheMarketOfThePlainOne() throws IOException {
        Market plain = runs.read().markets().get("IDX");
        List<String[]> quotes =
                Runs.chain().lines().skip(1).map(line -> line.split(",", -1)).toList();
        StringBuilder rowPerOption = new StringBuilder(
                "underlying,underlying_last,optionroot,type,expiration,quotedate,strike,last,bid,ask,impliedvol\n");
        StringBuilder cboe = new StringBuilder(
                "\nSome Index,Last: 100,Change:  1.5\n\"Date: June 1 2024, 8:09 PM EST\",Bid: 99,Ask: 101\nExpiration Date,Calls,Last Sale,Bid,Ask,IV,Strike,Puts,Last Sale,Bid,Ask,IV\n");
        for (int i = 0; i < quotes.size(); i++) {
            String[] quote = quotes.get(i);
            LocalDate expiry = LocalDate.parse(quote[2]);
            rowPerOption.append(Text.format(
                    "IDX,100,IDX240920C00100000,%s,%tm/%<td/%<tY,05/31/2024,%s,0,%s,%s,30.7\n",
                    quote[0], expiry, quote[1], quote[3], quote[4]));
            cboe.append(
                    i % 2 == 0
                            ? Text.format(
                                    "%s,IDX240920C00100000,0,%s,%s,0.2,%s,",
                                    expiry.format(DateTimeFormatter.ofPattern("EEE MMM dd uuuu", Locale.US)),
                                    quote[3],
                                    quote[4],
                                    quote[1])
                            : Text.format("IDX240920P00100000,0,%s,%s,0.2\n", quote[3], quote[4]));
        }
        runs.write("run.yaml", Runs.RUN.replace(", spot: 100", ""));
        for (StringBuilder layout : List.of(rowPerOption, cboe)) {
            RunInputs inputs = runs.write("chain.csv", layout.toString()).read();
            assertThat(inputs.markets().get("IDX"))
                    .usingRecursiveComparison()
                    .ignoringFieldsMatchingRegexes(".*\\.row", ".*\\.series")
                    .isEqualTo(plain);
            assertThat(inputs.warnings()).isEmpty();
        }
    }

    @Test
    void impliedVolatilitiesArePricedOnTheGivenCurve() throws IOException {
        runs.write("run.yaml", Runs.RUN.replace("spot: 100", "spot: 100, curve: rates.csv"))
                .write("rates.csv", "tenor,rate\n6M,3%\n1Y,0.05\n");
        // The Black-Scholes formula for S = K = 100, r = 5%, 20% and one year.
        assertThat(runs.write("chain.csv", "type,strike,years,implied_vol\ncall,100,1,0.2\n")
                        .read()
                        .markets()
                        .get("IDX")
                        .benchmark()
                        .get(0)
                        .mid())
                .isCloseTo(10.4506, within(5e-5));
        assertThat(runs.write("chain.csv", "type,strike,years,implied_vol\ncall,100,1,20\n")
                        .refusals())
                .singleElement()
                .asString()
                .contains("Write 25% as 0.25");
    }

    @ParameterizedTest
    @CsvSource({
        "spx_2019-05-31_long.csv, 2019-05-31, 2756.04, 13944",
        "spx_2022-02-04_cboe_quotedata.csv, 2022-02-04, 4500.5298, 0",
        "spx_2020-03-20_cboe_quotedata.dat, 2020-03-20, 2304.92, 0"
    })
    void realChainsAreReadUntouched(String name, String date, double spot, int count) throws IOException {
        Path chain = Shared.path("market/options/" + name);
        runs.write(
                        "run.yaml",
                        "valuationDate: " + date + "\npositions: positions.csv\nunderlyings:\n  SPX:\n    quotes: "
                                + chain + "\n")
                .write("positions.csv", "id,underlying,product\nS,SPX,stock\n");
        RunInputs inputs = runs.read();
        Market market = inputs.markets().get("SPX");
        long pairs = Files.readAllLines(chain).stream()
                .filter(line -> line.matches(".*,SPXW?\\d{6}C\\d+,.*"))
                .count();
        assertThat(market.quotes().size() + market.rejections().size()).isEqualTo(count > 0 ? count : 2 * pairs);
        assertThat(market.curve().spot()).isEqualTo(spot);
        assertThat(market.benchmark()).hasSize(90);
        assertThat(inputs.warnings()).extracting(Problem::code).doesNotContain("chain-date", "many-bad-quotes");
    }
}
