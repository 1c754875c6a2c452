package org.pruval.base;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** An immutable map of a few entries, in their order. It takes a fifth of the memory of a LinkedHashMap. */
public final class SmallMap extends AbstractMap<String, Object> {
    /** Each key, then its value. */
    private final Object[] pairs;

    private SmallMap(Map<String, Object> source) {
        pairs = new Object[2 * source.size()];
        int at = 0;
        for (Map.Entry<String, Object> entry : source.entrySet()) {
            pairs[at++] = entry.getKey();
            pairs[at++] = entry.getValue();
        }
    }

    public static Map<String, Object> copyOf(Map<String, Object> source) {
        return source instanceof SmallMap ? source : new SmallMap(source);
    }

    /** The inherited one would keep its view. */
    @Override
    public Set<String> keySet() {
        return new LinkedHashSet<>(Views.of(pairs.length / 2, i -> (String) pairs[2 * i]));
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<String, Object>> iterator() {
                return Views.<Map.Entry<String, Object>>of(
                                size(), i -> new SimpleImmutableEntry<>((String) pairs[2 * i], pairs[2 * i + 1]))
                        .iterator();
            }

            @Override
            public int size() {
                return pairs.length / 2;
            }
        };
    }
}
