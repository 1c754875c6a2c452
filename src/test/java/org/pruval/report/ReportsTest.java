package org.pruval.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.report.content.Doubts;
import org.pruval.report.content.Filer;
import org.pruval.report.content.GroupTables;
import org.pruval.report.content.Headlines;
import org.pruval.report.content.SplitTables;
import org.pruval.report.content.TemplateTables;
import org.pruval.report.content.ValuationCharts;
import org.pruval.report.content.ValuationTables;
import org.pruval.report.section.Chapter;
import org.pruval.report.section.Section;
import org.pruval.report.section.StandardSection;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Result;
import org.pruval.testing.Runs;

class ReportsTest {
    private static Result result;

    @BeforeAll
    static void run(@TempDir Path root) throws IOException {
        result = new Runs(root)
                .write(
                        "run.yaml",
                        Runs.RUN
                                + "regulation: {aggregationMethod: 2}\ninstitution: {name: Łódź Τράπεζα Банк, cet1: 1500000, riskExposure: 10000000}\n")
                .write(
                        "positions.csv",
                        Runs.BOOK
                                + "=1+1,IDX,digital,900,call,101,2024-11-15,,,,=2+2,,,0.5\nX1,IDX,autocallable,1,,,,,,,,,,\n")
                .run();
    }

    private static XSSFWorkbook workbook() throws IOException {
        return new XSSFWorkbook(new ByteArrayInputStream(ExcelReport.of(result, Edition.DRAFT)));
    }

    private static Stream<Cell> cells(XSSFWorkbook workbook) {
        List<Cell> cells = new ArrayList<>();
        workbook.forEach(sheet -> sheet.forEach(row -> row.forEach(cells::add)));
        return cells.stream();
    }

    @Test
    void theFirstPageGivesTheFigureAndSaysWhenItIsIncomplete() throws IOException {
        try (PdfReader pdf = new PdfReader(PdfReport.of(result, Edition.DRAFT))) {
            PdfTextExtractor text = new PdfTextExtractor(pdf);
            assertThat(text.getTextFromPage(1))
                    .contains(
                            "INCOMPLETE",
                            "X1",
                            "Łódź Τράπεζα Банк",
                            Format.money(result).text(result.ava().total()));
            assertThat(text.getTextFromPage(2)).as("the summary takes one page").contains("Contents");
            Matcher entry = Pattern.compile("Annex A +The regulatory templates\\s*(\\d+)")
                    .matcher(text.getTextFromPage(2));
            assertThat(entry.find()).isTrue();
            int page = Integer.parseInt(entry.group(1));
            assertThat(text.getTextFromPage(page)).contains("Annex A", "Page " + page);
            assertThat(pdf.getPageSize(page).getWidth())
                    .isGreaterThan(pdf.getPageSize(page).getHeight());
            assertThat(text.getTextFromPage(1))
                    .as("no setting, code or parameter")
                    .doesNotContain("heston", "nig-sv", "modelRisk", "model-risk");
            assertThat(text.getTextFromPage(pdf.getNumberOfPages()))
                    .contains(result.inputs().get(2).sha256());
        }
    }

    @Test
    void theEffectOnTheCapitalRatioIsTheTotalOverTheRiskExposure() {
        assertThat(Headlines.capital(result))
                .contains(Text.format(
                        "by %.1f basis points, from 15.00%%", result.ava().total() / 1000));
    }

    @Test
    void theChartAndEachSplitAddUpToTheTotal() {
        double total = result.ava().total();
        assertThat(StatUtils.sum(ValuationCharts.byCategory(result)
                        .orElseThrow()
                        .series()
                        .get(0)
                        .values()))
                .isCloseTo(total, within(1e-6));
        for (Table split : List.of(SplitTables.byAssetClass(result), SplitTables.byBasis(result))) {
            assertThat(split.rows().stream()
                            .filter(row -> !split.adds(row))
                            .mapToDouble(row -> (Double) row.get(1))
                            .sum())
                    .isCloseTo(total, within(1e-6));
        }
    }

    @Test
    void noOfWhichColumnIsPartedFromItsParent() {
        for (int most = 1; most < 15; most++) {
            for (Table template : TemplateTables.templates(result, Filer.whole(result))) {
                assertThat(TemplateTables.pieces(template, most))
                        .noneMatch(piece -> piece.columns()
                                .get(piece.labelColumns())
                                .header()
                                .toLowerCase(Locale.ROOT)
                                .contains("of which"));
            }
        }
    }

