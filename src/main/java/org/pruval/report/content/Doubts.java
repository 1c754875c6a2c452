package org.pruval.report.content;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Problem;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.prudent.priced.CarryExposures;
import org.pruval.report.table.Format;
import org.pruval.result.PositionRows;
import org.pruval.result.Result;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.bank.CoverageResult;
import org.pruval.result.bank.InputExposureResult;
import org.pruval.result.bank.IpvResult;
import org.pruval.spool.Spool;

/** What a board must know of a run's weaknesses, the most serious first. It names no setting, code or parameter. */
public final class Doubts {
    private record Topic(String title, String codes, String decision) {
        boolean holds(Problem problem) {
            return (" " + codes + " ").contains(" " + problem.code() + " ");
        }
    }

    /** So many of the topics come before what is said of the total's own make-up. */
    private static final int GRAVE = 10;

    private static final List<Topic> TOPICS = List.of(
            new Topic(
                    "Positions without a value",
                    "unvalued",
                    "Some positions could not be valued, and the total leaves them out. Have them valued before the return is filed."),
            new Topic(
                    "Departures from the law",
                    "override",
                    "The run departs from the law's own figures. Confirm that the supervisor has agreed, or have it run again."),
            new Topic(
                    "Positions that are not assessed",
                    "not-assessed",
                    "The price uncertainty or the cost of exit of some positions is not assessed, in whole or in part. Have prices or a judgement supplied for them."),
            new Topic(
                    "Booked values that the market contradicts",
                    "mis-mark",
                    "Some booked values lie outside firm market quotes, and any overstatement is deducted whole. Decide whether the accounts must be corrected."),
            new Topic(
                    "Reliance on one model",
                    "one-class arbitrage-model",
                    "The model risk depends heavily on one model. Ask model validation whether that model suits the book."),
            new Topic(
                    "Gaps to the accounts",
                    "balance-gap intragroup-gap",
                    "The positions do not agree with the balance sheet, or trades inside the group do not cancel. Have the gap explained."),
            new Topic(
                    "The return's own checks",
                    "template-check",
                    "The return fails one of its own checks. Have it mended before filing."),
            new Topic(
                    "The bank's identifier",
                    "bad-lei",
                    "The bank's legal entity identifier is not a valid one. Have it corrected before filing."),
            new Topic(
                    "The capital figures",
                    "odd-capital",
                    "The capital figures look too small, so the effect on the ratio may be wrong. Have their unit checked."),
            new Topic(
                    "The approach",
                    "threshold rules-out-of-date",
                    "The choice between the simplified and the core approach, or the rules in force, need confirming for this date."),
            new Topic(
                    "Booked prices",
                    "ipv-breach fair-value-gap fair-value-sign",
                    "Some booked values differ from independent ones by more than is tolerated. Ask the desks to explain or correct them."),
            new Topic(
                    "The test against actual exits",
                    "back-test",
                    "Too many positions were sold below their earlier prudent value. Decide whether the method is prudent enough."),
            new Topic(
                    "Instruments without prices",
                    "too-few-prices proxy",
                    "Some instruments lack fresh prices of their own, so a similar instrument or the fall-back stands in. Decide whether to obtain more prices."),
            new Topic(
                    "Deliveries that may be incomplete",
                    "no-prices missing-source crif-partial missing-contributor",
                    "Some prices or risk figures that were expected are missing or stale, which may make the total too low. Have the deliveries checked."),
            new Topic(
                    "Prices that the models miss",
                    "hold-out not-repriced poor-fit under-coverage exotic-missed hedges-missed fit-failed correlation-out-of-reach not-netted",
                    "Some models miss market prices, or their range may be too narrow. Ask model validation whether the model risk is high enough."),
            new Topic(
                    "Unsettled calculations",
                    "sampler-not-converged chain-not-converged estimation-failed errors-at-bound error-target few-models fit-not-converged thin-tail",
                    "Some calculations have not converged to the precision that was asked for. Decide whether to have them run for longer."),
            new Topic(
                    "Values beyond the market data",
                    "outlives-chain extrapolated beyond-inputs unknown-carry historical-volatility low-volatility correlation-certain dividends-end",
                    "Some values rest on history or on assumptions, because market quotes do not reach that far. Decide whether an expert should add to them."),
            new Topic(
                    "The terms of trades",
                    "state-unchecked barrier-hit past-fixings blank-quantity odd-terms exercise-style settlement-time assumed-convention assumed-derivative",
                    "The terms or the state of some trades were assumed, or look out of date. Have the desks confirm them."),
            new Topic(
                    "Reliefs that were claimed",
                    "not-matching not-certain not-reduced no-offset negative-reserve no-expected-value no-ama",
                    "A relief that the bank claimed was not given, which makes the total higher. Have the evidence checked."),
            new Topic(
                    "How the bank's files were matched",
                    "matched-by-category no-position scope-differs counted-twice no-entities unused-row exit-side prudent-above-fair",
                    "Some of the bank's risk figures could be tied to positions or prices only by assumption. Have product control confirm the match."),
            new Topic(
                    "The comparison with the earlier run",
                    "movement-mixed previous-incomplete",
                    "The causes of the movement are blurred, so read that split with care."),
            new Topic(
                    "Positions outside the market risk",
                    "market-risk-partial",
                    "The market risk figures leave some positions out. Decide whether those matter."),
            new Topic("The fall-back", "fall-back", ""),
            new Topic(
                    "Notes on the fits",
                    "parameter-on-bound not-identified no-prior prior-not-earlier no-history",
                    ""));

