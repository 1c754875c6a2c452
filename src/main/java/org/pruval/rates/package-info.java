/** Swap curves, the GARCH model of a rate, and reverse floaters under four models. */
package org.pruval.rates;
