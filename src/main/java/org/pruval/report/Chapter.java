package org.pruval.report;

import java.util.List;

/**
 * Text, tables and charts that need no layout of their own. Empty tables are left out.
 *
 * @param sheet the name of its sheet of charts
 * @param details tables that are too long for the PDF
 */
public record Chapter(
        String title, String sheet, String text, List<Table> tables, List<Chart> charts, List<Table> details) {}
