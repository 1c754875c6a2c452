package org.pruval.cli;

import java.util.List;
import java.util.stream.Stream;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.report.TerminalReport;
import org.pruval.result.Result;
import org.pruval.run.Layout;
import org.pruval.run.Outcome;
import org.pruval.store.Blob;
import org.pruval.store.RunFolder;

/**
 * A finished run, for the terminal.
 *
 * @param blocks of text; none where the JSON is printed instead
 */
record Summary(List<Problem> problems, boolean json, List<String> blocks) {
    private static final int MOST_ROWS = 20;

    static Summary of(Result result, boolean json) {
        return new Summary(result.problems(), json, json ? List.of() : TerminalReport.of(result));
    }

    /** Returns the exit status. */
    static int print(RunFolder folder, boolean json) {
        return of(folder.load(Layout.OUTCOME).result(folder), json).show(folder);
    }

    /** The same for a result that has been read. */
    int show(RunFolder folder) {
        Outcome outcome = folder.load(Layout.OUTCOME);
        problems(problems);
        if (json) {
            try (Blob text = outcome.json(folder)) {
                Console.json(text);
            }
        } else {
            blocks.forEach(Console.OUT::println);
            Stream.concat(
                            Stream.of(Layout.PDF, Layout.WORKBOOK, Layout.RESULT),
                            folder.names().stream().filter(name -> name.startsWith(Layout.XBRL)))
                    .map(folder::locate)
                    .forEach(Console.OUT::println);
        }
        return Main.exitStatus(outcome.status());
    }

    static void problems(List<Problem> problems) {
        Console.problems(problems.subList(0, Math.min(MOST_ROWS, problems.size())));
        if (problems.size() > MOST_ROWS) {
            Console.ERR.println("The reports list " + Text.count(problems.size() - MOST_ROWS, "more problem") + ".");
        }
    }
}
