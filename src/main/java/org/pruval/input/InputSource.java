package org.pruval.input;

/** Where a run's inputs are read from. */
public interface InputSource {
    /** The largest input, in bytes. */
    long LARGEST = 256L << 20;

    /**
     * @param path relative to the run file
     * @throws BadInputException if it is not there, or may not be read
     */
    InputFile read(String path);

    /** The run file itself. */
    InputFile runFile();
}
