package org.pruval.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;
import org.pruval.base.BadInputException;
import org.pruval.base.Problem;
import org.pruval.base.StoreException;
import org.pruval.base.Text;
import org.pruval.result.Result;
import org.pruval.store.DamagedResultException;
import picocli.CommandLine;

/** Runs a command, and turns its failures into messages and the exit status. */
@QuarkusMain
@Singleton
public class Main implements QuarkusApplication {
    static final int COMPLETE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int INCOMPLETE = 3;

    private final CommandLine commandLine;

    @Inject
    public Main(CommandLine commandLine) {
        this.commandLine = commandLine;
    }

    public static void main(String... args) {
        try {
            if (args.length > 0 && args[0].equals("serve")) {
                ServeCommand.configure(Arrays.copyOfRange(args, 1, args.length));
            }
        } catch (BadInputException refused) {
            System.exit(explain(refused, args[0]));
        }
        Quarkus.run(Main.class, args);
    }

    @Override
    public int run(String... args) {
        try {
            return commandLine
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler(
                            (failure, command, parsed) -> explain(failure, command.getCommandName()))
                    .execute(args);
        } catch (OutOfMemoryError full) {
            Console.ERR.println(
                    "error: Java ran out of memory. Give it more, as with PRUVAL_JAVA_OPTS=-Xmx8g, and run again: finished steps are kept.");
            return FAILED;
        }
    }

    static int exitStatus(Result.Status status) {
        return status == Result.Status.COMPLETE ? COMPLETE : INCOMPLETE;
    }

    private static int explain(Exception failure, String command) {
        if (failure instanceof BadInputException bad) {
            Console.problems(bad.problems());
            long errors = bad.problems().stream()
                    .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                    .count();
            Console.ERR.println(Text.count(errors, "error") + ". Nothing was "
                    + (List.of("release", "withdraw", "seal", "stop", "explain").contains(command)
                            ? "changed."
                            : "valued."));
            return BAD_INPUT;
        }
        if (failure instanceof StoreException || failure instanceof DamagedResultException) {
            Console.ERR.println("error: " + failure.getMessage());
        } else {
            Console.ERR.println("error: pruval failed, through a fault of its own. Please report this:");
            failure.printStackTrace(Console.ERR);
        }
        return FAILED;
    }
}
