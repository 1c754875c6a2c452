package org.pruval.cli;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.pruval.base.BadInputException;
import org.pruval.function.CloudSettings;
import org.pruval.function.Workspace;
import org.pruval.result.RowFile;
import org.pruval.run.Layout;
import org.pruval.run.Manifest;
import org.pruval.store.Blob;
import org.pruval.store.FolderStore;
import org.pruval.store.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fetch", description = "Brings a finished run's reports and result.json, checked against their hashes.")
public class FetchCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "An execution's name, or a run's id.")
    String name = "";

    @Option(names = "--to", paramLabel = "DIR", description = "They land in DIR/<runId>. Default: the current folder.")
    Path to = Path.of("");

    @Mixin
    StoreOption store = new StoreOption();

    @Mixin
    MachineOption machine = new MachineOption();

    private final Workspace workspace;
    private final CloudSettings cloud;

    @Inject
    public FetchCommand(Workspace workspace, CloudSettings cloud) {
        this.workspace = workspace;
        this.cloud = cloud;
    }

    @Override
    public Integer call() {
        workspace.useLocally(store.location, Console.progress());
        Supplier<BadInputException> unfinished = () -> new BadInputException(
                "not-finished", name + " has no reports in this store. 'pruval status " + name + "' tells why.");
        RunFolder source = workspace.folder(
                name.matches(Layout.RUN_ID)
                        ? name
                        : Remote.runId(cloud.executions(machine.arn).describe(name))
                                .orElseThrow(unfinished));
        Manifest manifest = Manifest.find(source).orElseThrow(unfinished);
        RunFolder target = new RunFolder(new FolderStore(to), source.runId());
        List<String> files = new ArrayList<>(List.of(Layout.PDF, Layout.WORKBOOK, Layout.RESULT));
        manifest.sha256().keySet().stream()
                .filter(file -> file.startsWith(RowFile.FOLDER))
                .forEach(files::add);
        for (String file : files) {
            try (Blob content =
                    source.open(file, requireNonNull(manifest.sha256().get(file)))) {
                target.put(file, content);
            }
            Console.OUT.println(target.locate(file));
        }
        return Main.exitStatus(source.load(Layout.OUTCOME).status());
    }
}
