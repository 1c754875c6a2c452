package org.pruval.cli;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.Callable;
import org.eclipse.microprofile.config.ConfigProvider;
import org.pruval.base.BadInputException;
import org.pruval.http.Gate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serves the functions over HTTP: POST /FUNCTION with its request as JSON.")
public class ServeCommand implements Callable<Integer> {
    private static final int SHORTEST_TOKEN = 16;

    @Option(
            names = "--host",
            description = "Default: 127.0.0.1. Any address but loopback needs a token in PRUVAL_TOKEN.")
    String host = "127.0.0.1";

    @Option(names = "--port", description = "Default: 8080; 0 takes a free one.")
    int port = 8080;

    @Mixin
    StoreOption store = new StoreOption();

    /** Quarkus opens its port before any command runs, so the options become its settings first. */
    static void configure(String[] arguments) {
        ServeCommand command = new ServeCommand();
        try {
            new CommandLine(command).setExpandAtFiles(false).parseArgs(arguments);
        } catch (CommandLine.ParameterException helpOrMistake) {
            // No port is opened, and the real parser answers.
            return;
        }
        String token = requireNonNullElse(System.getenv("PRUVAL_TOKEN"), "");
        if ((!Gate.isLoopback(command.host) || !token.isEmpty()) && token.length() < SHORTEST_TOKEN) {
            throw new BadInputException(
                    "no-token",
                    "serving on " + command.host + " needs a token. Set PRUVAL_TOKEN to a secret of at least "
                            + SHORTEST_TOKEN + " characters.");
        }
        try (ServerSocket probe = new ServerSocket(command.port, 0, InetAddress.getByName(command.host))) {
            System.setProperty("quarkus.http.port", String.valueOf(probe.getLocalPort()));
        } catch (IOException | IllegalArgumentException unusable) {
            throw new BadInputException(
                    "bad-address",
                    "cannot listen on " + command.host + ", port " + command.port + " (" + unusable.getMessage()
                            + "). Choose another.");
        }
        System.setProperty("quarkus.http.host-enabled", "true");
        System.setProperty("quarkus.http.host", command.host);
        if (command.store.location != null) {
            System.setProperty("pruval.store", command.store.location);
        }
    }

    @Override
    public Integer call() {
        String address = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        Console.OUT.println("Listening on http://" + address + ":"
                + ConfigProvider.getConfig().getValue("quarkus.http.port", String.class));
        Quarkus.waitForExit();
        return Main.COMPLETE;
    }
}
