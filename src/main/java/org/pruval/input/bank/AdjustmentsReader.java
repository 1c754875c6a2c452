package org.pruval.input.bank;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.InputFile;
import org.pruval.input.position.BookingColumns;
import org.pruval.input.position.OwnerColumns;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.prudent.Adjustment;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Assessment.Basis;
import org.pruval.prudent.Category;
import org.pruval.prudent.Concentration;
import org.pruval.prudent.Costs;
import org.pruval.prudent.Part;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Scope;
import org.pruval.prudent.ValueRange;

/** Reads the AVAs that come from the bank's own figures: an expert's amount, a range of values, or a category's formula. */
final class AdjustmentsReader {
    private static final Columns ADJUSTMENTS = new Columns(
            List.of("id", "category"),
            List.of(
                    "amount",
                    "fair_value",
                    "prudent_value",
                    "expected_value",
                    "upside_value",
                    "size",
                    "daily_volume",
                    "market_value",
                    "volatility",
                    "spread_volatility",
                    "price_impact",
                    "annual_cost",
                    "years",
                    "rate",
                    "loss",
                    "termination_rate",
                    "assets",
                    "liabilities",
                    "observations",
                    "cet1_share"),
            List.of(),
            Columns.join(
                    BookingColumns.SCOPE,
                    List.of("source", "reason", "model", "product", "underlying", "size_measure", "run_off")),
            Map.of(),
            OwnerColumns.ALL);
    private static final Columns RESERVES = new Columns(
            List.of("id", "amount"),
            List.of("amount", "cet1_share"),
            List.of(),
            Columns.join(BookingColumns.SCOPE, List.of("category", "source")),
            Map.of(),
            OwnerColumns.ALL);

    private final Row row;
    private final RunFile run;
    private final double rate;

    private AdjustmentsReader(Row row, RunFile run) {
        this.row = row;
        this.run = run;
        this.rate = BookingColumns.rate(row, run.reportCurrency(), run);
    }

    static List<Assessment> adjustments(InputFile file, RunFile run, Owners owners, Problems problems) {
        Map<String, List<Assessment>> byKey = new LinkedHashMap<>();
        for (Row row : ADJUSTMENTS.rows(file, run.tables(), problems)) {
            AdjustmentsReader reader = new AdjustmentsReader(row, run);
            Assessment assessment = reader.assess(reader.adjustment(file.name(), owners));
            reader.warnOfNoExpectedValue(assessment);
            if (row.problems.failed()) {
                continue;
            }
            List<Assessment> alike = byKey.computeIfAbsent(assessment.key(), key -> new ArrayList<>());
            // Each entity may have its own row for an exposure, and the consolidation adds them.
            if (alike.stream()
                    .anyMatch(other -> Objects.equals(entity(other), entity(assessment))
                            || !other.scope().equals(assessment.scope()))) {
                row.problems.error(
                        "duplicate-id", "an earlier row has the same id and category. Give each its own id.");
            } else {
                alike.add(assessment);
            }
        }
        return byKey.values().stream().flatMap(List::stream).toList();
    }

    private static @Nullable String entity(Assessment adjustment) {
        return adjustment.parts().get(0).owner().entity();
    }

    static List<Reserve> reserves(InputFile file, RunFile run, Owners owners, Problems problems) {
        List<Reserve> reserves = new ArrayList<>();
        for (Row row : RESERVES.rows(file, run.tables(), problems)) {
            AdjustmentsReader reader = new AdjustmentsReader(row, run);
            Scope scope = BookingColumns.scopeAndSource(row);
            Category category =
                    row.text("category") == null && scope.source() != Scope.Source.POSITIONS ? null : reader.category();
            double amount = reader.number("amount") * reader.rate;
            if (amount < 0) {
                row.problems.warning(
                        "negative-reserve", "the reserve is negative. It is reported, and offsets nothing.");
            }
            String id = row.required("id", "the id of the AVA that it belongs to");
            reserves.add(new Reserve(
                    new Part(id, file.name(), row.number(), 1, "", owners.of(row, id)), category, scope, amount));
        }
        return reserves;
    }

