/** The PDF and the workbook of a study across strikes, barriers, expiries or dates. */
package org.pruval.report.study;
