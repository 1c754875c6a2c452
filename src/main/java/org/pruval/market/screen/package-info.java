/**
 * Makes a market of a chain as read. It implies forwards and rates from put-call parity, and sets aside stale quotes
 * and those that allow arbitrage.
 */
package org.pruval.market.screen;
