package org.pruval.function;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkus.funqy.runtime.ApplicationException;
import org.pruval.base.BadInputException;
import org.pruval.base.StoreException;
import org.pruval.run.ingest.LateInputsException;
import org.pruval.store.DamagedResultException;

/** Finds the product's own failure inside those of Funqy and Jackson. */
public final class Failures {
    private Failures() {}

    public static RuntimeException unwrap(Throwable wrapped) {
        for (Throwable cause = wrapped; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException
                    || cause instanceof LateInputsException
                    || cause instanceof StoreException
                    || cause instanceof DamagedResultException) {
                return (RuntimeException) cause;
            }
        }
        if (wrapped instanceof JsonProcessingException malformed) {
            return new BadInputException(
                    "syntax",
                    "the request is not the JSON that the function takes (" + malformed.getOriginalMessage() + ").");
        }
        Throwable inner =
                wrapped instanceof ApplicationException && wrapped.getCause() != null ? wrapped.getCause() : wrapped;
        return inner instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(inner);
    }
}
