/** Sweeps of a term, and series of dates, as variants of one run. */
package org.pruval.study;
