package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Shocks;
import org.pruval.result.Result;
import org.pruval.testing.Banks;
import org.pruval.testing.Runs;

/** Seeded damage to one row of a clean bank: each run gives the clean total, or names the damage. */
class DamagedBankTest {
    private static final LocalDate TODAY = LocalDate.of(2026, 3, 31);

    /** By seed. Each bank takes every kind of damage. */
    private static final Map<Integer, Double> CLEAN_TOTALS = new ConcurrentHashMap<>();

    /** @param column the one that is renamed or misdated; -1 drops the row */
    private record Damage(String file, int column) {}

    /** Three desks. Each has a sensitivity to a priced input, one that is reduced to another, and a reserve. */
    private static Map<String, List<String>> bank(Random random) {
        Map<String, List<String>> files = new LinkedHashMap<>();
        BiConsumer<String, String> add = (file, row) ->
                files.computeIfAbsent(file, key -> new ArrayList<>()).add(row);
        add.accept("positions", "id,product,treatment,risk_category,fair_value");
        add.accept("sensitivities", "exposure,input,sensitivity,risk_category,reduce_to");
        add.accept("inputs", "input,contributor,fair,value,spread");
        add.accept("inputHistory", "input,date,level");
        add.accept("reserves", "id,category,risk_category,amount");
        add.accept("adjustments", "id,category,risk_category,amount,reason");
        int contributors = 3 + random.nextInt(5);
        for (String desk : List.of("rates", "bonds", "loans")) {
            add.accept("positions", desk + ",swaps,external,credit," + random.nextInt(1_000_000));
            for (String input : List.of(desk + " 2y", desk + " 10y")) {

                for (int each = 0; each < contributors; each++) {
                    add.accept(
                            "inputs",
                            Text.format(
                                    "%s,bank %d,100,%.3f,%.3f",
                                    input,
                                    each,
                                    99 + 2.0 * each / contributors - random.nextDouble(0.2),
                                    1 + random.nextDouble()));
                }
            }
            add.accept("sensitivities", Text.format("%1$s,%1$s 2y,%2$d,credit,", desk, 1000 + random.nextInt(9000)));
            add.accept("sensitivities", Text.format("%1$s,%1$s 9y,500,credit,%1$s 10y", desk));
            add.accept("reserves", desk + " 2y,close-out-costs,credit,300");
            Stream.iterate(TODAY, day -> day.minusDays(1))
                    .filter(day -> !Schedule.isWeekend(day))
                    .limit(101)
                    .forEach(day -> {
                        double level = random.nextGaussian();
                        add.accept("inputHistory", Text.format("%s 10y,%s,%.4f", desk, day, level));
                        add.accept("inputHistory", Text.format("%s 9y,%s,%.4f", desk, day, 0.9 * level));
                    });
        }
        add.accept("positions", "stakes,shares,external,equities,70000");
        add.accept("adjustments", "stakes,market-price-uncertainty,equities,900,a view");
        add.accept("adjustments", "stakes,close-out-costs,equities,400,a view");
        return files;
    }

    private static Result run(Path root, Map<String, List<String>> files) throws IOException {
        return Banks.of(
                        root,
                        String.join("\n", files.get("positions")),
                        files.entrySet().stream()
                                .skip(1)
                                .flatMap(file -> Stream.of(file.getKey(), String.join("\n", file.getValue())))
                                .toArray(String[]::new))
                .result();
    }

    private static double cleanTotal(int seed, Path root, Map<String, List<String>> files) throws IOException {
        if (!CLEAN_TOTALS.containsKey(seed)) {
            Result clean = run(root, files);
            assertThat(clean.problems()).isEmpty();
            CLEAN_TOTALS.put(seed, clean.ava().total());
        }
        return CLEAN_TOTALS.get(seed);
    }

    /**
     * A dropped row can be named only while another file still speaks of it. So a dropped reserve, which only raises the
     * total, is not tried, and no two sensitivities here share an input.
     */
    private static Stream<Arguments> trials() {
        return Stream.of(
                        new Damage("positions", -1),
                        new Damage("positions", 0),
                        new Damage("sensitivities", -1),
                        new Damage("sensitivities", 0),
                        new Damage("sensitivities", 1),
                        new Damage("inputs", -1),
                        new Damage("inputs", 0),
                        new Damage("inputHistory", -1),
                        new Damage("inputHistory", 0),
                        new Damage("inputHistory", 1),
                        new Damage("adjustments", -1),
                        new Damage("adjustments", 0),
                        new Damage("reserves", 0))
                .flatMap(damage -> IntStream.range(0, Integer.getInteger("trials", 8))
                        .mapToObj(seed -> Arguments.of(damage, seed)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void theTotalIsCleanOrTheDamageIsNamed(Damage damage, int seed, @TempDir Path root) throws IOException {
        Random random = new Random(Shocks.key(seed, damage.toString().hashCode()));
        Map<String, List<String>> files = bank(new Random(Shocks.key(seed, 0)));
        double clean = cleanTotal(seed, root, files);

        List<String> rows = files.get(damage.file());
        int row = 1 + random.nextInt(rows.size() - 1);
        String[] cells = rows.remove(row).split(",", -1);
        String name = cells[damage.file().equals("sensitivities") && damage.column() != 0 ? 1 : 0];
        if (damage.column() >= 0) {
            String cell = cells[damage.column()];
            cells[damage.column()] = cell.matches("[\\d-]+")
                    ? LocalDate.parse(cell)
                            .plusDays(random.nextBoolean() ? 1 + random.nextInt(40) : -365)
                            .toString()
                    : cell + "x";
            rows.add(row, String.join(",", cells));
        }
        try {
            Result damaged = run(root, files);
            if (Math.abs(damaged.ava().total() - clean) > 1e-6 || damage.file().equals("positions")) {
                assertThat(Runs.text(damaged.problems())).contains(name);
            }
        } catch (BadInputException refused) {
            assertThat(refused.getMessage()).contains(name);
        }
    }
}
