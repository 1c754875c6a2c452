/** Reads term sheets, and the correlations and currencies that their notes need. */
package org.pruval.input.note;
