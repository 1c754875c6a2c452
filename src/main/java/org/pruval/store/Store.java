package org.pruval.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pruval.base.BadInputException;

/** Immutable objects by key. A key is a relative path of plain names. */
public interface Store {
    Pattern KEY = Pattern.compile("[^/\\\\\\p{Cntrl}]+(/[^/\\\\\\p{Cntrl}]+)*");

    Optional<byte[]> get(String key);

    /** The same for an object of any size. */
    default Optional<Blob> fetch(String key) {
        return get(key).map(Blob::of);
    }

    default boolean exists(String key) {
        return version(key).isPresent();
    }

    /** One writing of an object. Its owner may write an input again, with the same bytes or with others. */
    record Version(Instant written, String id) {}

    Optional<Version> version(String key);

    /** Writes all of it or none. Returns false, and changes nothing, if the key is taken. */
    boolean putIfAbsent(String key, Blob content);

    default boolean putIfAbsent(String key, byte[] bytes) {
        return putIfAbsent(key, Blob.of(bytes));
    }

    /** The keys under a folder, in order. */
    List<String> list(String folder);

    /** Where a user finds the object. */
    String locate(String key);

    /** Refuses a key that could lead outside the store. */
    static String checked(String key) {
        if (key.length() > 900
                || !KEY.matcher(key).matches()
                || ("/" + key + "/").contains("/../")
                || ("/" + key + "/").contains("/./")) {
            throw new BadInputException(
                    "bad-key", "'" + key + "' is not a key inside the store. Give a relative path without '..'.");
        }
        return key;
    }
}
