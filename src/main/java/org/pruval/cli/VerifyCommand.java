package org.pruval.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.function.Functions;
import org.pruval.function.Workspace;
import org.pruval.run.Layout;
import org.pruval.run.Manifest;
import org.pruval.run.RunId;
import org.pruval.run.ThisBuild;
import org.pruval.run.Verification;
import org.pruval.run.release.ReleaseRegister;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;
import org.pruval.store.Stores;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Checks a stored run against its hashes. It changes nothing.")
public class VerifyCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "RUN_FOLDER",
            description = "A run's folder, or a release's; it may be s3://bucket/prefix/runId.")
    String location = "";

    @Option(
            names = "--recompute",
            description = "Also repeat the run from its stored inputs, and compare every figure.")
    boolean recompute;

    private final Workspace workspace;
    private final Functions functions;

    @Inject
    public VerifyCommand(Workspace workspace, Functions functions) {
        this.workspace = workspace;
        this.functions = functions;
    }

    private static String whole(String location) {
        return location.startsWith(Stores.S3)
                ? location.replaceAll("/+$", "")
                : Path.of(location).toAbsolutePath().normalize().toString();
    }

    private static Store parent(String location) {
        return Stores.at(whole(location).substring(0, whole(location).lastIndexOf('/') + 1));
    }

    private static RunFolder folder(String location) {
        return new RunFolder(
                parent(location), whole(location).substring(whole(location).lastIndexOf('/') + 1));
    }

    /** @throws BadInputException unless this is the folder of a finished run */
    static RunFolder finished(String location) {
        RunFolder folder = folder(location);
        manifest(folder, location);
        return folder;
    }

    private static Manifest manifest(RunFolder folder, String location) {
        return Manifest.find(folder)
                .orElseThrow(() -> new BadInputException(
                        "not-a-run",
                        location + " has no " + Layout.MANIFEST
                                + ". Name the folder of a finished run, such as runs/RUN_ID."));
    }

    @Override
    public Integer call() throws IOException {
        RunFolder folder = folder(location);
        if (folder.find(ReleaseRegister.REPORTS).isPresent()) {
            List<String> faults = ReleaseRegister.damage(folder);
            Console.OUT.print(faults.isEmpty() ? "The released reports match their hashes.\n" : "");
            return report(faults);
        }
        Manifest manifest = manifest(folder, location);
        List<String> faults = Verification.damage(folder, manifest);
        if (faults.isEmpty()) {
            faults = new ReleaseRegister(parent(location), RunId.dateOf(manifest.runId()))
                    .damage(folder, folder.bytes(Layout.MANIFEST).orElseThrow());
        }
        if (faults.isEmpty()) {
            Console.OUT.println("Run " + manifest.runId() + ": all "
                    + Text.count(manifest.sha256().size(), "file") + " match their hashes.");
            faults = recompute ? repeat(folder) : faults;
        }
        return report(faults);
    }

    private static int report(List<String> faults) {
        faults.forEach(fault -> Console.ERR.println("error: " + fault + "."));
        return faults.isEmpty() ? Main.COMPLETE : Main.FAILED;
    }

    private List<String> repeat(RunFolder folder) throws IOException {
        Path scratch = Files.createTempDirectory("pruval-verify");
        try {
            workspace.useLocally(scratch.toString(), Console.progress());
            RunFolder again = workspace.folder(
                    functions.value(Verification.inputs(folder)).runId());
            List<String> differences = Verification.differences(folder, again);
            String build =
                    Verification.result(folder).build().equals(ThisBuild.BUILD) ? "the same build" : "another build";
            Console.OUT.println("Repeated from its stored inputs by " + build
                    + (differences.isEmpty() ? ": every figure agrees." : ": figures differ."));
            return differences;
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
