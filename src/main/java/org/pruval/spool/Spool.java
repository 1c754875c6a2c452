package org.pruval.spool;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.RandomAccess;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list that grows at its end, and holds only its last page of rows on the heap. The others come back from a temporary file as
 * equal copies, so rows must be values that nobody changes. One thread fills it; then any may read it, most quickly in order.
 */
public final class Spool<T> extends AbstractList<T> implements RandomAccess {
    /** The unit tests make it tiny, so that their small books go through the files too. */
    private static final int PAGE_ROWS = Integer.getInteger("pruval.pageRows", 64);

    /** So many rows are sorted on the heap at once. */
    private static final int RUN_ROWS = 512 * PAGE_ROWS;

    private record Head<T>(T row, int run, int next) {}

    private final List<Pages.Page> pages = new ArrayList<>();
    private final List<T> last = new ArrayList<>();
    private @Nullable Codec codec;

    public static <T> Collector<T, ?, List<T>> collector() {
        return Collectors.toCollection(Spool::new);
    }

    /** Equal rows keep their order. */
    public static <T> List<T> sorted(Stream<T> rows, Comparator<? super T> order) {
        List<List<T>> runs = new ArrayList<>();
        List<T> run = new ArrayList<>();
        Runnable close = () -> {
            run.sort(order);
            runs.add(run.stream().collect(collector()));
            run.clear();
        };
        rows.forEachOrdered(row -> {
            if (run.size() == RUN_ROWS) {
                close.run();
            }
            run.add(row);
        });
        close.run();
        return runs.size() == 1 ? runs.get(0) : merged(runs, order);
    }

    /** So many of the {@link #sorted} rows, on the heap. */
    public static <T> List<T> first(Stream<T> rows, Comparator<? super T> order, int count) {
        List<T> first = new ArrayList<>();
        Runnable cut = () -> {
            first.sort(order);
            first.subList(Math.min(count, first.size()), first.size()).clear();
        };
        rows.forEachOrdered(row -> {
            first.add(row);
            if (first.size() / 2 > count) {
                cut.run();
            }
        });
        cut.run();
        return first;
    }

    private static <T> List<T> merged(List<List<T>> runs, Comparator<? super T> order) {
        PriorityQueue<Head<T>> heads = new PriorityQueue<>(
                Comparator.<Head<T>, T>comparing(Head::row, order).thenComparingInt(Head::run));
        for (int run = 0; run < runs.size(); run++) {
            heads.add(new Head<>(runs.get(run).get(0), run, 1));
        }
        List<T> merged = new Spool<>();
        for (Head<T> head = heads.poll(); head != null; head = heads.poll()) {
            merged.add(head.row);
            List<T> run = runs.get(head.run);
            if (head.next < run.size()) {
                heads.add(new Head<>(run.get(head.next), head.run, head.next + 1));
            }
        }
        return merged;
    }

    @Override
    public boolean add(T row) {
        if (last.size() == PAGE_ROWS) {
            if (codec == null) {
                codec = new Codec();
            }
            pages.add(codec.write(last));
            last.clear();
        }
        return last.add(row);
    }

    @Override
    @SuppressWarnings("unchecked")
    public T get(int index) {
        int number = Objects.checkIndex(index, size()) / PAGE_ROWS;
        if (number == pages.size()) {
            return last.get(index % PAGE_ROWS);
        }
        return (T) requireNonNull(requireNonNull(codec).read(pages.get(number).bytes(), index % PAGE_ROWS));
    }

    @Override
    public int size() {
        return pages.size() * PAGE_ROWS + last.size();
    }
}
