/** Positions, and the registry that binds each to the terms of its product. */
package org.pruval.product;
