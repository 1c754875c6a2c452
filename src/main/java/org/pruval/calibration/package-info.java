/** Fits a parametric model to quotes: likelihoods, priors, and the search for every minimum. */
package org.pruval.calibration;
