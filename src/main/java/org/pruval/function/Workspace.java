package org.pruval.function;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.input.InputSource;
import org.pruval.input.LocalInputs;
import org.pruval.run.Intake;
import org.pruval.run.Layout;
import org.pruval.run.StoreInputs;
import org.pruval.run.ThisBuild;
import org.pruval.store.FolderStore;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;

/** What the functions work against. It comes from the configuration, unless a command sets it before any work starts. */
@Singleton
public class Workspace {
    private static final Logger LOG = Logger.getLogger("org.pruval");

    private volatile Store store;
    private volatile Function<String, InputSource> inputs;
    private volatile Consumer<String> progress = LOG::info;

    @Inject
    public Workspace(@ConfigProperty(name = "pruval.store", defaultValue = "runs") String location) {
        store = new FolderStore(Path.of(location));
        inputs = run -> new StoreInputs(store, run);
    }

    /** For the owner of the machine: inputs are read from its disk. */
    public void useLocally(@Nullable String location, Consumer<String> listener) {
        if (location != null) {
            store = new FolderStore(Path.of(location));
        }
        inputs = run -> new LocalInputs(Path.of(run));
        progress = listener;
    }

    public RunFolder folder(String runId) {
        return new RunFolder(store, runId);
    }

    /** A run's settings and plan. Another build must not add to it: the id promises one build. */
    Intake intake(RunFolder folder) {
        Intake intake = folder.load(Layout.INTAKE);
        if (!intake.build().equals(ThisBuild.BUILD)) {
            throw new BadInputException(
                    "other-build",
                    "the run " + folder.runId()
                            + " was started by another build of pruval. Start it again from ingest.");
        }
        return intake;
    }

    public InputSource inputs(String run) {
        return inputs.apply(run);
    }

    void progress(String step, String message) {
        progress.accept(step + ": " + message);
    }
}
