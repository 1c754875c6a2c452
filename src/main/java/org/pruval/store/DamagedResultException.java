package org.pruval.store;

/** A stored file is not what was written. Trying again cannot help. */
public final class DamagedResultException extends RuntimeException {
    public DamagedResultException(String location, String reason) {
        super(location + " " + reason + ". Restore it from a backup, or move the run's folder away and run again.");
    }
}
