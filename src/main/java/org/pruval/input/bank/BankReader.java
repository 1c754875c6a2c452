package org.pruval.input.bank;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.accounts.Consistency;
import org.pruval.prudent.accounts.Matching;
import org.pruval.prudent.uncertainty.BankSensitivities;
import org.pruval.prudent.uncertainty.InputData;
import org.pruval.prudent.uncertainty.InputHistory;
import org.pruval.prudent.uncertainty.PriceInput;

/** Reads the files of the run file's {@code bank} section, and has them assessed and held against the positions. */
public final class BankReader {
    private final RunFiles files;
    private final RunFile run;
    private final RunFile.BankFiles paths;
    private final Problems problems;
    private final InputPlaces inInputs = new InputPlaces();
    private final InputPlaces inHistory = new InputPlaces();

    private BankReader(RunFiles files) {
        this.files = files;
        this.run = files.run;
        this.paths = run.bank();
        this.problems = files.problems;
    }

    /** @param misMarks of the positions that the models price */
    public static Bank read(
            RunFiles files,
            List<PositionsReader.Entry> entries,
            List<Assessment> misMarks,
            Predicate<Position> inputsAssessed) {
        return new BankReader(files).bank(entries, misMarks, inputsAssessed);
    }

    private Bank bank(
            List<PositionsReader.Entry> entries, List<Assessment> misMarks, Predicate<Position> inputsAssessed) {
        List<Assessment> adjustments = adjustments();
        Set<String> keys = adjustments.stream().map(Assessment::key).collect(Collectors.toSet());
        InputData inputs = inputs();
        SensitivitiesReader.Read read = sensitivities();
        BankSensitivities.Assessed computed =
                read.sensitivities().assess(inputs, keys, run.rules().rates(), problems);
        inInputs.warnOfUnused(read.named());
        inHistory.warnOfUnused(read.named());

        List<Assessment> assessments = join(adjustments, computed.assessments());
        Consistency.countedOnce(computed.assessments(), keys, problems.at(paths.adjustments(), null));
        Consistency.prudentBelowFair(assessments, problems);
        List<Completeness.Held> held = positions(entries, inputsAssessed, keys);
        return new Bank(
                held.stream().map(Completeness.Held::booking).toList(),
                join(assessments, misMarks),
                reserves(),
                computed.varianceTests(),
                Completeness.gaps(
                        held, join(read.covers(), Completeness.Cover.ofAdjustments(adjustments, read.named()))));
    }

    private List<Assessment> adjustments() {
        return files.file(paths.adjustments(), "bank", "adjustments")
                .map(file -> AdjustmentsReader.adjustments(file, run, problems))
                .orElse(List.of());
    }

    private InputData inputs() {
        Map<String, PriceInput> prices = files.file(paths.inputs(), "bank", "inputs")
                .map(new PriceInputsReader(run, inInputs, problems)::read)
                .orElse(Map.of());
        InputHistory history = files.file(paths.inputHistory(), "bank", "inputHistory")
                .map(file -> InputHistoryReader.read(file, run, inHistory, problems))
                .orElse(InputHistory.NONE);
        return new InputData(run.valuationDate(), prices, history);
    }

    private SensitivitiesReader.Read sensitivities() {
        return files.file(paths.sensitivities(), "bank", "sensitivities")
                .map(file -> SensitivitiesReader.read(file, run, problems))
                .orElse(SensitivitiesReader.Read.NONE);
    }

    private List<Reserve> reserves() {
        return files.file(paths.reserves(), "bank", "reserves")
                .map(file -> AdjustmentsReader.reserves(file, run, problems))
                .orElse(List.of());
    }

    /** The positions, less each claim to an exact match that fails. */
    private List<Completeness.Held> positions(
            List<PositionsReader.Entry> entries, Predicate<Position> inputsAssessed, Set<String> adjustments) {
        Problems inFile = problems.at(run.positions(), null);
        Function<PositionsReader.Entry, Completeness.Held> asBooked = entry ->
                new Completeness.Held(entry.position(), entry.booking(), inputsAssessed.test(entry.position()));
        Consistency.exposures(
                entries.stream()
                        .filter(PositionsReader.Entry::readable)
                        .map(asBooked)
                        .toList(),
                adjustments,
                inFile);
        Set<String> denied = Matching.denied(
                entries.stream()
                        .filter(entry -> entry.booking().exactlyMatching())
                        .map(entry ->
                                new Matching.Side(entry.position(), entry.booking(), entry.currency(), entry.nominal()))
                        .toList(),
                inFile);
        return entries.stream()
                .map(asBooked)
                .map(held -> denied.contains(held.position().id()) ? held.unmatched() : held)
                .toList();
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
