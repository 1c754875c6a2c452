package org.pruval.cli;

import jakarta.inject.Inject;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pruval.function.Functions;
import org.pruval.function.Workspace;
import org.pruval.run.release.Person;
import org.pruval.run.release.Submitters;
import org.pruval.store.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Values a book, and writes its reports. A run that was stopped goes on where it was.",
        footerHeading = "%nExamples:%n",
        footer = {"  pruval run examples/month-end", "  pruval run my-run/run.yaml --store s3://bucket/runs --json"})
public class RunCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "RUN",
            description = "A run file, or the folder that holds run.yaml; it may be s3://bucket/key.")
    String run = "";

    @Mixin
    StoreOption store = new StoreOption();

    @Option(names = "--json", description = "Print result.json instead of a summary.")
    boolean json;

    private final Workspace workspace;
    private final Functions functions;

    @Inject
    public RunCommand(Workspace workspace, Functions functions) {
        this.workspace = workspace;
        this.functions = functions;
    }

    @Override
    public Integer call() {
        RunFolder folder;
        AtomicReference<@Nullable Summary> seen = new AtomicReference<>();
        // The launcher says whether standard error is a terminal.
        try (ProgressBar bar = Boolean.getBoolean("pruval.terminal") ? ProgressBar.ticking() : null) {
            workspace.useLocally(store.location, bar != null ? bar : Console.progress());
            folder = workspace.folder(functions
                    .run(workspace.inputs(run), result -> seen.set(Summary.of(result, json)))
                    .runId());
        }
        Submitters.record(folder, Person.local(System.getProperty("user.name")));
        Summary summary = seen.get();
        return summary != null ? summary.show(folder) : Summary.print(folder, json);
    }
}
