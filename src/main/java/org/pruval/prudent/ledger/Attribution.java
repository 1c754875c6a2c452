package org.pruval.prudent.ledger;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.kernel.Shocks;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.ledger.Movement.Change;
import org.pruval.spool.IdMap;
import org.pruval.spool.Ids;

/**
 * Splits each line's change by cause, with no revaluation. Settings that only weigh or aggregate are measured exactly, by
 * applying the old ones to today's figures. New, ended and changed trades take their shares of the line. What is left is
 * the market's, if the line's market data moved; else that of the other settings, if they changed; else it is the netting
 * of those trades, and goes to them. A line without such trades can still move by what other lines count for it, and that goes
 * to the trades of those.
 */
public final class Attribution {
    /**
     * What the movement needs of an AVA line.
     *
     * @param market a fingerprint of the market data behind it
     */
    public record Line(String key, double total, double reserve, double overlap, String market, List<Part> parts) {
        public static Line of(AvaLine line) {
            return new Line(
                    line.exposure().key(),
                    line.total(),
                    line.reserve(),
                    line.overlap(),
                    line.exposure().market(),
                    line.exposure().parts());
        }
    }

    /**
     * Of a line's new, ended and changed trades.
     *
     * @param pulls their weights in what is left over; 0 where there is no such trade
     */
    private record Trades(double[] shares, double[] pulls) {}

    private final Map<String, Line> before;
    private final Map<String, Line> asBefore;
    private final Map<String, Long> oldTerms;
    private final Map<String, Long> newTerms;
    private final Set<String> amendedIds = new Ids();
    private final boolean laterDate;
    private final boolean modelsChanged;

    /**
     * @param underOldSettings today's lines, under the earlier run's weighting and regulation settings
     * @param modelsChanged so did a setting that moves the prices themselves
     */
    public Attribution(List<Line> earlier, List<Line> underOldSettings, boolean laterDate, boolean modelsChanged) {
        this.before = byKey(earlier);
        this.asBefore = byKey(underOldSettings);
        this.oldTerms = terms(earlier);
        this.newTerms = terms(underOldSettings);
        newTerms.forEach((id, terms) -> {
            if (!oldTerms.getOrDefault(id, terms).equals(terms)) {
                amendedIds.add(id);
            }
        });
        this.laterDate = laterDate;
        this.modelsChanged = modelsChanged;
    }

    /** By line, the largest move first. */
    public List<Change> changes(List<Line> today) {
        Map<String, Line> now = byKey(today);
        Map<String, Trades> trades = new TreeMap<>();
        Stream.of(before, asBefore, now)
                .flatMap(lines -> lines.keySet().stream())
                .forEach(key -> trades.computeIfAbsent(key, line -> trades(before.get(line), asBefore.get(line))));
        double[] ofModels = trades.entrySet().stream()
                .filter(line -> line.getKey().startsWith(Category.MODEL_RISK.key("")))
                .map(line -> line.getValue().pulls())
                .reduce(new double[3], MathArrays::ebeAdd);
        return trades.entrySet().stream()
                .map(line -> change(line.getKey(), line.getValue(), ofModels, total(now.get(line.getKey()))))
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.size())))
                .toList();
    }

    public static Change sum(List<Change> changes) {
        return changes.stream().reduce(new Change("total", 0, 0, 0, 0, 0, 0, 0), Change::plus);
    }

    private Trades trades(@Nullable Line old, @Nullable Line today) {
        Predicate<Part> added = part -> !oldTerms.containsKey(part.id());
        Predicate<Part> ended = part -> !newTerms.containsKey(part.id());
        Predicate<Part> amended = part -> amendedIds.contains(part.id());
        double[] causes = {share(today, added), -share(old, ended), share(today, amended) - share(old, amended)};
        boolean[] present = {
            has(today, added),
            has(old, ended),
            has(today, amended)
                    || has(old, amended)
                    || (old != null && today != null && old.reserve() != today.reserve())
        };
        return new Trades(
                causes,
                IntStream.range(0, causes.length)
                        .mapToDouble(i -> present[i] ? Math.abs(causes[i]) + Double.MIN_NORMAL : 0)
                        .toArray());
    }

    /** @param ofModels the pulls on the lines of model risk, which is what counts a part of another line */
    private Change change(String key, Trades trades, double[] ofModels, double current) {
        Line old = before.get(key);
        Line today = asBefore.get(key);
        double[] causes = trades.shares().clone();
        double rest = total(today) - total(old) - StatUtils.sum(causes);
        boolean marketMoved =
                (old == null || today == null) ? laterDate : !old.market().equals(today.market());
        boolean overlapMoved = old != null && today != null && old.overlap() != today.overlap();
        double[] pulls = StatUtils.sum(trades.pulls()) == 0 && overlapMoved ? ofModels : trades.pulls();
        double market = 0;
        double settings = current - total(today);
        if (!marketMoved && modelsChanged) {
            settings += rest;
        } else if (marketMoved || StatUtils.sum(pulls) == 0) {
            market = rest;
        } else {
            Arrays.setAll(causes, i -> causes[i] + rest * (pulls[i] / StatUtils.sum(pulls)));
        }
        return new Change(key, total(old), causes[0], causes[1], causes[2], market, settings, current);
    }

    private static double share(@Nullable Line line, Predicate<Part> which) {
        List<Part> parts = line == null ? List.of() : line.parts();
        ToDoubleFunction<Part> weight = parts.stream().mapToDouble(Part::weight).sum() == 0 ? part -> 1 : Part::weight;
        return total(line) == 0 || parts.isEmpty()
                ? 0
                : total(line)
                        * (parts.stream().filter(which).mapToDouble(weight).sum()
                                / parts.stream().mapToDouble(weight).sum());
    }

    private static boolean has(@Nullable Line line, Predicate<Part> which) {
        return line != null && line.parts().stream().anyMatch(which);
    }

    private static double total(@Nullable Line line) {
        return line == null ? 0 : line.total();
    }

    private static Map<String, Line> byKey(List<Line> lines) {
        return lines.stream().collect(Collectors.toMap(line -> line.key(), line -> line));
    }

    /** By id, a sum over its rows in any order: sensitivities may share an id, and a row is a part of several lines. */
    private static Map<String, Long> terms(List<Line> lines) {
        Map<String, Long> terms = new IdMap<>();
        Set<String> rows = new Ids();
        lines.stream()
                .flatMap(line -> line.parts().stream())
                .filter(part -> rows.add(part.id() + '\n' + part.file() + '\n' + part.row()))
                .forEach(part -> terms.merge(
                        part.id(), part.terms().chars().asLongStream().reduce(0, Shocks::key), Long::sum));
        return terms;
    }
}
