/** The settings, weights and quantiles that turn a set of models into model risk. */
package org.pruval.modelrisk;
