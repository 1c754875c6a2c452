/** The hot loops of simulation and of Fourier pricing, and the paths that they fill. */
package org.pruval.kernel;
