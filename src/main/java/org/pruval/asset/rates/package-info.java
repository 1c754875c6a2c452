/** Notes on interest rates, under models of a history of swap rates. */
package org.pruval.asset.rates;
