package org.pruval.store;

import java.util.List;

/** A step that can be done in pieces. Their results join into its own, to the byte. */
public interface Divisible<T> extends Step<T> {
    /** @param mostWork of a piece, in simulated positions; one that cannot be cut may have more */
    List<Step<T>> pieces(double mostWork);

    T joined(List<T> results);

    /** All that its parts depend on together. */
    Object common();

    /** What each of its smallest parts depends on beside that. No part's result depends on another part. */
    List<?> parts();

    /** The step of the parts in these places. */
    Divisible<T> only(List<Integer> parts);

    /** Its own result, from that of a step that had all its parts and more. */
    T within(T wider);

    /** False if one part's failure may have spoilt the others' results. */
    default boolean separable(T result) {
        return true;
    }
}
