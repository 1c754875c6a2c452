package org.pruval.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** A large component of a {@link Step}. Its hash stands for it in the step's key, so that it need not be written out for each. */
public final class Hashed<T> {
    private static final Map<Object, String> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private final String sha256;
    private final T value;

    Hashed(String sha256, T value) {
        this.sha256 = sha256;
        this.value = value;
    }

    /** @param value must not change */
    public static <T> Hashed<T> of(T value) {
        return new Hashed<>(KNOWN.computeIfAbsent(value, key -> Hash.of(Json.compact(key))), value);
    }

    public T value() {
        return value;
    }

    @JsonValue
    String sha256() {
        return sha256;
    }
}
