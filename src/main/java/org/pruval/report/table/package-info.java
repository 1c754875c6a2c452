/** Tables and number formats that belong to no one format, and their plain text. */
package org.pruval.report.table;
