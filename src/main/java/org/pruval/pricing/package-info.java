/** Prices and Greeks of claims under one model, or under several on the same paths. */
package org.pruval.pricing;
