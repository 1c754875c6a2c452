package org.pruval.base;

/** The store could not be read or written. Trying again may help. */
public final class StoreException extends RuntimeException {
    public StoreException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Jackson wraps one in a failure of its own, which would pass for a fault in the JSON. */
    public static void throwIfCauseOf(Exception wrapper) {
        if (wrapper.getCause() instanceof StoreException own) {
            throw own;
        }
    }
}
