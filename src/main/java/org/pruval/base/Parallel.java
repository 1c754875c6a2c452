package org.pruval.base;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Independent tasks on all cores. Results and failures come in the tasks' order, whichever thread ran them. */
public final class Parallel {
    /** Its own, with a thread for every core, so that a task's own tasks can use the cores that fall idle. */
    private static final ForkJoinPool POOL =
            new ForkJoinPool(Runtime.getRuntime().availableProcessors());

    private Parallel() {}

    public static void forEach(int count, IntConsumer task) {
        RuntimeException[] failures = new RuntimeException[count];
        AtomicInteger next = new AtomicInteger();
        // Each worker takes the next task when it is free: tasks differ widely in length.
        Runnable worker = () -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    task.accept(index);
                } catch (RuntimeException failure) {
                    failures[index] = failure;
                    next.set(count);
                }
            }
        };
        Runnable all = () -> IntStream.range(0, Math.min(count, POOL.getParallelism()))
                .parallel()
                .forEach(number -> worker.run());
        if (count <= 1 || POOL.getParallelism() == 1) {
            worker.run();
        } else if (POOL.equals(ForkJoinTask.getPool())) {
            all.run();
        } else {
            POOL.submit(all).join();
        }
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
