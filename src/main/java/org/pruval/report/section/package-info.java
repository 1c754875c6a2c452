/** The sections of a run's report. A new one is a file here and a line in {@code Sections}. */
package org.pruval.report.section;
