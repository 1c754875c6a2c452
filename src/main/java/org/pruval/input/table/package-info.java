/** Reads a CSV file or a workbook's sheet as rows, whatever its delimiter, decimal mark and order of dates. */
package org.pruval.input.table;
