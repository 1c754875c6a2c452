/** Lays tables and charts out in a workbook, with live formulas. */
package org.pruval.report.excel;