    private static final Topic OTHER = new Topic(
            "The market data and the files",
            "",
            "Some market data or input files looked unusual, or were partly set aside. Ask the preparer whether they were reviewed.");

    /** What follows a curve's name in the name of one of its points. */
    private static final Pattern TENORS = Pattern.compile("( [\\d.]+[dwmy])+$");

    private Doubts() {}

    private static Topic topic(Problem problem) {
        return TOPICS.stream().filter(topic -> topic.holds(problem)).findFirst().orElse(OTHER);
    }

    private static List<Topic> raised(Result result) {
        Set<Topic> found = result.problems().stream().map(Doubts::topic).collect(Collectors.toSet());
        return Stream.concat(TOPICS.stream(), Stream.of(OTHER))
                .filter(found::contains)
                .toList();
    }

    public static Map<String, List<Problem>> byTopic(Result result) {
        Map<String, List<Problem>> problems = new LinkedHashMap<>();
        raised(result).forEach(topic -> problems.put(topic.title(), new Spool<>()));
        result.problems()
                .forEach(problem ->
                        requireNonNull(problems.get(topic(problem).title())).add(problem));
        return problems;
    }

    public static List<String> decisions(Result result) {
        Map<Boolean, List<String>> raised = raised(result).stream()
                .filter(topic -> !topic.decision().isEmpty())
                .collect(Collectors.partitioningBy(
                        TOPICS.subList(0, GRAVE)::contains,
                        Collectors.mapping(
                                topic -> topic.decision() + particulars(topic, result), Collectors.toList())));
        List<String> all = Stream.of(
                        requireNonNull(raised.get(true)),
                        result.hasValuation() ? ofTheTotal(result) : List.<String>of(),
                        MarketRiskHeadlines.doubts(result.marketRisk()),
                        requireNonNull(raised.get(false)))
                .flatMap(List::stream)
                .toList();
        return all.isEmpty() ? List.of("Nothing in this run needs a decision beyond its approval.") : all;
    }

    private static String particulars(Topic topic, Result result) {
        Format money = Format.money(result);
        if (topic.codes().equals("unvalued")) {
            List<String> unvalued =
                    Views.mapped(Views.where(result.briefs(), position -> !position.valued()), PositionRows.Brief::id);
            return unvalued.isEmpty() ? "" : " This concerns " + Text.some(unvalued) + ".";
        }
        if (topic.codes().equals("override")) {
            List<String> figures = Stream.of("threshold", "aggregation factor", "confidence")
                    .filter(figure -> result.problems().stream()
                            .anyMatch(problem ->
                                    topic.holds(problem) && problem.message().contains(figure)))
                    .toList();
            return (figures.isEmpty() ? "" : " This concerns the " + Wording.list(figures) + ".")
                    + (result.totalByLaw() == null
                            ? ""
                            : " With the law's threshold and aggregation factor, the total would be "
                                    + money.text(result.totalByLaw()) + ".");
        }
        if (topic.codes().startsWith("one-class")) {
            return result.sensitivity().stream()
                    .filter(other -> other.kind() == Alternative.Kind.WITHOUT_CLASS)
                    .flatMap(other -> Stream.ofNullable(
                            other.under(result.settings().modelRisk().weighting())
                                    .ava()))
                    .min(Comparator.naturalOrder())
                    .map(least -> " Without it, the priced positions' model risk could be as low as "
                            + money.text(least) + ".")
                    .orElse("");
        }
        IpvResult ipv = result.ipv();
        return topic.codes().startsWith("ipv-breach")
                        && ipv != null
                        && !ipv.breaches().isEmpty()
                ? Text.format(
                        " Of the %,d that were checked against prices, %,d fail.",
                        ipv.verified(), ipv.breaches().size())
                : "";
    }

