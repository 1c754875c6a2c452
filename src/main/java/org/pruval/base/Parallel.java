package org.pruval.base;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Independent tasks on all cores. Results and failures come in the tasks' order, whichever thread ran them. */
public final class Parallel {
    private Parallel() {}

    public static void forEach(int count, IntConsumer task) {
        RuntimeException[] failures = new RuntimeException[count];
        AtomicInteger next = new AtomicInteger();
        // Each worker takes the next task when it is free: tasks differ widely in length.
        IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(worker -> {
                    for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                        try {
                            task.accept(index);
                        } catch (RuntimeException failure) {
                            failures[index] = failure;
                            next.set(count);
                        }
                    }
                });
        for (RuntimeException failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }

    public static <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, index -> results.set(index, task.apply(index)));
        return results;
    }
}
