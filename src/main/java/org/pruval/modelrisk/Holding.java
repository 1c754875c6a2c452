package org.pruval.modelrisk;

import org.pruval.product.Position;
import org.pruval.product.Product;

/** A position whose terms have been checked. */
public record Holding(Position position, Product product) {}