    @Test
    void linksLeadFromATemplatesCellToTheQuotes() throws IOException {
        try (XSSFWorkbook workbook = workbook()) {
            Row row = workbook.getSheet("C 32.02").getRow(3);
            List<String> way = new ArrayList<>();
            // Model risk, its origin, the line's exposure, its position, and that one's id.
            for (int column : new int[] {6, 1, 1, 1, 0}) {
                CellReference next =
                        new CellReference(row.getCell(column).getHyperlink().getAddress());
                way.add(next.getSheetName());
                row = workbook.getSheet(next.getSheetName()).getRow(next.getRow());
            }
            assertThat(way).containsExactly("Audit trail", "AVA lines", "Behind the lines", "Positions", "Benchmark");
            XSSFSheet index = workbook.getSheet("Index");
            assertThat(index.getLastRowNum() - 2).isEqualTo(workbook.getNumberOfSheets() - 1);
            assertThat(IntStream.rangeClosed(3, index.getLastRowNum()).mapToObj(index::getRow))
                    .allMatch(each -> each.getCell(0).getHyperlink() != null
                            && !each.getCell(2).toString().isEmpty());
        }
    }

    @Test
    void explainKnowsCellsLinesAndPositions() {
        Explanation explanation = new Explanation(result);
        assertThat(String.join("", explanation.of("c32.02 r0010 c0050")))
                .contains(Format.money(result).text(result.ava().modelRisk()), "model-risk: IDX barrier");
        assertThat(String.join("", explanation.of("IDX barrier"))).contains("B1", "r0010c0050");
        assertThat(String.join("", explanation.of("B1")))
                .contains(
                        "row 4",
                        "Its terms are: type call, strike ",
                        "for each unit",
                        "heston",
                        "model-risk: IDX barrier",
                        "Row of the chain");
        assertThatThrownBy(() -> explanation.of("IDX barier")).hasMessageContaining("Did you mean 'IDX barrier'");
    }

    @Test
    void anExternalPositionIsExplainedAndARevisedJudgementIsNoMarketMove(@TempDir Path root) throws IOException {
        String run =
                "valuationDate: 2024-05-31\npositions: positions.csv\nbank: {inputs: inputs.csv, sensitivities: sensitivities.csv, adjustments: adjustments.csv}\n";
        Runs runs = new Runs(root)
                .write("run.yaml", run)
                .write(
                        "positions.csv",
                        "id,product,treatment,fair_value,exposure,risk_category\nSWAP,swap,external,5000000,Swaps,credit\n")
                .write(
                        "inputs.csv",
                        "input,contributor,fair,value,spread\nSpread,A,100,97,2\nSpread,B,100,99,2\nSpread,C,100,104,4\n")
                .write("sensitivities.csv", "exposure,input,sensitivity,risk_category\nSwaps,Spread,-1000,credit\n")
                .write(
                        "adjustments.csv",
                        "id,category,amount,reason,risk_category\nSwaps,early-termination,15000,past losses,credit\n");
        Result first = runs.run();
        for (String id : List.of("SWAP", "Swaps")) {
            assertThat(String.join("", new Explanation(first).of(id)))
                    .contains("market-price-uncertainty: Spread", "close-out-costs: Spread", "15,000");
        }
        assertThat(Doubts.decisions(first)).anyMatch(point -> point.contains("annex “" + GroupTables.REGISTER));
        Result second = runs.edit("adjustments.csv", rows -> rows.replace("15000", "18000"))
                .write(
                        "run.yaml",
                        run.replace("05-31", "06-28") + "previous: '" + runs.store.resolve(first.runId()) + "'\n")
                .run();
        assertThat(Headlines.cause(second))
                .contains("revised expert judgements added 3,000")
                .doesNotContain("market moves");
    }

    /** What a new asset class would write. */
    private static final class SwaptionSection implements StandardSection {
        private static final Table VOLATILITIES = Table.of("Swaption volatilities", "Normal.", List.of("5Yx10Y"))
                .text("Swaption", name -> name)
                .column("Volatility", Format.PERCENT, name -> 0.0087)
                .build();

        @Override
        public boolean appliesTo(Result run) {
            return true;
        }

        @Override
        public List<Chapter> chapters(Result run) {
            return List.of(new Chapter("Swaptions", "", "At the money.", List.of(VOLATILITIES), List.of(), List.of()));
        }

