/** From the positions that the models priced to the lines of the total AVA, with those of the bank's own files. */
package org.pruval.prudent.priced;
