/** A run's PDF, workbook and terminal text. Each walks the one list of sections, and computes no figure. */
package org.pruval.report;
