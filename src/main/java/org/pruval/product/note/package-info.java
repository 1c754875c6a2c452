/** Autocallables: the term sheet as it is written, and the note as it stands on the valuation date. */
package org.pruval.product.note;
