package org.pruval.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.marketrisk.MarketRisk;
import org.pruval.report.BookTables;
import org.pruval.report.MarketRiskSection;
import org.pruval.report.PosteriorSection;
import org.pruval.report.TextTable;
import org.pruval.report.ValuationTables;
import org.pruval.report.Wording;
import org.pruval.result.Result;
import org.pruval.run.Layout;
import org.pruval.run.Outcome;
import org.pruval.store.RunFolder;

/** A finished run, for the terminal. */
final class Summary {
    private static final int MOST_ROWS = 20;

    private Summary() {}

    /** Returns the exit status. */
    static int print(RunFolder folder, boolean json) {
        Outcome outcome = folder.load(Layout.OUTCOME);
        Result result = outcome.result(folder);
        problems(result.problems());
        if (json) {
            Console.json(outcome.json(folder));
        } else {
            figures(result);
            Stream.concat(
                            Stream.of(Layout.PDF, Layout.WORKBOOK, Layout.RESULT),
                            folder.names().stream().filter(name -> name.startsWith(Layout.XBRL)))
                    .map(folder::locate)
                    .forEach(Console.OUT::println);
        }
        return result.status() == Result.Status.COMPLETE ? Main.COMPLETE : Main.INCOMPLETE;
    }

    static void problems(List<Problem> problems) {
        Console.problems(problems.subList(0, Math.min(MOST_ROWS, problems.size())));
        if (problems.size() > MOST_ROWS) {
            Console.ERR.println("The reports list " + Text.count(problems.size() - MOST_ROWS, "more problem") + ".");
        }
    }

    private static void figures(Result result) {
        PrintStream out = Console.OUT;
        out.println("\nRun " + result.runId() + ": " + Wording.status(result) + "\n");
        if (result.settings().estimation() != null) {
            out.println(TextTable.of(PosteriorSection.ranking(result)));
        }
        MarketRisk risk = result.marketRisk();
        if (risk != null) {
            Stream.of(MarketRiskSection.measures(result, risk), MarketRiskSection.backtests(risk))
                    .filter(table -> !table.rows().isEmpty())
                    .map(TextTable::of)
                    .forEach(out::println);
        }
        if (!result.hasValuation()) {
            return;
        }
        if (!result.exposures().isEmpty()) {
            out.println("Model risk, by exposure\n" + TextTable.of(BookTables.largestExposures(result, MOST_ROWS)));
        }
        out.println(TextTable.of(ValuationTables.categories(result)));
        out.println("Total AVA: " + Wording.total(result) + "\n");
    }
}
