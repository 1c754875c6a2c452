package org.pruval.function;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.input.InputSource;
import org.pruval.input.LocalInputs;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.ThisBuild;
import org.pruval.run.ingest.StoreInputs;
import org.pruval.store.RunFolder;
import org.pruval.store.Step;
import org.pruval.store.Store;
import org.pruval.store.Stores;

/** What the functions work against. It comes from the configuration, unless a command sets it before any work starts. */
@Singleton
public class Workspace {
    private static final Logger LOG = Logger.getLogger("org.pruval");

    private volatile Supplier<Store> store;
    private volatile Supplier<Store> inputs;
    private volatile boolean local;
    private volatile Progress progress = LOG::info;

    /** @param inputLocation where a server finds run files; by default in the store */
    @Inject
    public Workspace(
            @ConfigProperty(name = "pruval.store", defaultValue = "runs") String location,
            @ConfigProperty(name = "pruval.inputs") Optional<String> inputLocation) {
        store = () -> Stores.at(location);
        inputs = () -> inputLocation.map(Stores::at).orElseGet(this::store);
    }

    /** One store for the runs and their inputs. */
    public Workspace(Store both) {
        store = () -> both;
        inputs = store;
    }

    /**
     * For the owner of the machine: inputs may be anywhere, and the work is not bounded.
     *
     * @param location of the store; null keeps what is configured
     */
    public void useLocally(@Nullable String location, Progress listener) {
        if (location != null) {
            store = () -> Stores.at(location);
        }
        local = true;
        progress = listener;
    }

    public Store store() {
        return store.get();
    }

    /** From here on, this thread's log lines name the run. */
    public RunFolder folder(String runId) {
        MDC.put("runId", runId);
        return new RunFolder(store(), runId);
    }

    /** A run's settings and plan. Another build must not add to it: the id promises one build. */
    IngestedRun ingested(RunFolder folder) {
        IngestedRun ingested = folder.load(Layout.INGESTED);
        if (!ingested.build().equals(ThisBuild.BUILD)) {
            throw new BadInputException(
                    "other-build",
                    "the run " + folder.runId()
                            + " was started by another build of pruval. Start it again from ingest.");
        }
        return ingested;
    }

    public InputSource inputs(String run) {
        if (!local) {
            return StoreInputs.confined(inputStore(), run);
        }
        return run.startsWith(Stores.S3)
                ? StoreInputs.anywhereIn(Stores.at(Stores.bucketOf(run)), Stores.keyOf(run))
                : new LocalInputs(Path.of(run));
    }

    Store inputStore() {
        return inputs.get();
    }

    /** Whether a request may ask for any amount of work. */
    boolean unbounded() {
        return local;
    }

    /** Does a step, unless this run or an earlier one has, and stores its result under this name. */
    <T> void perform(String function, RunFolder folder, String name, Step<T> step) {
        folder.reusing(name, ThisBuild.BUILD.sources(), step, () -> step.run(message -> progress(function, message)));
    }

    Progress progress() {
        return progress;
    }

    void progress(String step, String message) {
        progress.accept(step + ": " + message);
    }
}
