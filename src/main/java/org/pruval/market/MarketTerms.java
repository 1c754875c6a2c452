package org.pruval.market;

import org.jspecify.annotations.Nullable;

/**
 * What the user says of an underlying. Whatever is absent comes from the chain.
 *
 * @param discounts only its discount factors are read
 */
public record MarketTerms(
        @Nullable Double spot,
        @Nullable Curve discounts,
        @Nullable Double dividendYield) {}
