/** Lists and maps with a row for each position, which wait in temporary files so that no step holds a large book. */
package org.pruval.spool;
