/** European prices of a model that has a characteristic function. */
package org.pruval.model.fourier;
