package org.pruval.base;

import java.util.List;
import java.util.function.Supplier;

/** Rows of numbers that need not be worked out again if an earlier run has them. */
@FunctionalInterface
public interface Memo {
    Memo NONE = (group, keys, work) -> work.get();

    /**
     * One row for each key. To the bit, a row must not depend on the other keys.
     *
     * @param group plain data that names the keys whose rows share their work
     * @param work gives every row; it is called unless all are known
     */
    double[][] rows(Object group, List<? extends Record> keys, Supplier<double[][]> work);
}
