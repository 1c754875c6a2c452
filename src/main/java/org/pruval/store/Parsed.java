package org.pruval.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The stored results that were read last, by their hashes. One run reads an underlying's market and models in every step. */
final class Parsed {
    private record Key(String sha256, Class<?> type) {}

    private record Entry(Object value, long bytes) {}

    private final long mostBytes;
    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** @param mostBytes of the JSON of all that it keeps */
    Parsed(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    <T> T of(String sha256, long size, Class<T> type, Supplier<T> parser) {
        Key key = new Key(sha256, type);
        synchronized (this) {
            Entry known = entries.get(key);
            if (known != null) {
                return type.cast(known.value());
            }
        }
        T value = parser.get();
        if (size <= mostBytes) {
            keep(key, new Entry(value, size));
        }
        return value;
    }

    private synchronized void keep(Key key, Entry entry) {
        if (entries.putIfAbsent(key, entry) == null) {
            bytes += entry.bytes();
        }
        for (Iterator<Entry> oldest = entries.values().iterator(); bytes > mostBytes; oldest.remove()) {
            bytes -= oldest.next().bytes();
        }
    }
}
