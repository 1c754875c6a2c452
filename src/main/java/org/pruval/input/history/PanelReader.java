package org.pruval.input.history;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.estimation.VolPanel;
import org.pruval.input.InputFile;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.market.Curve;

/** Reads a panel of implied volatilities: one row for each day, tenor and moneyness. */
final class PanelReader {
    private static final Columns PANEL = new Columns(
            List.of("date", "spot", "days", "moneyness", "implied_vol"),
            List.of("spot", "days", "moneyness", "implied_vol", "bid", "ask", "volume"),
            List.of("date"),
            List.of(),
            Map.of("iv", "impliedvol", "impliedvolatility", "impliedvol", "tenor", "days"));
    private static final int MOST_OPTIONS = 200;

    private record Key(double days, double moneyness) {
        static final Comparator<Key> ORDER =
                Comparator.comparingDouble(Key::days).thenComparingDouble(Key::moneyness);
    }

    private record Entry(
            int row,
            double spot,
            double vol,
            @Nullable Double spread,
            @Nullable Double volume) {}

    private PanelReader() {}

    static Optional<VolPanel> read(InputFile file, Curve carry, RunFile run, Problems all) {
        int before = all.errorCount();
        NavigableMap<LocalDate, Map<Key, Entry>> byDate = new TreeMap<>();
        PANEL.rows(file, run.tables(), all).forEach(row -> add(row, byDate));
        if (all.errorCount() > before) {
            return Optional.empty();
        }
        Problems problems = all.at(file.name(), null);
        List<Key> keys = byDate.values().stream()
                .flatMap(day -> day.keySet().stream())
                .distinct()
                .sorted(Key.ORDER)
                .toList();
        List<LocalDate> partial = byDate.keySet().stream()
                .filter(date -> requireNonNull(byDate.get(date)).size() < keys.size())
                .toList();
        if (keys.isEmpty()) {
            problems.error("no-rows", "no row has an implied_vol. Give them.");
            return Optional.empty();
        }
        if (!partial.isEmpty()) {
            Map<Key, Entry> first = requireNonNull(byDate.get(partial.get(0)));
            Key absent = keys.stream()
                    .filter(key -> !first.containsKey(key))
                    .findFirst()
                    .orElseThrow();
            String found = Text.format(
                    "%,d of %,d days lack an option, such as %s days at moneyness %s on %s.",
                    partial.size(),
                    byDate.size(),
                    Text.number(absent.days()),
                    Text.number(absent.moneyness()),
                    partial.get(0));
            if (2 * partial.size() > byDate.size()) {
                problems.error(
                        "panel-gap",
                        found
                                + " A panel has the same tenors and moneyness on every day: correct it, or give a folder of chains.");
                return Optional.empty();
            }
            problems.warning("panel-gap", found + " Those days are not used.");
            partial.forEach(byDate::remove);
        }
        if (keys.size() > MOST_OPTIONS) {
            problems.error(
                    "too-large",
                    "the panel has " + keys.size() + " options a day, and the limit is " + MOST_OPTIONS
                            + ". Keep fewer.");
            return Optional.empty();
        }
        return Optional.of(new VolPanel(
                keys.stream()
                        .map(key -> VolPanel.Option.of(key.days() / 365, key.moneyness(), carry))
                        .toList(),
                byDate.entrySet().stream()
                        .map(day -> day(
                                day.getKey(),
                                keys.stream().map(day.getValue()::get).toList()))
                        .toList()));
    }

    private static VolPanel.Day day(LocalDate date, List<Entry> entries) {
        Function<Function<Entry, @Nullable Double>, double[]> whole =
                cell -> entries.stream().map(cell).anyMatch(Objects::isNull)
                        ? new double[0]
                        : entries.stream()
                                .mapToDouble(entry -> requireNonNull(cell.apply(entry)))
                                .toArray();
        return new VolPanel.Day(
                date,
                entries.get(0).spot(),
                whole.apply(Entry::vol),
                whole.apply(entry -> entry.spread()),
                whole.apply(entry -> entry.volume()));
    }

    private static void add(Row row, Map<LocalDate, Map<Key, Entry>> byDate) {
        row.required("date", "the day of the quote");
        LocalDate date = row.date("date");
        double spot = row.between("spot", 1e-9, 1e12, "a positive number");
        Key key = new Key(
                row.between("days", 1, 3660, "the calendar days to expiry, from 1 to 3660"),
                row.between("moneyness", 0.3, 3, "strike over spot, such as 0.95"));
        if (row.lacks("implied_vol") || date == null) {
            return;
        }
        Double bid = row.decimal("bid");
        Double ask = row.decimal("ask");
        Entry entry = new Entry(
                row.number(),
                spot,
                row.between("implied_vol", 0.005, 4, "a decimal: write 25% as 0.25"),
                bid == null || ask == null ? null : 2 * (ask - bid) / (ask + bid),
                row.decimal("volume"));
        if (bid != null && ask != null && !(bid >= 0 && ask > bid)) {
            row.problems.error("bad-value", "the bid is negative, or not below the ask. Correct them, or clear both.");
        }
        if (row.problems.failed()) {
            return;
        }
        Map<Key, Entry> day = byDate.computeIfAbsent(date, each -> new LinkedHashMap<>());
        Entry same = day.putIfAbsent(key, entry);
        Entry first = day.values().iterator().next();
        if (same != null) {
            row.problems.error(
                    "duplicate-quote", "row " + same.row() + " has the same date, days and moneyness. Keep one.");
        } else if (Math.abs(first.spot() / spot - 1) > 1e-3) {
            row.problems.error(
                    "bad-value", "row " + first.row() + " has another spot for " + date + ". Give one for the day.");
        }
    }
}
