package org.pruval.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stored results that were read last, by their hashes. One run reads an underlying's market and models in every step. */
final class Parsed {
    private record Key(String sha256, Class<?> type) {}

    private static final class Entry {
        final long bytes;
        private @Nullable Object value;

        Entry(long bytes) {
            this.bytes = bytes;
        }

        synchronized Object value(Supplier<?> parser) {
            if (value == null) {
                value = parser.get();
            }
            return value;
        }
    }

    private final long mostBytes;
    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** @param mostBytes of the JSON of all that it keeps */
    Parsed(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** Threads that ask at the same time wait for one parse. */
    <T> T of(String sha256, long size, Class<T> type, Supplier<T> parser) {
        if (size > mostBytes) {
            return parser.get();
        }
        return type.cast(entry(new Key(sha256, type), size).value(parser));
    }

    private synchronized Entry entry(Key key, long size) {
        Entry entry = entries.get(key);
        if (entry == null) {
            entry = new Entry(size);
            entries.put(key, entry);
            bytes += size;
            for (Iterator<Entry> oldest = entries.values().iterator(); bytes > mostBytes; oldest.remove()) {
                bytes -= oldest.next().bytes;
            }
        }
        return entry;
    }
}
