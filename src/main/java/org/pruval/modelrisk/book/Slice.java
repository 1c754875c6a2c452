package org.pruval.modelrisk.book;

import java.util.List;

/**
 * Positions of one exposure on one underlying that are priced together. An exposure is one slice, unless it is too much
 * work for one function.
 *
 * @param number counted from 1, of {@code of}
 * @param shared the exposure has positions on other underlyings too
 */
public record Slice(String exposure, int number, int of, List<String> positions, boolean shared) {
    public Slice(String exposure, int number, int of, List<String> positions) {
        this(exposure, number, of, positions, false);
    }

    public Slice shared(boolean withOthers) {
        return new Slice(exposure, number, of, positions, withOthers);
    }
}
