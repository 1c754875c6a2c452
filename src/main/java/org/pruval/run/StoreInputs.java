package org.pruval.run;

import org.pruval.base.BadInputException;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.store.Store;

/** A run that lies in a store. Its files must be in the run file's folder or below: a request cannot reach others. */
public final class StoreInputs implements InputSource {
    private final Store store;
    private final String folder;
    private final String name;

    /** @param run the key of a run file, or of the folder that holds {@code run.yaml} */
    public StoreInputs(Store store, String run) {
        String key = Store.checked(run.replaceAll("/+$", ""));
        key = key.endsWith(".yaml") || key.endsWith(".yml") ? key : key + "/run.yaml";
        this.store = store;
        this.folder = key.substring(0, key.lastIndexOf('/') + 1);
        this.name = key.substring(folder.length());
    }

    @Override
    public InputFile runFile() {
        return read(name);
    }

    @Override
    public InputFile read(String path) {
        String relative = path.replace('\\', '/').replaceAll("^(\\./)+", "");
        if (relative.startsWith("/") || ("/" + relative + "/").contains("/../")) {
            throw new BadInputException(
                    "outside-inputs",
                    "'" + path
                            + "' is outside the run's folder. Put the file beside the run file, or in a folder below it.");
        }
        String key = Store.checked(folder + relative);
        return new InputFile(
                path,
                store.get(key)
                        .orElseThrow(() -> new BadInputException(
                                "missing-file",
                                "there is no file " + store.locate(key) + ". Put it there, or correct the path.")));
    }
}
