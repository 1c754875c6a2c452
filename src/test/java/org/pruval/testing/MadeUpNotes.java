package org.pruval.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.InputFile;
import org.pruval.input.LocalInputs;
import org.pruval.input.history.HistoryReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.History;

/** A seeded book of notes on the S&P 500, the Nasdaq-100 and the Russell 2000, on their real chains and histories of 12 December 2022. */
public final class MadeUpNotes {
    public static final LocalDate TODAY = LocalDate.of(2022, 12, 12);
    private static final List<String> NAMES = List.of("NDX", "RUT", "SPX");

    private final Random random = new Random(19);
    private final Map<String, History> closes = new HashMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder positions = new StringBuilder("id,product,term_sheet,notional,quantity,exposure\n");

    private MadeUpNotes() {}

    public static String run() {
        StringBuilder run = new StringBuilder(
                "valuationDate: 2022-12-12\npositions: positions.csv\ntermSheets: notes.yaml\nunderlyings:\n");
        for (String name : NAMES) {
            String file = name.toLowerCase(Locale.ROOT);
            run.append(Text.format(
                    "  %s: {quotes: %s, history: %s, calendar: NYSE}\n",
                    name, Shared.path("market/options/" + file + "_2022-12-12_cboe.csv"), history(name)));
        }
        return run
                + "correlations:\n  - {between: [NDX, RUT], spread: 0.04}\n  - {between: [NDX, SPX], spread: 0.03}\n  - {between: [RUT, SPX], spread: 0.04}\n";
    }

    private static Path history(String name) {
        return Shared.path("market/history/"
                + (name.equals("RUT") ? "rut_yfinance.csv" : name.toLowerCase(Locale.ROOT) + "_stooq.csv"));
    }

    /**
     * All are issued, in one exposure for each kind.
     *
     * @param alike all are new three-year notes on the three indices; else they differ in age, life and underlyings
     */
    public static Runs write(Runs runs, int count, boolean alike) throws IOException {
        runs.write("run.yaml", run());
        MadeUpNotes book = new MadeUpNotes();
        RunFile run = new RunFiles(new LocalInputs(runs.folder), Runs.VALIDATOR).run;
        for (String name : NAMES) {
            HistoryReader.Read read = HistoryReader.prices(
                            new InputFile(name + ".csv", Files.readAllBytes(history(name))), run, new Problems())
                    .orElseThrow();
            book.closes.put(name, new History(read.history().dates(), read.quoted()));
        }
        IntStream.rangeClosed(1, count).forEach(number -> book.add(number, alike));
        return runs.write("notes.yaml", book.sheets.toString()).write("positions.csv", book.positions.toString());
    }

    private void add(int number, boolean alike) {
        int kind = number % 5;
        List<String> names =
                alike || number % 10 < 7 ? NAMES : number % 10 < 9 ? List.of("RUT", "SPX") : List.of("SPX");
        History days = closes.get("SPX");
        // An old note was struck in January, above every later close, so it has not been called.
        LocalDate struck = days.dates()
                .get(
                        alike || random.nextBoolean()
                                ? days.size() - 1 - random.nextInt(19)
                                : days.floor(LocalDate.of(2022, 1, 3).plusDays(random.nextInt(15))));
        int life = alike ? 36 : new int[] {18, 24, 36, 36, 48}[random.nextInt(5)];
        int months = kind == 3 || random.nextInt(4) == 0 ? 1 : 3;
        int dates = life / months;
        double coupon = (0.07 + 0.0025 * random.nextInt(21)) * months / 12;
        double barrier = 0.6 + 0.05 * random.nextInt(4);
        IntFunction<String> list = style -> IntStream.range(0, dates)
                .mapToObj(i -> Text.format("%.4f", style == 0 ? 1 - 0.2 * i / (dates - 1) : coupon * (i + 1)))
                .collect(Collectors.joining(", ", "[", "]"));
        String terms = switch (kind) {
            case 0 ->
                Text.format(
                        "coupon: {amount: %.5f, barrier: %.2f}, call: {by: level, levels: 1, from: 2}, knockIn: {level: 0.6}",
                        coupon, barrier);
            case 1 ->
                Text.format(
                        "coupon: {amount: %.5f, barrier: %.2f, memory: true}, call: {by: level, levels: 1}, knockIn: {level: %.2f}",
                        coupon, barrier, barrier);
            case 2 ->
                Text.format(
                        "call: {by: level, levels: %s, premiums: %s}, knockIn: {level: 0.55, monitoring: daily}",
                        list.apply(0), list.apply(1));
            case 3 ->
                Text.format(
                        "coupon: {amount: %.5f, barrier: %.2f}, call: {by: issuer, from: 6}, knockIn: {level: 0.6}",
                        coupon, barrier);
            default ->
                Text.format(
                        "coupon: {amount: %.5f}, knockIn: {level: %.2f, monitoring: continuous}, state: {knockedIn: %s}",
                        0.7 * coupon,
                        barrier,
                        names.stream()
                                .map(name ->
                                        closes.get(name).between(struck, TODAY).values())
                                .anyMatch(path -> StatUtils.min(path) < barrier * path[0]));
        };
        String id = Text.format("N-%04d", number);
        sheets.append(Text.format(
                "%s: {initial: {%s}, strikeDate: %s, observations: {first: %s, last: %s, months: %d}, payments: {lag: 3}, fundingSpread: 0.006, %s}\n",
                id,
                names.stream()
                        .map(name -> Text.format(
                                "%s: %.2f",
                                name, closes.get(name).values()[closes.get(name).floor(struck)]))
                        .collect(Collectors.joining(", ")),
                struck,
                struck.plusMonths(months),
                struck.plusMonths(life),
                months,
                terms));
        positions.append(Text.format(
                "%s,autocallable,%s,%d,-1,%s\n",
                id,
                id,
                1_000_000 * (1 + random.nextInt(5)),
                List.of("Phoenix", "Memory", "Step-down", "Callable", "Reverse convertible")
                        .get(kind)));
    }
}
