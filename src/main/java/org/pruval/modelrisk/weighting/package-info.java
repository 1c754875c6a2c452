/** Weighs an underlying's models, by the run's settings and by their alternatives. */
package org.pruval.modelrisk.weighting;
