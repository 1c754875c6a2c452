package org.pruval.input.bank;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.position.BookingColumns;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.uncertainty.ExitPrices;
import org.pruval.prudent.uncertainty.PriceInput;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.prudent.uncertainty.Reduction;

/** Reads the rest of the bank's sensitivities, and assesses them against their inputs. */
final class SensitivitiesReader {
    private static final Columns SENSITIVITIES = new Columns(
            List.of("exposure", "input", "sensitivity"),
            List.of("sensitivity", "assets", "liabilities", "cet1_share"),
            List.of(),
            Columns.join(BookingColumns.SCOPE, List.of("source", "reduce_to")),
            Map.of(),
            List.of("curve"));

    /** Every input that a row is sensitive to, or is to be reduced to. */
    final Set<String> named = new TreeSet<>();

    final List<Completeness.Cover> covers = new ArrayList<>();
    private final RunFile run;
    private final PriceInputs inputs;
    private final VarianceTests tests;
    private final Problems problems;

    SensitivitiesReader(RunFile run, PriceInputs inputs, VarianceTests tests, Problems problems) {
        this.run = run;
        this.inputs = inputs;
        this.tests = tests;
        this.problems = problems;
    }

    /** @param experts the keys of the adjustments, which may stand in for an input that has too little data */
    List<Assessment> assess(InputFile file, Set<String> experts) {
        Map<String, List<Reduction.Move>> byExposure = new LinkedHashMap<>();
        for (Row row : SENSITIVITIES.rows(file, run.tables(), problems)) {
            String exposure = row.required("exposure", "the name of the portfolio or curve");
            String input = row.required("input", "a name from the inputs file");
            row.required("sensitivity", "the change in value for one unit of the input");
            double rate = BookingColumns.rate(row, run.reportCurrency(), run);
            double size = requireNonNullElse(row.decimal("sensitivity"), 0.0);
            Exposure sensitivity = new Exposure(
                    input,
                    BookingColumns.scopeAndSource(row),
                    new Part(exposure + " / " + input, file.name(), row.number(), size * rate, Part.fingerprint(size)),
                    BookingColumns.money(row, "assets", rate),
                    BookingColumns.money(row, "liabilities", rate));
            String target = requireNonNullElse(row.text("reduce_to"), input);
            named.addAll(List.of(input, target));
            if (!row.problems.failed()) {
                covers.add(new Completeness.Cover(
                        exposure, sensitivity.scope(), Completeness.NEEDED, sensitivity.part(), size == 0));
                byExposure
                        .computeIfAbsent(exposure, name -> new ArrayList<>())
                        .add(new Reduction.Move(sensitivity, target, row.text("curve")));
            }
        }
        List<Exposure> exposures = byExposure.entrySet().stream()
                .flatMap(entry -> Reduction.byCurve(entry.getValue()).stream()
                        .flatMap(curve -> tests.reduced(entry.getKey(), curve).stream()))
                .toList();
        Set<String> seen = new HashSet<>();
        exposures.stream()
                .filter(exposure -> seen.add(exposure.input()))
                .forEach(exposure -> requireData(exposure, experts));
        exposures.stream()
                .collect(Collectors.groupingBy(
                        exposure -> List.of(exposure.input(), exposure.scope()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(this::requireSide);
        return PriceUncertainty.assess(exposures, inputs::get, run.rules().rates());
    }

    private void requireSide(List<Exposure> netted) {
        Exposure first = netted.get(0);
        PriceInput input = inputs.get(first.input());
        double net = netted.stream()
                .mapToDouble(exposure -> exposure.part().weight())
                .sum();
        if (input.hasRange() && !input.certain() && !input.hasSide(net)) {
            problems.at(first.part().file(), first.part().row())
                    .about(first.input())
                    .error(
                            "exit-side",
                            "this exposure exits at the " + Names.of(ExitPrices.sideOf(net))
                                    + ", and its exit prices are of the other side. Give " + PriceInput.FEWEST_VALUES
                                    + " with that side in the inputs file, or a spread.");
        }
    }

    private void requireData(Exposure exposure, Set<String> experts) {
        PriceInput input = inputs.get(exposure.input());
        Problems row =
                problems.at(exposure.part().file(), exposure.part().row()).about(exposure.input());
        Predicate<Category> byExpert = category -> experts.contains(Names.of(category) + ": " + exposure.input());
        if (!inputs.has(exposure.input())
                && !(byExpert.test(Category.MARKET_PRICE_UNCERTAINTY) && byExpert.test(Category.CLOSE_OUT_COSTS))) {
            row.error(
                    "unknown-input",
                    "the inputs file does not have it. "
                            + inputs.nearest(exposure.input())
                                    .map(near -> "Did you mean '" + near + "'?")
                                    .orElse("Add it."));
            return;
        }
        if (!input.hasRange() && !byExpert.test(Category.MARKET_PRICE_UNCERTAINTY)) {
            row.error(
                    "too-little-data",
                    "it has fewer than " + PriceInput.FEWEST_VALUES
                            + " plausible values. Give more, or an expert's market-price-uncertainty with this id in the adjustments.");
        }
        if (!input.hasCloseOut() && !byExpert.test(Category.CLOSE_OUT_COSTS)) {
            row.error(
                    "too-little-data",
                    "it has no spread. Give one, or an expert's close-out-costs with this id in the adjustments.");
        }
    }
}
