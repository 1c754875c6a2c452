package org.pruval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.Runs;

/** Today is Friday 31 May 2024. Three months on is a Saturday at a month's end, so that tenor ends on 30 August. */
class MatrixTest {
    private static final double QUARTER = 91 / 365.0;
    private static final double FORWARD = 250 * Math.exp(0.03 * QUARTER);

    @TempDir
    Path root;

    private Runs runs(String terms, String matrix) throws IOException {
        return new Runs(root)
                .write("run.yaml", Runs.RUN.replace("spot: 100", "spot: 250, rate: 0.04, dividendYield: 0.01" + terms))
                .write("positions.csv", "id,underlying,product\nS,IDX,stock\n")
                .write("chain.csv", matrix.replace('~', '\n') + "\n");
    }

    private static void assertSmile(Runs runs, double... strikes) {
        RunInputs inputs = runs.read();
        assertThat(inputs.warnings()).isEmpty();
        Market market = inputs.markets().get("IDX");
        List<Quote> smile = market.quotes().stream()
                .filter(quote -> quote.years() == QUARTER)
                .sorted(Comparator.comparingDouble(Quote::strike))
                .toList();
        assertThat(market.quotes()).hasSize(5);
        assertThat(smile.stream().mapToDouble(Quote::strike).toArray()).containsExactly(strikes, within(1e-6));
        assertThat(smile.stream()
                        .mapToDouble(quote -> quote.vol(quote.mid(), market.curve()))
                        .toArray())
                .containsExactly(new double[] {0.245, 0.2, 0.18}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "expiry,225,250,275~2024-08-30,0.245,0.2,0.18~2025-05-30,0.23,0.21,",
                "Tenor,90%,100%,110%~3M,24.5%,20%,18%~1Y,23%,21%,-",
                "SX5E vols~,90,ATM,110~3M,24.5,20,18~1Y,23,21,",
                "Expiry\\Moneyness;0,9;1;1,1~30.08.2024;24,5;20;18~30.05.2025;23;21;",
                "strike,2024-08-30,2025-05-30~225,24.5,23~250,20,21~275,18,",
                "moneyness,30/08/2024,30/05/2025~0.9,24.5,23~1,20,21~1.1,18,",
                "moneyness,3M,1Y~90%,0.245,0.23~100%,0.2,0.21~110%,0.18,"
            })
    void strikesAndMoneynessInEitherDirection(String matrix) throws IOException {
        assertSmile(runs("", matrix), 225, 250, 275);
    }

    @Test
    void forwardMoneyness() throws IOException {
        assertSmile(
                runs(", surfaceAxis: forward-moneyness", "tenor,90%,100%,110%~3M,24.5,20,18~1Y,23,21,"),
                0.9 * FORWARD,
                FORWARD,
                1.1 * FORWARD);
    }

    /** N(d1) = 0.75 at d1 = 0.67448975. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tenor,25P,ATM,25C",
                "tenor,25D Put,ATM,25D Call",
                "tenor,-25D,ATMF,25D",
                "delta,75,ATM,25",
                "tenor/delta,-0.25,ATM,0.25"
            })
    void deltas(String header) throws IOException {
        DoubleBinaryOperator strike =
                (d1, vol) -> FORWARD * Math.exp(vol * vol * QUARTER / 2 - d1 * vol * Math.sqrt(QUARTER));
        assertSmile(
                runs("", header + "~3M,24.5,20,18~1Y,23,21,"),
                strike.applyAsDouble(0.6744897502, 0.245),
                FORWARD,
                strike.applyAsDouble(-0.6744897502, 0.18));
    }

    @Test
    void aWorkbookWithPercentFormats() throws IOException {
        Runs runs = runs("", "").edit("run.yaml", run -> run.replace("chain.csv", "vols.xlsx"));
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(runs.folder.resolve("vols.xlsx"))) {
            var perCent = book.createCellStyle();
            perCent.setDataFormat(book.createDataFormat().getFormat("0.0%"));
            var sheet = book.createSheet();
            double[][] cells = {{0.9, 1, 1.1}, {0.245, 0.2, 0.18}, {0.23, 0.21}};
            for (int i = 0; i < cells.length; i++) {
                var row = sheet.createRow(i);
                row.createCell(0).setCellValue(List.of("Expiry", "3M", "1Y").get(i));
                for (int j = 0; j < cells[i].length; j++) {
                    row.createCell(j + 1).setCellValue(cells[i][j]);
                    row.getCell(j + 1).setCellStyle(perCent);
                }
            }
            book.write(out);
        }
        assertSmile(runs, 225, 250, 275);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tenor,10,25,50,75~1Y,18,19,20,23       | Give the underlying's surfaceAxis
            tenor,90,100,260~1Y,23,20,18           | Give the underlying's surfaceAxis
            tenor,ATM,25RR,25BF~1Y,20,-3,0.5       | turn risk reversals and butterflies into puts and calls
            tenor,90%,100%,110%~1Y,23,0.2,18       | row 2: under 100% the volatility is 0.2%
            tenor,90%,100%,110%~soon,23,20,18      | row 2: tenor is 'soon'
            tenor,90%,,110%,120%~1Y,23,20,18,17    | column 3 has no label
            moneyness,0.5,1,2~0.9,23,22,21         | moneyness is '0.9'. Give a date
            delta,0.25,1.5,150~1Y,23,20,18         | gives no strike near the spot
            """)
    void whatCannotBeReadIsRefusedWithItsFix(String matrix, String message) throws IOException {
        assertThat(runs("", matrix).refusals())
                .anySatisfy(refusal -> assertThat(refusal).contains("chain.csv", message));
    }

    @Test
    void itNeedsARate() throws IOException {
        assertThat(runs("", "tenor,90%,100%~1Y,23,20")
                        .edit("run.yaml", run -> run.replace("rate: 0.04,", ""))
                        .refusals())
                .singleElement()
                .asString()
                .contains("Give spot, and rate or curve");
    }
}
