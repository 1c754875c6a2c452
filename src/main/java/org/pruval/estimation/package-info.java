/** Bayesian estimation of a model's parameters and latent variance from the history of returns and option prices. */
package org.pruval.estimation;
