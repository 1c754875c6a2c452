package org.pruval.base;

/** A method could not reach its accuracy. The caller reports that, and gives no number. */
public final class NumericalException extends RuntimeException {
    public NumericalException(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
