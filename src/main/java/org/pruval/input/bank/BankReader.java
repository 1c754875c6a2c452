package org.pruval.input.bank;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.accounts.Matching;

/** Reads the run file's {@code bank} section, and checks the bookings against it and against each other. */
public final class BankReader {
    private BankReader() {}

    /** @param misMarks of the positions that the models price */
    public static Bank read(
            RunFiles files,
            List<PositionsReader.Entry> entries,
            List<Assessment> misMarks,
            Predicate<Position> inputsAssessed) {
        RunFile run = files.run;
        Problems problems = files.problems;
        RunFile.BankFiles paths = run.bank();
        List<Assessment> adjustments = files.file(paths.adjustments(), "bank", "adjustments")
                .map(file -> AdjustmentsReader.adjustments(file, run, problems))
                .orElse(List.of());
        Set<String> keys = adjustments.stream().map(Assessment::key).collect(Collectors.toSet());

        PriceInputs inputs = new PriceInputs(run, problems);
        files.file(paths.inputs(), "bank", "inputs").ifPresent(inputs::read);
        VarianceTests tests = new VarianceTests(run, inputs, problems);
        files.file(paths.inputHistory(), "bank", "inputHistory").ifPresent(tests::read);
        SensitivitiesReader sensitivities = new SensitivitiesReader(run, inputs, tests, problems);
        List<Assessment> computed = files.file(paths.sensitivities(), "bank", "sensitivities")
                .map(file -> sensitivities.assess(file, keys))
                .orElse(List.of());
        inputs.warnOfUnused(sensitivities.named);
        tests.warnOfUnused(sensitivities.named);
        computed.stream()
                .filter(each -> keys.contains(each.key()))
                .forEach(each -> problems.at(paths.adjustments(), null)
                        .error(
                                "counted-twice",
                                each.key() + " is also computed from the sensitivities. Remove one of the two."));
        List<Assessment> assessments =
                Stream.of(adjustments, computed).flatMap(List::stream).toList();
        assessments.stream()
                .filter(each -> each.gap() < 0)
                .forEach(each -> problems.at(
                                each.parts().get(0).file(), each.parts().get(0).row())
                        .warning(
                                "prudent-above-fair",
                                Text.format(
                                        "%s: the prudent value is %,.2f above the fair value, so there is no AVA. Check the signs, and the side of the range.",
                                        each.key(), -each.gap())));

        checkBookings(entries, run, keys, problems);
        List<Completeness.Held> held = matched(entries, inputsAssessed, run, problems);
        // An adjustment that stands in for an input assesses whatever is sensitive to that input.
        Stream<Completeness.Cover> adjusted = adjustments.stream()
                .filter(each ->
                        Completeness.NEEDED.contains(each.category()) && !sensitivities.named.contains(each.id()))
                .map(each -> new Completeness.Cover(
                        each.id(),
                        each.scope(),
                        Set.of(each.category()),
                        each.parts().get(0),
                        each.gap() <= 0 && each.basis() != Assessment.Basis.EXPERT));
        return new Bank(
                held.stream().map(Completeness.Held::booking).toList(),
                Stream.concat(assessments.stream(), misMarks.stream()).toList(),
                files.file(paths.reserves(), "bank", "reserves")
                        .map(file -> AdjustmentsReader.reserves(file, run, problems))
                        .orElse(List.of()),
                tests.results,
                Completeness.gaps(
                        held,
                        Stream.concat(sensitivities.covers.stream(), adjusted).toList()));
    }

    /** The positions, less each claim to an exact match that fails. */
    private static List<Completeness.Held> matched(
            List<PositionsReader.Entry> entries, Predicate<Position> inputsAssessed, RunFile run, Problems problems) {
        List<PositionsReader.Entry> claims = entries.stream()
                .filter(entry -> entry.booking().exactlyMatching())
                .toList();
        double[] values = claims.stream()
                .map(entry -> entry.booking().fairValue())
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        boolean cancel = Matching.cancel(values);
        if (!cancel) {
            problems.at(run.positions(), null)
                    .error(
                            "not-matching",
                            Text.format(
                                    "the fair values marked exactly_matching add up to %,.2f, not zero. Mark both sides of each pair, and only those.",
                                    StatUtils.sum(values)));
        }
        Set<String> denied = !cancel
                ? Set.of()
                : Matching.denied(
                        claims.stream()
                                .map(entry -> new Matching.Side(
                                        entry.position(), entry.booking(), entry.currency(), entry.nominal()))
                                .toList(),
                        problems);
        return entries.stream()
                .map(entry -> new Completeness.Held(
                        entry.position(),
                        denied.contains(entry.position().id()) ? entry.booking().unmatched() : entry.booking(),
                        inputsAssessed.test(entry.position())))
                .toList();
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
    }
}
