/** Fits a local volatility to a whole chain, and finds the surfaces that the quotes leave room for. */
package org.pruval.calibration.surface;
