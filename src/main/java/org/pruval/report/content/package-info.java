/** The tables, charts and phrases of a valuation, which the sections and the studies share. */
package org.pruval.report.content;
