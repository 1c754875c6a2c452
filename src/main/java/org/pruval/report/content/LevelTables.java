package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.prudent.Category;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.result.ava.AssessmentResult.InputLevels;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.RulesResult;
import org.pruval.spool.IdMap;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** The workbook's way from prices and spreads to the gap of a line of price uncertainty or close-out costs, and the rows behind each line. */
public final class LevelTables {
    public static final String NAME = "Input levels";
    public static final String PARTS = "Behind the lines";

    /** Of a line: a column each, and a row each. */
    private static final int MOST_PRICES = 60;

    private static final int MOST_PARTS = 25;

    static final Format LEVEL = Format.number(6);

    private LevelTables() {}

    private static List<AssessmentResult> lines(Result result) {
        return ValuationTables.ranked(result.avaLines()).stream()
                .map(AvaLineResult::exposure)
                .filter(line ->
                        line.category().feedsOperationalRisk() && line.detail().levels() != null && line.gap() != 0)
                .filter(line -> levels(line).fair() != levels(line).prudent()
                        && levels(line).sample().length <= MOST_PRICES)
                .toList();
    }

    /** Counted from 1, by the line's key. */
    static Map<String, Integer> rows(Result result) {
        Map<String, Integer> rows = new HashMap<>();
        lines(result).forEach(line -> rows.put(line.key(), rows.size() + 1));
        return rows;
    }

    private static InputLevels levels(AssessmentResult line) {
        return requireNonNull(line.detail().levels());
    }

    static double sensitivity(AssessmentResult line) {
        return line.gap() / (levels(line).fair() - levels(line).prudent());
    }

    public static Table levels(Result result) {
        List<AssessmentResult> lines = lines(result);
        Table.Builder<AssessmentResult> table = Table.of(
                        NAME,
                        "The gap, in " + result.currency()
                                + ", is the net sensitivity times the fair less the prudent level. That level is a point of the prices on the right or, "
                                + "for close-out costs, the fair level moved by half of a point of the spreads, which then stand in their place. Levels are in the unit of their file. Change a price, and the total follows. A level that comes from a proxy is a constant.",
                        lines)
                .text("Line", AssessmentResult::key)
                .column(
                        "Gap",
                        Format.money(result),
                        line -> new Table.Formula("{Net sensitivity}*({Fair level}-{Prudent level})", line.gap()))
                .column("Net sensitivity", Format.PRICE, LevelTables::sensitivity)
                .column("Fair level", LEVEL, line -> levels(line).fair())
                .column(
                        "Prudent level",
                        LEVEL,
                        line -> prudent(line, result.rules().rates()))
                .text(
                        "From",
                        line -> levels(line).file() == null
                                ? "the run file"
                                : levels(line).file() + ": "
                                        + Wording.numbers(levels(line).rows()));
        IntStream.range(
                        0,
                        lines.stream()
                                .mapToInt(line -> levels(line).sample().length)
                                .max()
                                .orElse(0))
                .forEach(i -> table.column(
                        "Price " + (i + 1),
                        LEVEL,
                        line -> i < levels(line).sample().length ? levels(line).sample()[i] : null));
        return table.build();
    }

    /** Excel has no function for Hyndman and Fan's fifth quantile, so it is spelt out between two order statistics. */
    private static Object prudent(AssessmentResult line, RulesResult.Rates rates) {
        InputLevels levels = levels(line);
        int count = levels.sample().length;
        if (count == 0) {
            return levels.prudent();
        }
        boolean closeOut = line.category() == Category.CLOSE_OUT_COSTS;
        double side = Math.signum(sensitivity(line));
        double point = closeOut || side < 0 ? rates.certainty() : 1 - rates.certainty();
        double quantile = PriceUncertainty.quantile(levels.sample(), point);
        double level = closeOut ? levels.fair() - side * rates.shareOfSpread() * quantile : quantile;
        if (Math.abs(level - levels.prudent()) > 1e-7 * Math.abs(levels.fair() - levels.prudent())) {
            return levels.prudent();
        }
        double rank = Math.max(1, Math.min(count, count * point + 0.5));
        int below = (int) rank;
        String between = Text.format(
                "%1$s*SMALL(%3$s,%4$d)+%2$s*SMALL(%3$s,%5$d)",
                Text.number(1 - (rank - below)),
                Text.number(rank - below),
                "{Price 1}:{Price " + count + "}",
                below,
                Math.min(count, below + 1));
        return new Table.Formula(
                closeOut
                        ? "{Fair level}-SIGN({Net sensitivity})*" + Text.number(rates.shareOfSpread()) + "*(" + between
                                + ")"
                        : between,
                levels.prudent());
    }

    /** @param share of the line's AVA; a hedge's is negative */
    public record Behind(
            String line,
            String id,
            String file,
            int row,
            @Nullable Double share) {}

    /** The position or exposure that a part is of. A sensitivity's id ends in its input, and an adjustment's starts with its category. */
    public static String holder(String part) {
        return part.replaceFirst("(?s) / .*", "").replaceFirst("^[a-z-]+: ", "");
    }

    /** The largest first. A position's several exposures to one input are added. */
    public static List<Behind> behind(AssessmentResult line) {
        double sum = line.parts().stream()
                .mapToDouble(AssessmentResult.Source::weight)
                .sum();
        Ids files = new Ids();
        Map<String, AssessmentResult.Source> rows = new IdMap<>();
        line.parts()
                .forEach(part -> rows.merge(
                        files.numbered(part.file()) + " " + part.row() + " " + part.id(),
                        part,
                        (one, same) -> new AssessmentResult.Source(
                                one.id(), one.file(), one.row(), one.weight() + same.weight(), one.terms())));
        return Spool.first(
                        rows.values().stream(),
                        Comparator.comparingDouble(part -> -Math.abs(part.weight())),
                        MOST_PARTS)
                .stream()
                .map(part -> new Behind(
                        line.key(), part.id(), part.file(), part.row(), sum == 0 ? null : part.weight() / sum))
                .toList();
    }

    public static Table parts(Result result) {
        return Table.of(
                        PARTS,
                        "The positions, or the rows of the bank's files, behind each AVA line: at most its "
                                + MOST_PARTS
                                + " largest. The sheet Origins lists their rows, and result.json has all. A hedge has a negative share.",
                        ValuationTables.ranked(result.avaLines()).stream()
                                .limit(Table.LONG)
                                .flatMap(line -> behind(line.exposure()).stream())
                                .toList())
                .text("Line", Behind::line)
                .text("Position or row", Behind::id)
                .text("File", Behind::file)
                .column("Row", Format.FREE, Behind::row)
                .column("Share", Format.PERCENT, Behind::share)
                .build();
    }
}
