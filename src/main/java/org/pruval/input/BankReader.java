package org.pruval.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Bank;
import org.pruval.prudent.Booking;
import org.pruval.prudent.Category;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Rules;

/** Reads the run file's {@code bank} section, and checks the bookings and the regulation's settings against each other. */
final class BankReader {
    private BankReader() {}

    /**
     * @param file reads the path under a key of {@code bank}
     * @param at the problems of a key of the run file
     */
    static Bank read(
            RunFile run,
            List<PositionsReader.Entry> entries,
            BiFunction<String, String, Optional<InputFile>> file,
            Function<String, Problems> at,
            Problems problems) {
        RunFile.BankFiles paths = run.bank();
        BiFunction<String, Optional<String>, Optional<InputFile>> given =
                (key, path) -> path.flatMap(name -> file.apply(key, name));
        List<Assessment> assessments =
                new ArrayList<>(given.apply("adjustments", Optional.ofNullable(paths.adjustments()))
                        .map(found -> AdjustmentsReader.adjustments(found, run, problems))
                        .orElse(List.of()));
        Set<String> keys = assessments.stream().map(Assessment::key).collect(Collectors.toSet());
        SensitivitiesReader sensitivities = new SensitivitiesReader(run, problems);
        given.apply("inputs", Optional.ofNullable(paths.inputs())).ifPresent(sensitivities::inputs);
        given.apply("inputHistory", Optional.ofNullable(paths.inputHistory())).ifPresent(sensitivities::history);
        for (Assessment computed : given.apply("sensitivities", Optional.ofNullable(paths.sensitivities()))
                .map(found -> sensitivities.assess(found, keys))
                .orElse(List.of())) {
            if (keys.contains(computed.key())) {
                problems.at(paths.adjustments(), null)
                        .error(
                                "counted-twice",
                                computed.key() + " is also computed from the sensitivities. Remove one of the two.");
            }
            assessments.add(computed);
        }
        checkBookings(entries, run, keys, problems);
        checkSettings(run, at);
        return new Bank(
                entries.stream().map(PositionsReader.Entry::booking).toList(),
                assessments,
                given.apply("reserves", Optional.ofNullable(paths.reserves()))
                        .map(found -> AdjustmentsReader.reserves(found, run, problems))
                        .orElse(List.of()),
                sensitivities.tests);
    }

    private static void checkBookings(
            List<PositionsReader.Entry> entries, RunFile run, Set<String> adjustments, Problems problems) {
        Map<String, PositionsReader.Entry> firstOfExposure = new HashMap<>();
        for (PositionsReader.Entry entry : entries.stream()
                .filter(each -> each.readable() && each.booking().treatment() == Booking.Treatment.MODELS)
                .toList()) {
            String exposure = entry.position().exposureId();
            PositionsReader.Entry first = firstOfExposure.putIfAbsent(exposure, entry);
            Problems row = problems.at(run.positions(), entry.row())
                    .about(entry.position().id());
            if (first != null && !first.booking().scope().equals(entry.booking().scope())) {
                row.error(
                        "mixed-exposure",
                        "its risk_category, trading_book or cet1_share differs from row " + first.row()
                                + "'s, in the same exposure. Give it an exposure of its own.");
            } else if (first == null && adjustments.contains(Names.of(Category.MODEL_RISK) + ": " + exposure)) {
                row.error(
                        "counted-twice",
                        "its exposure has a model-risk adjustment of the same id, but the models assess it too. Rename or remove the adjustment.");
            }
        }
        double[] matching = entries.stream()
                .map(PositionsReader.Entry::booking)
                .filter(booking -> booking.exactlyMatching() && booking.fairValue() != null)
                .mapToDouble(booking -> requireNonNull(booking.fairValue()))
                .toArray();
        if (Math.abs(StatUtils.sum(matching))
                > 1e-6 * Arrays.stream(matching).map(Math::abs).sum()) {
            problems.at(run.positions(), null)
                    .error(
                            "not-matching",
                            Text.format(
                                    "the fair values marked exactly_matching add up to %,.2f, not zero. Mark both sides of each pair, and only those.",
                                    StatUtils.sum(matching)));
        }
    }

    private static void checkSettings(RunFile run, Function<String, Problems> at) {
        run.underlyings().forEach((name, underlying) -> {
            if (!run.rates().containsKey(run.currencyOf(underlying))) {
                at.apply("underlyings")
                        .error(
                                "no-exchange-rate",
                                name + " is in " + run.currencyOf(underlying) + ". Add its rate under exchangeRates.");
            }
        });
        if (run.exchangeRates() != null && run.exchangeRates().getOrDefault(run.reportCurrency(), 1.0) != 1) {
            at.apply("exchangeRates")
                    .error(
                            "bad-value",
                            "the rate of " + run.reportCurrency()
                                    + ", the reports' currency, is not 1. Give each rate in " + run.reportCurrency()
                                    + " for one unit.");
        }
        Rules rules = run.rules();
        if (run.regulation().approach() == RegulationSettings.Approach.SIMPLIFIED
                && !run.rates().containsKey(rules.thresholdCurrency())) {
            at.apply("regulation")
                    .error(
                            "no-exchange-rate",
                            "the simplified approach's threshold is in " + rules.thresholdCurrency()
                                    + ". Add its rate under exchangeRates.");
        }
        if (run.regulation().operationalRiskInAma() && !rules.amaMayZeroOperationalRisk()) {
            at.apply("regulation")
                    .warning(
                            "no-ama",
                            "the advanced measurement approach no longer applies on this date, so operational risk is charged.");
        }
    }
}
