package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.AlternativeAva;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.result.fit.PlausibilityResult;

/** The tables that show how far the figure can be trusted. */
public final class RobustnessTables {
    private RobustnessTables() {}

    public static Table sensitivity(Result result) {
        Format money = Format.money(result);
        Table.Builder<AlternativeAva> table = Table.of(
                        "Sensitivity",
                        Text.format(
                                "The model risk AVA after aggregation, in %s, had one setting been different. The priced models are weighted anew; none is refitted. A figure marked * "
                                        + "rests on fewer than %.0f effective models: run that setting to know it.",
                                result.currency(), ModelSet.FEW_MODELS),
                        result.sensitivity())
                .text("Setting", RobustnessTables::label);
        for (Weighting weighting : Weighting.values()) {
            table.column("AVA, " + Names.of(weighting), money, row -> {
                AlternativeAva.Cell cell = row.under(weighting);
                return cell.ava() == null
                        ? "none"
                        : cell.reliable() ? cell.ava() : new Table.Styled(cell.ava(), money.flagged());
            });
        }
        return table.column(
                        "Effective models, evidence",
                        Format.COUNT,
                        row -> row.evidence().effectiveModels())
                .column(
                        "Effective models, plausible",
                        Format.COUNT,
                        row -> row.plausible().effectiveModels())
                .text("Remark", row -> row.used() ? "this run" : row.remark())
                .build();
    }

    private static String label(AlternativeAva row) {
        return switch (row.kind()) {
            case LIKELIHOOD -> row.choice() + " likelihood";
            case CRITERION -> row.choice().toUpperCase(Locale.ROOT);
            case WITHOUT_CLASS -> "without " + row.choice();
        };
    }

    /** The figure's range over the table's column of the run's weighting, for the first page. */
    public static Optional<String> range(Result result) {
        Weighting weighting = result.settings().modelRisk().weighting();
        List<AlternativeAva> rows = result.sensitivity().stream()
                .filter(row -> row.under(weighting).reliable())
                .sorted(Comparator.comparing(
                        row -> requireNonNull(row.under(weighting).ava())))
                .toList();
        Function<AlternativeAva, String> text =
                row -> Format.money(result).text(row.under(weighting).ava()) + " (" + label(row) + ")";
        return rows.size() < 2
                ? Optional.empty()
                : Optional.of("With one setting changed, the AVA ranges from " + text.apply(rows.get(0)) + " to "
                        + text.apply(rows.get(rows.size() - 1))
                        + (rows.size() < result.sensitivity().size()
                                ? ", apart from "
                                        + Text.count(result.sensitivity().size() - rows.size(), "setting")
                                        + " that only a new run can show."
                                : "."));
    }

    public static Table sampling(Result result) {
        return MarketTables.table(
                        "Sampling",
                        "How well each class's posterior was sampled. The models are picked from a larger sample, so its effective size can exceed their number."
                                + (result.settings().modelRisk().sampler() == Sampler.MCMC
                                        ? " An R-hat near 1 says that the Markov chains agree."
                                        : ""),
                        result.optionUnderlyings(),
                        each -> each.classes().stream().filter(fitted -> fitted.sampling() != null))
                .text("Class", row -> row.item().model())
                .column(
                        "Effective sample size",
                        Format.COUNT,
                        row -> requireNonNull(row.item().sampling()).effectiveSize())
                .column(
                        "R-hat",
                        Format.number(3),
                        row -> requireNonNull(row.item().sampling()).rHat())
                .column(
                        "Accepted",
                        Format.PERCENT,
                        row -> requireNonNull(row.item().sampling()).acceptance())
                .text("Converged", row -> requireNonNull(row.item().sampling()).converged())
                .build();
    }

    public static Table plausibility(Result result) {
        return MarketTables.table(
                        "Plausibility",
                        "Each kind of dynamics counts as much as its best class. A class counts in full up to half the limit, and not at all beyond the limit. The classes on a surface also price the benchmark by their own paths; the error is that simulation's.",
                        result.optionUnderlyings(),
                        each -> each.classes().stream().filter(fitted -> fitted.plausibility() != null))
                .text("Class", row -> row.item().model())
                .text("Dynamics", standing(PlausibilityResult::dynamics))
                .column("Simulated RMSE", Format.number(3), standing(PlausibilityResult::simulatedRmse))
                .column("Error", Format.number(3), standing(PlausibilityResult::simulationError))
                .column("Limit", Format.number(3), standing(PlausibilityResult::rmseLimit))
                .column("Counts", Format.PERCENT, standing(PlausibilityResult::fade))
                .text("Why not in full", standing(PlausibilityResult::reason))
                .build();
    }

    private static Table.Cell<MarketTables.Row<UnderlyingResult.ClassResult>> standing(
            Table.Cell<PlausibilityResult> cell) {
        return row -> cell.of(requireNonNull(row.item().plausibility()));
    }

    public static Table exotics(Result result) {
        Table.Builder<MarketTables.Row<UnderlyingResult.ExoticFit>> table = MarketTables.table(
                        "Exotic quotes",
                        "Quoted exotics that the models were also fitted to, and each class's price at its best fit, for one unit. A consensus shows one deviation of a dealer's price to each side of its mid.",
                        result.optionUnderlyings(),
                        each -> each.exoticQuotes().stream())
                .text("Quote", row -> row.item().id())
                .column("Bid", Format.number(4), row -> row.item().bid())
                .column("Ask", Format.number(4), row -> row.item().ask());
        result.settings()
                .modelRisk()
                .models()
                .forEach(model -> table.column(
                        model, Format.number(4), row -> row.item().prices().get(model)));
        return table.column("Dealers", Format.COUNT, row -> row.item().dealers())
                .build();
    }
}