        @Override
        public List<String> terminal(Result run) {
            return List.of(TextTable.of(VOLATILITIES));
        }
    }

    @Test
    void aSectionReachesAllThreeFormats() throws IOException {
        List<Section> sections = List.of(new SwaptionSection());
        try (PdfReader pdf = new PdfReader(PdfReport.of(result, Edition.DRAFT, sections));
                XSSFWorkbook workbook =
                        new XSSFWorkbook(new ByteArrayInputStream(ExcelReport.of(result, Edition.DRAFT, sections)))) {
            assertThat(new PdfTextExtractor(pdf).getTextFromPage(1))
                    .contains("Annex A  Swaptions", "At the money.", "5Yx10Y", "0.87%");
            assertThat(workbook.getSheet("Swaption volatilities")
                            .getRow(3)
                            .getCell(1)
                            .getNumericCellValue())
                    .isEqualTo(0.0087);
        }
        assertThat(String.join("\n", TerminalReport.of(result, sections))).containsPattern("5Yx10Y +0.87%");
    }

    @Test
    void theSheetsKeepTheirOrderAndSectionsThatDoNotApplyGiveNone() throws IOException {
        try (XSSFWorkbook workbook = workbook()) {
            assertThat(workbook)
                    .extracting(Sheet::getSheetName)
                    .startsWith("Summary", "Index", "AVA lines")
                    .containsSubsequence("Sign-off", "Model risk", "Exposures", "Model classes", "Quotes", "Smiles")
                    .endsWith("Method", "Warnings", "Inputs", "Chart data")
                    .doesNotContain("Note prices", "VaR and ES");
        }
    }

    @Test
    void theTerminalEndsWithTheTotal() {
        List<String> blocks = TerminalReport.of(result);
        assertThat(blocks).hasSize(4);
        assertThat(blocks.get(0)).contains("Run " + result.runId(), "INCOMPLETE");
        assertThat(blocks.get(1)).startsWith("Model risk, by exposure");
        assertThat(blocks.get(3))
                .startsWith("Total AVA: ")
                .contains(Format.money(result).text(result.ava().total()));
    }

    @Test
    void everyFormulaRecalculatesToTheResult() throws IOException {
        try (XSSFWorkbook workbook = workbook()) {
            assertThat(cells(workbook).filter(cell -> cell.getCellType() == CellType.FORMULA))
                    .hasSizeGreaterThan(20)
                    .allSatisfy(cell -> assertThat(workbook.getCreationHelper()
                                    .createFormulaEvaluator()
                                    .evaluate(cell)
                                    .getNumberValue())
                            .as(cell.getCellFormula())
                            .isCloseTo(cell.getNumericCellValue(), within(1e-8)));
            Cell total = cells(workbook)
                    .filter(cell -> cell.toString().equals(ValuationTables.TOTAL))
                    .findFirst()
                    .orElseThrow()
                    .getRow()
                    .getCell(1);
            assertThat(total.getNumericCellValue()).isEqualTo(result.ava().total());
            Cell fairValue = workbook.getSheet("Exposures").getRow(4).getCell(3);
            fairValue.setCellValue(fairValue.getNumericCellValue() + 1000);
            assertThat(workbook.getCreationHelper()
                            .createFormulaEvaluator()
                            .evaluate(total)
                            .getNumberValue())
                    .as("it is live")
                    .isGreaterThan(result.ava().total() + 900);
        }
    }

    @Test
    void theWorkbookHasFiltersFrozenHeadersChartsAndKeepsTextAsText() throws IOException {
        try (XSSFWorkbook workbook = workbook()) {
            assertThat(workbook.getActiveSheetIndex()).isZero();
            XSSFSheet positions = workbook.getSheet("Positions");
            assertThat(positions.getPaneInformation().isFreezePane()).isTrue();
            assertThat(positions.getCTWorksheet().getAutoFilter().getRef()).isEqualTo("A3:N10");
            assertThat(workbook.getSheet("Smiles").getDrawingPatriarch().getCharts())
                    .hasSize(3);
            assertThat(workbook.getSheet("Distributions").getDrawingPatriarch().getCharts())
                    .isNotEmpty();
            assertThat(cells(workbook).filter(cell -> cell.toString().equals("=1+1")))
                    .isNotEmpty()
                    .allMatch(cell -> cell.getCellType() == CellType.STRING);
            assertThat(workbook.getSheet("Summary").getRow(2).getCell(0).toString())
                    .contains("INCOMPLETE");
        }
    }
}
