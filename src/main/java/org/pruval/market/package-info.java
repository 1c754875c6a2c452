/** An underlying's market: its quotes, forward curve and history, and Black's formula. */
package org.pruval.market;
