package org.pruval.product;

/** A position whose terms have been checked. */
public record Holding(Position position, Product product) {}
