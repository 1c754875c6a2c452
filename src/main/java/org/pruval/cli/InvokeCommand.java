package org.pruval.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.pruval.function.Functions;
import org.pruval.function.Workspace;
import org.pruval.input.InputFile;
import org.pruval.input.LocalInputs;
import org.pruval.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "invoke", description = "Calls one function, and prints its answer as JSON.")
public class InvokeCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "FUNCTION",
            description = "ingest, calibrate, weigh, price, estimate, market-risk, ava, report or value.")
    String function = "";

    @Parameters(index = "1", paramLabel = "REQUEST.json", description = "The request; - reads standard input.")
    String request = "";

    @Mixin
    StoreOption store = new StoreOption();

    private final Workspace workspace;
    private final Functions functions;

    @Inject
    public InvokeCommand(Workspace workspace, Functions functions) {
        this.workspace = workspace;
        this.functions = functions;
    }

    @Override
    public Integer call() throws IOException {
        workspace.useLocally(store.location, Console.progress());
        InputFile json = request.equals("-")
                ? new InputFile("standard input", System.in.readAllBytes())
                : LocalInputs.file(request, Path.of(request), "Name a JSON file that holds the request.");
        Console.json(Json.pretty(functions.invoke(function, json)));
        return Main.COMPLETE;
    }
}
