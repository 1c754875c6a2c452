package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.report.table.Format;
import org.pruval.result.Result;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.MovementResult;

/** The first page's sentences on the total. They name no setting, code or parameter. */
public final class Headlines {
    private Headlines() {}

    public static String meaning(Result result) {
        return result.ava().simplified() != null
                ? "Under the simplified approach the AVA is a fixed share of the positions that the bank holds at fair value."
                : "The AVA is the gap between the positions' fair values and the prices at which the bank is 90% sure that it could exit them, after the law's relief for diversification.";
    }

    /** With a space before it; empty if the capital figures are not given. */
    public static String capital(Result result) {
        double total = requireNonNull(result.ava().total());
        Double cet1 = result.institution().cet1();
        Double exposure = result.institution().riskExposure();
        if (exposure == null) {
            return cet1 == null ? "" : " The deduction is " + Format.PERCENT.text(total / cet1) + " of CET1 capital.";
        }
        String lowers = " The deduction lowers the CET1 ratio by " + points(total / exposure);
        if (cet1 == null) {
            return lowers + ".";
        }
        String before = Format.PERCENT.text(cet1 / exposure);
        String after = Format.PERCENT.text((cet1 - total) / exposure);
        return lowers + (before.equals(after) ? ", which leaves it at about " : ", from " + before + " to ") + after
                + ".";
    }

    private static String points(double share) {
        return (share < 5e-6 ? "under 0.1" : Text.format("%,.1f", 1e4 * share)) + " basis points";
    }

    public static String cause(Result result) {
        MovementResult movement = result.movement();
        if (movement == null) {
            return "No earlier run was given, so the figure has nothing to be compared with." + largest(result);
        }
        Format money = Format.money(result);
        MovementResult.Change change = movement.total();
        // The result has an amended row of the adjustments file under market.
        double judged = underMarket(result, movement, line -> line.basis() == Assessment.Basis.EXPERT);
        double own = underMarket(result, movement, line -> line.basis() != Assessment.Basis.EXPERT && adjustment(line));
        boolean sameDay = movement.previousDate().equals(result.valuationDate());
        List<String> causes = Stream.of(
                        Map.entry("new trades", change.newTrades()),
                        Map.entry("trades that ended", change.endedTrades()),
                        Map.entry("trades that were changed", change.changedTrades()),
                        Map.entry(
                                sameDay ? "new or corrected market data" : "market moves",
                                change.market() - judged - own),
                        Map.entry("revised expert judgements", judged),
                        Map.entry("other revised figures of the bank's own", own),
                        Map.entry("changes of method", change.settings()))
                .filter(cause -> Wording.shows(money, cause.getValue()))
                .sorted(Comparator.comparingDouble(cause -> -Math.abs(cause.getValue())))
                .map(cause -> cause.getKey()
                        + (cause.getValue() > 0 ? " added " : " took off ")
                        + money.text(Math.abs(cause.getValue())))
                .toList();
        String largestMove = movement.lines().stream()
                .max(Comparator.comparingDouble(line -> Math.abs(line.size())))
                .filter(line -> Wording.shows(money, line.size()))
                .map(line -> " The largest single move is in " + Wording.line(line.id())
                        + Wording.move(money, line.size()) + ".")
                .orElse("");
        String still =
                largestMove.isEmpty() ? ", and nothing has moved it since." : ", and the moves of its parts cancel.";
        return "The total was " + result.currency() + " " + money.text(change.previous()) + " on "
                + movement.previousDate()
                + (causes.isEmpty() ? still : ". Since then, " + Wording.list(causes) + ".")
                + largestMove;
    }

    /** What the result has under market for these lines, of those that rest on no prices. */
    private static double underMarket(Result result, MovementResult movement, Predicate<AssessmentResult> which) {
        Set<String> keys = result.avaLines().stream()
                .map(AvaLineResult::exposure)
                .filter(line -> line.detail().levels() == null && which.test(line))
                .map(AssessmentResult::key)
                .collect(Collectors.toSet());
        return movement.lines().stream()
                .filter(line -> keys.contains(line.id()))
                .mapToDouble(MovementResult.Change::market)
                .sum();
    }

    /** A row of the adjustments file is named after its category. */
    private static boolean adjustment(AssessmentResult line) {
        return !line.parts().isEmpty()
                && line.parts().get(0).id().startsWith(line.category().key(""));
    }

    private static String largest(Result result) {
        return ValuationTables.ranked(result.avaLines()).stream()
                .findFirst()
                .filter(line -> line.total() > 0 && result.avaLines().size() > 1)
                .map(line -> " Its largest single part is "
                        + Wording.line(line.exposure().key()) + ", at "
                        + Format.money(result).text(line.total())
                        + (line.operationalRisk() > 0 ? " with its operational risk." : "."))
                .orElse("");
    }
}