    private static List<String> ofTheTotal(Result result) {
        List<String> points = new ArrayList<>();
        List<String> missing = ValuationTables.notAssessed(result);
        if (!missing.isEmpty()) {
            points.add("Not assessed, and so left out of the total: " + Wording.list(missing)
                    + ". Confirm that the bank has none, or have them assessed.");
        }
        CoverageResult coverage = result.coverage();
        if (coverage != null) {
            gaps(result, coverage, missing).ifPresent(gap -> points.add(gap + lackingInputs(result)));
        }
        if (result.threshold().limit() == null) {
            points.add(
                    "The bank's size was not tested against the threshold for the simplified approach, for want of an exchange rate for "
                            + result.rules().thresholdCurrency() + ". Have that rate supplied.");
        }
        resting(result, SplitTables.FALL_BACK)
                .ifPresent(
                        amount -> points.add(
                                amount
                                        + " comes from the law's fall-back, a harsh charge on positions that have no usable prices. Decide whether to obtain prices or to exit them."));
        resting(result, SplitTables.EXPERT)
                .ifPresent(amount ->
                        points.add(amount + " rests on expert judgement. Approve the reasons: they are in the annex “"
                                + GroupTables.REGISTER + "” and on the sheet Register."));
        return points;
    }

    /** With a space before it; empty if the priced positions' inputs all have prices. */
    private static String lackingInputs(Result result) {
        List<String> inputs = requireNonNullElse(result.inputExposures(), List.<InputExposureResult>of()).stream()
                .filter(input -> input.status() == CarryExposures.Status.NO_PRICES)
                .map(input -> TENORS.matcher(input.input()).replaceFirst(""))
                .distinct()
                .toList();
        return inputs.isEmpty()
                ? ""
                : " Prices are missing for these rates, dividends or other inputs: " + Text.some(inputs) + ".";
    }

    /** @param whole the categories that are missing for the whole bank, which has been said */
    private static Optional<String> gaps(Result result, CoverageResult coverage, List<String> whole) {
        Set<String> categories = new LinkedHashSet<>();
        int positions = 0;
        double value = 0;
        for (CoverageResult.Rows group : coverage.groups()) {
            List<String> missing = group.cells().entrySet().stream()
                    .filter(cell -> cell.getValue().status() == CoverageMatrix.Status.MISSING)
                    .map(cell -> Wording.header(cell.getKey()).toLowerCase(Locale.ROOT))
                    .filter(category -> !whole.contains(category))
                    .toList();
            categories.addAll(missing);
            positions += missing.isEmpty() ? 0 : group.positions().size();
            value += missing.isEmpty() ? 0 : group.fairValue();
        }
        return Optional.of(Text.format(
                        "For %,d of the %s, with a gross value of %s %s out of %s, some of these categories are not assessed in full: %s. What is missing counts as nothing. Confirm that this is right.",
                        positions,
                        Text.count(
                                coverage.groups().stream()
                                        .mapToInt(group -> group.positions().size())
                                        .sum(),
                                "position"),
                        result.currency(),
                        Format.money(result).text(value),
                        Format.money(result)
                                .text(coverage.groups().stream()
                                        .mapToDouble(CoverageResult.Rows::fairValue)
                                        .sum()),
                        Wording.list(List.copyOf(categories))))
                .filter(any -> !categories.isEmpty());
    }

    private static Optional<String> resting(Result result, String basis) {
        double amount = result.avaLines().stream()
                .filter(line -> SplitTables.basis(line).equals(basis))
                .mapToDouble(AvaLineResult::total)
                .sum();
        return amount == 0
                ? Optional.empty()
                : Optional.of(result.currency() + " " + Format.money(result).text(amount));
    }
}
