/**
 * Reads daily series (prices, realised variances, rates and panels of implied volatilities) and what rests on them: a
 * swap market with its volatilities, the windows of an estimation, and the book of the market risk.
 */
package org.pruval.input.history;
