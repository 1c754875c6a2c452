/** Lays text, tables and charts out on PDF pages. */
package org.pruval.report.pdf;
