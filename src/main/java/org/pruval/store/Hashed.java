package org.pruval.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * A large component of a {@link Step}. Its hash stands for it in the step's key, so that it need not be written out for each.
 *
 * @param sha256 of the value's JSON
 */
public record Hashed<T>(@JsonValue String sha256, T value) {
    private static final Map<Object, String> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** @param value must not change */
    public static <T> Hashed<T> of(T value) {
        return new Hashed<>(KNOWN.computeIfAbsent(value, key -> Hash.of(Json.compact(key))), value);
    }
}
