package org.pruval.input;

import java.util.Collection;
import java.util.List;

/** Where a run's inputs are read from. */
public interface InputSource {

    /**
     * @param path relative to the run file
     * @throws BadInputException if it is not there, or may not be read
     */
    InputFile read(String path);

    /** The names of the files directly in a folder; none if it is not there. */
    List<String> list(String folder);

    /** The same among paths that are known. */
    static List<String> namesIn(String folder, Collection<String> paths) {
        return paths.stream()
                .filter(path -> path.startsWith(folder + "/"))
                .map(path -> path.substring(folder.length() + 1))
                .filter(name -> !name.contains("/"))
                .toList();
    }

    /** The run file itself. */
    InputFile runFile();
}
