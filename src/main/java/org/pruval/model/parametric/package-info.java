/** The models that a vector of parameters describes, and their registry. */
package org.pruval.model.parametric;
