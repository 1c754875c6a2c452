package org.pruval.report.content;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.product.ProductType;
import org.pruval.product.Products;
import org.pruval.product.Term;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.report.table.Format;
import org.pruval.result.Result;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.MovementResult;
import org.pruval.result.ava.ThresholdResult;
import org.pruval.result.bank.CoverageResult;
import org.pruval.result.bank.ReconciledRow;

/** Phrases that every form of the report shares. */
public final class Wording {

    private Wording() {}

    public static String title(Result result) {
        return result.hasValuation() ? "Prudent valuation" : "Risk report";
    }

    public static String status(Result result) {
        if (!result.hasValuation()) {
            return (result.status() == Result.Status.COMPLETE
                            ? "complete"
                            : "INCOMPLETE: the market risk leaves positions out")
                    + ". It asked for no prudent valuation, so there is no AVA.";
        }
        Result.Totals totals = result.totals();
        if (result.status() == Result.Status.COMPLETE && totals.positions() == 0) {
            return "complete. " + Text.count(result.otherPositions().size(), "position")
                    + " assessed from the bank's files.";
        }
        return result.status() == Result.Status.COMPLETE
                ? "complete. " + Text.count(totals.positions(), "position") + " valued, in "
                        + Text.count(result.exposures().size(), "exposure")
                        + (result.otherPositions().isEmpty()
                                ? "."
                                : Text.format(
                                        ", and %,d outside the models.",
                                        result.otherPositions().size()))
                : "INCOMPLETE." + gaps(result);
    }

    private static String gaps(Result result) {
        Result.Totals totals = result.totals();
        long unassessed = result.problems().stream()
                .filter(problem -> problem.code().equals(Completeness.NOT_ASSESSED)
                        && problem.severity() == Problem.Severity.ERROR)
                .map(Problem::place)
                .distinct()
                .count();
        return (totals.unvalued() == 0
                        ? ""
                        : Text.format(
                                " %,d of %s could not be valued, and the totals leave them out.",
                                totals.unvalued(), Text.count(totals.positions(), "position")))
                + (unassessed == 0
                        ? ""
                        : " The total lacks the price uncertainty or close-out costs of "
                                + Text.count(unassessed, "external position") + ".");
    }

    /** The total, and its change. */
    public static String total(Result result) {
        return amount(result) + change(result);
    }

    public static String amount(Result result) {
        return result.currency() + " " + Format.money(result).text(result.ava().total());
    }

    public static String change(Result result) {
        MovementResult movement = result.movement();
        if (movement == null) {
            return "";
        }
        Format money = Format.money(result);
        double size = movement.total().size();
        return (shows(money, size) ? move(money, size) : ", unchanged")
                + " since "
                + (movement.previousDate().equals(result.valuationDate()) ? "the last run" : movement.previousDate());
    }

    static String move(Format money, double size) {
        return (size < 0 ? ", down " : ", up ") + money.text(Math.abs(size));
    }

    /** The approach, the threshold test, and what the total leaves out. */
    public static String scope(Result result) {
        ThresholdResult threshold = result.threshold();
        Format money = Format.money(result);
        List<String> missing = ValuationTables.notAssessed(result);
        boolean overridden =
                result.problems().stream().anyMatch(problem -> problem.code().equals("override"));
        double expert = result.avaLines().stream()
                .filter(line -> line.exposure().basis() == Assessment.Basis.EXPERT)
                .mapToDouble(AvaLineResult::total)
                .sum();
        return Text.format(
                        "It follows the %s approach of the %s rules%s. Fair values of %s %s count towards the threshold%s.%s%s",
                        Names.of(threshold.approach()),
                        result.settings().regulation().jurisdiction().name(),
                        !overridden
                                ? ""
                                : ", except where a setting overrides the law"
                                        + (result.totalByLaw() == null
                                                ? ""
                                                : ": with the law's threshold and aggregation factor the total would be "
                                                        + money.text(result.totalByLaw())),
                        result.currency(),
                        money.text(threshold.base()),
                        threshold.limit() == null
                                ? ", which is not tested for want of a rate for "
                                        + result.rules().thresholdCurrency()
                                : " of " + result.currency() + " " + Format.COUNT.text(threshold.limit()),
                        expert == 0 ? "" : " Of the total, " + money.text(expert) + " is expert-based.",
                        missing.isEmpty()
                                ? ""
                                : " Not assessed, and so left out of the total: " + String.join("; ", missing) + ".")
                + proof(result);
    }

    public static String aggregation(Result result) {
        return "Method " + result.aggregation().method() + ", aggregation factor "
                + Text.number(100 * result.aggregation().factor()) + "%";
    }

