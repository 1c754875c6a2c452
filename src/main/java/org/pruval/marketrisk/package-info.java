/** Value at risk and expected shortfall of stock and vanillas, their backtests, and market and model risk together. */
package org.pruval.marketrisk;
