/** Value at risk and expected shortfall of stock and vanillas, and their backtests. */
package org.pruval.marketrisk;
