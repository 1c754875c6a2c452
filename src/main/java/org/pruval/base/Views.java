package org.pruval.base;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Lists whose items are made when they are asked for, so that a long one is never held whole. */
public final class Views {
    private Views() {}

    public static <T> List<T> of(int size, IntFunction<T> item) {
        return new View<>(size, item);
    }

    public static <S, T> List<T> mapped(List<S> source, Function<S, T> item) {
        return of(source.size(), index -> item.apply(source.get(index)));
    }

    public static <T> List<T> picked(List<T> source, int[] indices) {
        return of(indices.length, index -> source.get(indices[index]));
    }

    /** The test is applied at once. */
    public static <T> List<T> where(List<T> source, Predicate<T> test) {
        return picked(
                source,
                IntStream.range(0, source.size())
                        .filter(index -> test.test(source.get(index)))
                        .toArray());
    }

    /** The places at which a value first stands. */
    public static int[] firsts(List<?> source) {
        // Sorted by hash and then by place, so that only neighbours need be compared.
        long[] keys = IntStream.range(0, source.size())
                .mapToLong(index -> ((long) source.get(index).hashCode() << Integer.SIZE) | index)
                .sorted()
                .toArray();
        return IntStream.range(0, keys.length)
                .filter(at -> IntStream.iterate(
                                at - 1,
                                other -> other >= 0 && keys[other] >> Integer.SIZE == keys[at] >> Integer.SIZE,
                                other -> other - 1)
                        .noneMatch(other -> source.get((int) keys[other]).equals(source.get((int) keys[at]))))
                .map(at -> (int) keys[at])
                .sorted()
                .toArray();
    }

    public static <T> List<T> joined(List<T> first, List<T> second) {
        return of(
                first.size() + second.size(),
                index -> index < first.size() ? first.get(index) : second.get(index - first.size()));
    }

    private static final class View<T> extends AbstractList<T> implements RandomAccess {
        private final int size;
        private final IntFunction<T> item;

        View(int size, IntFunction<T> item) {
            this.size = size;
            this.item = item;
        }

        @Override
        public T get(int index) {
            return item.apply(Objects.checkIndex(index, size));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
