package org.pruval.spool;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A map from {@link Ids} to the rows of a {@link Spool}, in the order of their first entry. Nothing can be removed. */
public final class IdMap<V> extends AbstractMap<String, V> {
    private final Ids ids = new Ids();
    private final List<V> rows;

    /** By an id's number: its latest row. */
    private int[] places = new int[8];

    public IdMap() {
        this(new Spool<>());
    }

    private IdMap(List<V> rows) {
        this.rows = rows;
    }

    /** For a few values that many ids share. They stay on the heap. */
    public static <V> Map<String, V> ofShared() {
        return new IdMap<>(new ArrayList<>());
    }

    @Override
    public @Nullable V put(String id, V row) {
        V old = get(id);
        int number = ids.numbered(id);
        if (number == places.length) {
            places = Arrays.copyOf(places, 2 * places.length);
        }
        places[number] = rows.size();
        rows.add(row);
        return old;
    }

    @Override
    public @Nullable V get(@Nullable Object id) {
        int number = id instanceof String text ? ids.numberOf(text) : -1;
        return number < 0 ? null : rows.get(places[number]);
    }

    @Override
    public boolean containsKey(@Nullable Object id) {
        return ids.contains(id);
    }

    @Override
    public Set<Map.Entry<String, V>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<String, V>> iterator() {
                return IntStream.range(0, size())
                        .mapToObj(number -> Map.entry(ids.get(number), rows.get(places[number])))
                        .iterator();
            }

            @Override
            public int size() {
                return ids.size();
            }
        };
    }
}
