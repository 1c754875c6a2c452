package org.pruval.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.pruval.report.ExcelSheets.Look;
import org.pruval.result.Result;

/** The Excel report: the PDF's tables in full. Its formulas lead from each exposure to the total of the result. */
public final class ExcelReport {
    /** The row, from 0, of the header of the totals on the summary sheet. */
    private static final int TOTALS = 6;

    private static final int SUMMARY_COLUMNS = 10;
    private static final int SUMMARY_CHARACTERS = 120;

    private ExcelReport() {}

    public static byte[] of(Result result) {
        ExcelSheets sheets = new ExcelSheets();
        ExcelCharts charts = new ExcelCharts(sheets);
        if (result.hasValuation()) {
            valuation(result, sheets, charts);
        } else {
            XSSFSheet summary = sheets.sheet("Summary");
            List<String> lines = List.of(
                    Wording.title(result),
                    Wording.heading(result) + "  ·  Run " + result.runId(),
                    "The run is " + Wording.status(result),
                    Wording.warnings(result));
            IntStream.range(0, lines.size())
                    .forEach(row -> sheets.across(
                            summary,
                            row,
                            SUMMARY_COLUMNS,
                            lines.get(row),
                            row == 0 ? Look.TITLE : Look.NOTE,
                            SUMMARY_CHARACTERS));
        }
        for (Section section : Section.all(result)) {
            Stream.concat(section.tables().stream(), section.details().stream())
                    .filter(table -> !table.rows().isEmpty())
                    .forEach(sheets::add);
            if (!section.charts().isEmpty()) {
                charts.sheet(section.sheet(), section.charts(), charts::draw);
            }
        }
        Stream.of(RunTables.method(result), RunTables.problems(result.problems()), RunTables.inputs(result))
                .forEach(sheets::add);
        sheets.workbook.setSheetOrder(ExcelCharts.DATA, sheets.workbook.getNumberOfSheets() - 1);
        return sheets.close(Wording.title(result), result.valuationDate());
    }

    private static void valuation(Result result, ExcelSheets sheets, ExcelCharts charts) {
        Table totals = ValuationTables.categories(result);
        Table modelRisk = RunTables.totals(result);
        XSSFSheet summary = sheets.sheet(totals.name());

        Optional.ofNullable(result.movement())
                .ifPresent(movement -> sheets.add(ValuationTables.movement(result, movement)));
        sheets.add(ValuationTables.lines(result));
        TemplateTables.templates(result).forEach(sheets::add);
        Stream.of(
                        TemplateTables.checks(result),
                        TemplateTables.trail(result),
                        TemplateTables.origins(result),
                        ValuationTables.varianceTests(result),
                        ValuationTables.others(result),
                        ValuationTables.signOff(result),
                        modelRisk)
                .filter(table -> !table.rows().isEmpty())
                .forEach(sheets::add);
        Stream.of(
                        BookTables.exposures(result),
                        BookTables.positions(result),
                        TrustTables.sensitivity(result),
                        BookTables.byClass(result),
                        BookTables.measures(result),
                        BookTables.terms(result),
                        MarketTables.classes(result),
                        MarketTables.parameters(result.optionUnderlyings()),
                        MarketTables.quotes(result.optionUnderlyings()),
                        MarketTables.forwards(result.optionUnderlyings()),
                        MarketTables.benchmark(
                                result.optionUnderlyings(),
                                result.settings().modelRisk().models()),
                        MarketTables.rejected(result.optionUnderlyings()))
                .forEach(sheets::add);
        Stream.of(TrustTables.sampling(result), TrustTables.exotics(result))
                .filter(table -> !table.rows().isEmpty())
                .forEach(sheets::add);
        Name factor = sheets.workbook.createName();
        factor.setNameName(BookTables.FACTOR);
        factor.setRefersToFormula(
                "'" + modelRisk.name() + "'!$B$" + (row(modelRisk, ExcelSheets.HEADER, RunTables.FACTOR_LABEL) + 1));
        summary(sheets, summary, totals, result);
        Waterfall.headline(result)
                .ifPresent(chart -> charts.draw(
                        charts.place(summary, totals.columns().size() + 1, TOTALS, SUMMARY_COLUMNS + 1, TOTALS + 18),
                        chart));
        charts.sheet(
                "Smiles",
                result.optionUnderlyings().stream()
                        .flatMap(underlying -> Charts.smiles(underlying).stream())
                        .toList(),
                charts::draw);
        charts.sheet(
                "Weights",
                result.optionUnderlyings().stream()
                        .filter(underlying -> !underlying.classes().isEmpty())
                        .map(Charts::weights)
                        .toList(),
                charts::draw);
        charts.sheet(
                "Distributions",
                Stream.concat(
                                Charts.exposureDistributions(result).stream(),
                                Charts.positionDistributions(result).stream())
                        .toList(),
                charts::draw);
    }

    private static void summary(ExcelSheets sheets, XSSFSheet sheet, Table totals, Result result) {
        boolean complete = result.status() == Result.Status.COMPLETE;
        sheet.setDisplayGridlines(false);
        List<Map.Entry<String, Look>> lines = List.of(
                Map.entry(Wording.title(result), Look.TITLE),
                Map.entry(Wording.heading(result) + "  ·  Run " + result.runId(), Look.NOTE),
                Map.entry(
                        "Total AVA: " + Wording.total(result) + ". The run is " + Wording.status(result),
                        new Look(Format.TEXT, 11, true, complete ? Palette.INK : Palette.RED, -1)),
                Map.entry(Wording.warnings(result), Look.NOTE),
                Map.entry(Wording.scope(result) + " " + totals.note(), Look.NOTE));
        for (int row = 0; row < lines.size(); row++) {
            sheets.across(
                    sheet,
                    row,
                    SUMMARY_COLUMNS,
                    lines.get(row).getKey(),
                    lines.get(row).getValue(),
                    SUMMARY_CHARACTERS);
        }
        sheets.put(sheet, totals, TOTALS);
        sheet.setColumnWidth(totals.columns().size(), 256 * 3);
        int deduction = row(totals, TOTALS, ValuationTables.TOTAL);
        sheet.getRow(deduction)
                .getCell(0)
                .setCellStyle(sheets.style(new Look(Format.TEXT, 10, true, Palette.INK, Palette.SHADE)));
        sheet.getRow(deduction)
                .getCell(1)
                .setCellStyle(sheets.style(new Look(Format.money(result), 10, true, Palette.INK, Palette.SHADE)));
    }

    private static int row(Table totals, int header, String label) {
        return header
                + 1
                + totals.rows().stream().map(row -> row.get(0)).toList().indexOf(label);
    }
}
