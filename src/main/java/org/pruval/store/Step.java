package org.pruval.store;

import java.util.function.Consumer;
import org.pruval.base.Memo;

/**
 * One piece of a run's work, as a record of all that it depends on. The record's JSON is its key for reuse, and it runs on
 * its own components alone, so it can read nothing that its key leaves out.
 */
public interface Step<T> {
    /** The type that its result is stored as. */
    Class<T> output();

    T run(Consumer<String> progress);

    /** The same result, perhaps sooner. */
    default T run(Consumer<String> progress, Memo memo) {
        return run(progress);
    }
}
