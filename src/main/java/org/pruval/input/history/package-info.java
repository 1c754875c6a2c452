/** Reads daily series: prices, realised variances, swap rates and panels of implied volatilities. */
package org.pruval.input.history;
