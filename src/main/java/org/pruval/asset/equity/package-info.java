/** Options and stock, under models that are fitted to an option chain. */
package org.pruval.asset.equity;
