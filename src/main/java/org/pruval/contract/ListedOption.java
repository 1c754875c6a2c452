package org.pruval.contract;

/** What an option chain quotes. */
public record ListedOption(OptionType type, double strike, double years) {}
