/** Public records. The lines of the total AVA, and the rules behind them. */
package org.pruval.result.ava;
