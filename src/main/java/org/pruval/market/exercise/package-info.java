/** Early exercise under Black-Scholes: the premium that is taken out of quotes, and the boundary that other models start from. */
package org.pruval.market.exercise;
