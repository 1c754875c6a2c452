package org.pruval.base;

/** The store could not be read or written. Trying again may help. */
public final class StoreException extends RuntimeException {
    public StoreException(String message, Throwable cause) {
        super(message, cause);
    }
}