    private Adjustment adjustment(String file, Owners owners) {
        String id = row.required("id", "a name");
        Category category = category();
        Scope scope = BookingColumns.scopeAndSource(row);
        Part part = new Part(category.key(id), file, row.number(), 1, "", owners.of(row, id));
        Assessment.Detail detail = new Assessment.Detail(
                row.text("model"),
                row.text("product"),
                row.decimal("observations"),
                BookingColumns.money(row, "assets", rate),
                BookingColumns.money(row, "liabilities", rate),
                null,
                null);
        if (!category.takes(scope.source())) {
            row.problems.error(
                    "conflicting-terms",
                    "Articles 12 and 13 are split among market-price-uncertainty, close-out-costs and model-risk only. Correct the category, or clear source.");
        }
        return new Adjustment(id, category, scope, part, detail);
    }

    private Assessment assess(Adjustment adjustment) {
        if (row.problems.failed()) {
            return adjustment.byFormula("", 0);
        }
        if (row.text("amount") != null || adjustment.category() == Category.OPERATIONAL_RISK) {
            return adjustment.byExpert(
                    row.required("reason", "the expert's reason for the amount"), notNegative("amount") * rate);
        }
        return switch (adjustment.category()) {
            case CONCENTRATED_POSITIONS ->
                concentration(adjustment.id())
                        .assess(
                                adjustment.id(),
                                adjustment.scope(),
                                List.of(adjustment.part()),
                                row.text("product"),
                                run.rules().rates());
            case FUTURE_ADMINISTRATIVE_COSTS ->
                adjustment.byFormula("present value of the annual cost", administration() * rate);
            case EARLY_TERMINATION ->
                adjustment.byFormula(
                        "loss times the rate of early termination",
                        Costs.earlyTermination(notNegative("loss"), between("termination_rate", 0, 1)) * rate);
            default -> adjustment.byRange(range());
        };
    }

    private void warnOfNoExpectedValue(Assessment assessment) {
        boolean given = assessment.basis() == Basis.RANGE && row.text("expected_value") != null;
        Aggregation aggregation = run.regulation().aggregation(assessment.category(), run.valuationDate());
        // A range with a wrong cell says nothing of where its expected value lies.
        if (aggregation.revertsToMethodOne(assessment) && !(given && row.problems.failed())) {
            row.problems.warning(
                    "no-expected-value",
                    assessment.key()
                            + (given
                                    ? " has an expected value above its range, which Method 2 cannot use"
                                    : " has no expected value, which Method 2 needs")
                            + ", so it is aggregated by Method 1. Give fair_value, prudent_value and an expected_value of the same range.");
        }
    }

    private ValueRange range() {
        return new ValueRange(
                number("fair_value") * rate,
                number("prudent_value") * rate,
                BookingColumns.money(row, "expected_value", rate),
                BookingColumns.money(row, "upside_value", rate));
    }

    private double administration() {
        return Costs.administration(
                notNegative("annual_cost"),
                notNegative("years"),
                between("rate", -0.1, 0.5),
                Boolean.TRUE.equals(row.yesNo("run_off")));
    }

    private Concentration concentration(String id) {
        double size = number("size");
        double volume = notNegative("daily_volume");
        return new Concentration(
                requireNonNullElse(row.text("underlying"), id),
                size,
                requireNonNullElse(row.text("size_measure"), "units"),
                number("market_value") * rate,
                Concentration.exitDays(size, volume, run.regulation().participation()),
                between("volatility", 0, 5),
                row.text("spread_volatility") == null ? 0 : between("spread_volatility", 0, 1),
                row.text("price_impact") == null ? 0 : between("price_impact", 0, 1));
    }

    private Category category() {
        List<String> choices = Arrays.stream(Category.values())
                .filter(Category::core)
                .map(Names::of)
                .toList();
        String text = row.required("category", "one of " + String.join(", ", choices));
        Optional<Category> category = Names.parse(Category.class, text).filter(Category::core);
        if (category.isEmpty() && !text.isEmpty()) {
            row.problems.error("bad-value", "category is '" + text + "'. " + Names.suggest(text, choices));
        }
        return category.orElse(Category.MODEL_RISK);
    }

    private double number(String column) {
        row.required(
                column,
                "a number"
                        + (row.has("reason") && !column.equals("amount")
                                ? ", or else an expert's amount and reason"
                                : ""));
        return requireNonNullElse(row.decimal(column), 0.0);
    }

    private double notNegative(String column) {
        return between(column, 0, Double.MAX_VALUE);
    }

    private double between(String column, double low, double high) {
        double value = number(column);
        if (value < low || value > high) {
            row.problems.error(
                    "bad-value",
                    column + " is " + Text.number(value)
                            + (high == Double.MAX_VALUE
                                    ? ". Give zero or more."
                                    : ". Give a decimal from " + Text.number(low) + " to " + Text.number(high) + "."));
        }
        return value;
    }
}
