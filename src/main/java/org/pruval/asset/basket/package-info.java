/** The notes on one set of underlyings: their part of each step. */
package org.pruval.asset.basket;
