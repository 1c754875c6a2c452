package org.pruval.report.content;

import java.util.Map;

/** What the short names of the model classes stand for. */
public final class ModelNames {
    private static final Map<String, String> WORDS = Map.of(
            "black-scholes", "a constant volatility",
            "heston", "a random volatility",
            "bates", "a random volatility, and jumps",
            "nig-cir", "jumps on a random clock, as published",
            "nig-sv", "jumps on a random clock, free of arbitrage",
            "svcj", "jumps in the price and its volatility",
            "svvg", "a random volatility, and many small jumps",
            "svls", "a random volatility, and jumps down",
            "svtf", "three random factors, and jumps",
            "local-vol", "a volatility that depends on price and time");

    private ModelNames() {}

    /** The name, with its meaning where that is not plain. */
    public static String explained(String model) {
        return WORDS.containsKey(model) ? model + " (" + WORDS.get(model) + ")" : model;
    }
}
