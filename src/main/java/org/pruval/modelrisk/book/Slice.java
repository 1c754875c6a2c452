package org.pruval.modelrisk.book;

import java.util.List;

/**
 * Positions of one exposure on one underlying that are priced together. An exposure is one slice, unless it is too much
 * work for one function.
 *
 * @param number counted from 1, of {@code of}
 */
public record Slice(String exposure, int number, int of, List<String> positions) {}
