/** Model families, and the models that are drawn around each fit. */
package org.pruval.modelrisk.sampling;