    public static String heading(Result result) {
        Result.Institution institution = result.institution();
        return Stream.of(
                        institution.name(),
                        institution.lei() == null ? null : "LEI " + institution.lei(),
                        result.soloReturns().isEmpty() ? null : "Consolidated",
                        "Valuation date " + result.valuationDate())
                .filter(Objects::nonNull)
                .collect(Collectors.joining("  ·  "));
    }

    /** The points to decide, and where the warnings are. */
    public static String doubts(Result result) {
        return "What is in doubt, and what to decide:"
                + Doubts.decisions(result).stream().map("\n• "::concat).collect(Collectors.joining())
                + (result.problems().isEmpty()
                        ? ""
                        : "\nThe sheet Warnings lists "
                                + Text.count(result.problems().size(), "problem") + " for the preparer.");
    }

    /** A line's name, in which a source stands by its code. */
    static String exposure(String id) {
        return id.replace("(unearned-credit-spreads)", "(unearned credit spreads)")
                .replace("(investing-and-funding-costs)", "(investing and funding costs)");
    }

    /** Whether an amount is more than zero once it is rounded. */
    static boolean shows(Format money, double amount) {
        return !money.text(amount).equals(money.text(0));
    }

    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** An AVA line in words, from its key. */
    static String line(String key) {
        int colon = key.indexOf(": ");
        return colon < 0
                ? key
                : "the " + kind(key.substring(0, colon)) + " of “" + exposure(key.substring(colon + 2)) + "”";
    }

    /** What a line of this category is. */
    static String kind(String category) {
        return switch (category) {
            case "concentrated-positions" -> "concentration charge";
            case "early-termination" -> "early termination charge";
            case "fall-back-profit" -> "fall-back charge on the profit";
            case "fall-back-notional" -> "fall-back charge on the notional";
            case "fall-back-inception" -> "fall-back charge on the value";
            case "simplified" -> "simplified charge";
            default -> header(category).toLowerCase(Locale.ROOT);
        };
    }

    /** A category's name, over a column. */
    static String header(String category) {
        return category.substring(0, 1).toUpperCase(Locale.ROOT)
                + category.substring(1)
                        .replace('-', ' ')
                        .replace("lose out", "lose-out")
                        .replace("all back", "all-back")
                        .replace("is mark", "is-mark");
    }

    /** For a cell. */
    static String numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Text::number).collect(Collectors.joining("; "));
    }

    public static String numbers(int[] values) {
        return Arrays.stream(values).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    }

    /** Whether anything is left out: by the coverage matrix, and by the balance sheet. */
    private static String proof(Result result) {
        CoverageResult coverage = result.coverage();
        List<ReconciledRow> rows = result.ownReturn().reconciliation();
        return (coverage == null
                        ? ""
                        : coverage.complete()
                                ? " The coverage matrix is complete."
                                : " The coverage matrix has gaps for "
                                        + Text.count(
                                                coverage.groups().stream()
                                                        .filter(group -> group.cells().values().stream()
                                                                .anyMatch(cell ->
                                                                        cell.status() == CoverageMatrix.Status.MISSING))
                                                        .mapToInt(group -> group.positions()
                                                                .size())
                                                        .sum(),
                                                "position")
                                        + ".")
                + (rows.isEmpty()
                        ? ""
                        : rows.stream().allMatch(ReconciledRow::agrees)
                                ? " C 32.01 agrees with the balance sheet."
                                : " C 32.01 differs from the balance sheet.");
    }

    static String confidence(Result result) {
        return Text.number(100 * result.settings().modelRisk().confidence()) + "%";
    }

    public static String units(Result result) {
        return "In " + result.currency() + "; liabilities are negative.";
    }

    /** The terms that have no column of their own. A choice that was left out shows its default. */
    static String otherTerms(Map<String, Object> written) {
        Map<String, Term> own = Products.find(String.valueOf(written.get("product")))
                .map(ProductType::terms)
                .orElse(Map.of());
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        Products.terms().values().stream()
                .filter(term -> !List.of("type", "strike", "expiry", "years").contains(term.name()))
                .forEach(term -> parts.put(
                        term.column().replace('_', ' '),
                        written.containsKey(term.name()) || !term.type().isEnum() || !own.containsKey(term.name())
                                ? written.get(term.name())
                                : own.get(term.name()).byDefault()));
        parts.put("booked at", written.get("fairValue"));
        parts.put("booked in", written.get("bookingModel"));
        return parts.entrySet().stream()
                .filter(part -> part.getValue() != null)
                .map(part -> part.getKey() + " "
                        + (part.getValue() instanceof Double amount && Math.abs(amount) >= 100_000
                                        ? Format.COUNT
                                        : Format.FREE)
                                .text(part.getValue()))
                .collect(Collectors.joining(", "));
    }
}
