package org.pruval.report;

import java.util.List;
import java.util.stream.Stream;
import org.pruval.result.Result;

/**
 * A part of the report that the PDF and the workbook both lay out by themselves.
 *
 * @param sheet the name of its sheet of charts
 * @param details tables that are too long for the PDF
 */
record Section(String title, String sheet, String text, List<Table> tables, List<Chart> charts, List<Table> details) {
    static List<Section> all(Result result) {
        return Stream.of(RatesSection.of(result), MarketRiskSection.of(result), PosteriorSection.of(result))
                .flatMap(List::stream)
                .toList();
    }

    List<Table> filled() {
        return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
    }
}
