package org.pruval.cli;

import jakarta.inject.Inject;
import jakarta.validation.Validator;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.pruval.base.BadInputException;
import org.pruval.base.StoreException;
import org.pruval.cloud.AwsIdentity;
import org.pruval.cloud.Executions;
import org.pruval.cloud.Executions.Execution;
import org.pruval.function.CloudSettings;
import org.pruval.function.Progress;
import org.pruval.function.Request;
import org.pruval.function.Workspace;
import org.pruval.run.ingest.Ingestion;
import org.pruval.run.ingest.RunInputs;
import org.pruval.run.ingest.StoreInputs;
import org.pruval.run.release.Person;
import org.pruval.run.release.Submitters;
import org.pruval.store.RunFolder;
import org.pruval.store.Stores;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "submit", description = "Checks a run, uploads it, starts it in the cloud and follows it.")
public class SubmitCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofSeconds(2);

    @Parameters(paramLabel = "RUN", description = "A run file, or the folder that holds run.yaml.")
    String run = "";

    @Mixin
    StoreOption store = new StoreOption();

    @Mixin
    MachineOption machine = new MachineOption();

    @Option(names = "--detach", description = "Print the execution's name, and do not wait.")
    boolean detach;

    @Option(names = "--json", description = "Print result.json instead of a summary.")
    boolean json;

    private final Workspace workspace;
    private final CloudSettings cloud;
    private final Validator validator;

    @Inject
    public SubmitCommand(Workspace workspace, CloudSettings cloud, Validator validator) {
        this.workspace = workspace;
        this.cloud = cloud;
        this.validator = validator;
    }

    @Override
    public Integer call() throws InterruptedException {
        Progress progress = Console.progress();
        workspace.useLocally(store.location, progress);
        RunInputs inputs = RunInputs.read(workspace.inputs(run), validator);
        Executions executions = cloud.executions(machine.arn);
        String location = workspace.store().locate("any");
        if (!location.startsWith(Stores.S3)) {
            throw new BadInputException(
                    "not-configured",
                    "the store is a folder. Set PRUVAL_STORE, or --store, to the deployment's s3:// store.");
        }
        String id = Ingestion.runId(inputs);
        RunFolder submitted = Submitters.submitted(Stores.at(Stores.bucketOf(location)), id);
        String key = StoreInputs.upload(inputs, submitted);
        sign(submitted);
        String name = "submit-" + id + "-" + UUID.randomUUID().toString().substring(0, 8);
        executions.startOnce(name, new Request.Ingest(key, null, null));
        if (detach) {
            Console.OUT.println(name);
            return Main.COMPLETE;
        }
        progress.accept("started " + name + "; it goes on if you stop following it");
        Execution execution = follow(executions, name, progress);
        int status = Remote.explain(execution);
        Optional<String> runId = Remote.runId(execution);
        return runId.isPresent() && (status == Main.COMPLETE || status == Main.INCOMPLETE)
                ? Summary.print(workspace.folder(runId.get()), json)
                : status;
    }

    /** A network that reaches S3 need not reach STS, and the run can do without. */
    private static void sign(RunFolder submitted) {
        try {
            AwsIdentity caller = AwsIdentity.current();
            Submitters.record(submitted, new Person(caller.name(), null, caller.userId()));
        } catch (StoreException unknown) {
            Console.ERR.println("warning: " + unknown.getMessage()
                    + " The run can be released only if it gives signOff.preparedBy.");
        }
    }

    private static Execution follow(Executions executions, String name, Consumer<String> progress)
            throws InterruptedException {
        String shown = "";
        for (Execution execution = executions.describe(name); ; execution = executions.describe(name)) {
            if (!execution.running()) {
                return execution;
            }
            String state = executions.state(name).orElse(shown);
            if (!state.equals(shown)) {
                progress.accept(state);
                shown = state;
            }
            Thread.sleep(POLL.toMillis());
        }
    }
}
