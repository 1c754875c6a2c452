package org.pruval.report.section;

import java.util.List;
import org.pruval.report.chart.Chart;
import org.pruval.report.table.Table;

/**
 * Text, tables and charts that need no layout of their own. Empty tables are left out.
 *
 * @param sheet the name of its sheet of charts
 * @param details tables that are too long for the PDF
 */
public record Chapter(
        String title, String sheet, String text, List<Table> tables, List<Chart> charts, List<Table> details) {}
