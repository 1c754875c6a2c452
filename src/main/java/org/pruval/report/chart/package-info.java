/** Charts as data, with their axes and colours, for the PDF and the workbook to draw. */
package org.pruval.report.chart;
