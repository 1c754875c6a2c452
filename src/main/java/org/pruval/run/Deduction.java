package org.pruval.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Problems;
import org.pruval.corep.Corep;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.Weighting;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.ledger.Attribution;
import org.pruval.prudent.ledger.AvaLine;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.prudent.ledger.Movement;
import org.pruval.result.Filing;
import org.pruval.result.Previous;
import org.pruval.result.Result;
import org.pruval.store.Json;

/** The whole prudent valuation of a run: its lines, their totals, the templates, and the movement. */
record Deduction(
        Result.Ava ava,
        @Nullable Double totalByLaw,
        Ledger.Threshold threshold,
        List<AvaLine> lines,
        Filing filing,
        @Nullable Movement movement) {

    static Deduction of(
            RunFile run,
            BankRecords accounts,
            List<Balance> balances,
            Assessments priced,
            Map<String, Netting> nettings,
            Problems problems) {
        if (!run.valuation()) {
            return new Deduction(
                    Result.Ava.NONE,
                    null,
                    new Ledger(run.regulation(), run.valuationDate(), List.of(), run.rates()).threshold(),
                    List.of(),
                    new Filing(Map.of(), List.of(), List.of(), List.of()),
                    null);
        }
        Bank bank = accounts.bank();
        List<Reserve> reserves = Stream.concat(bank.reserves().stream(), priced.modelReserves().stream())
                .toList();
        BiFunction<Ledger, Weighting, List<AvaLine>> linesOf = (ledger, weighting) -> {
            Assessments.Assessed assessed = priced.all(nettings, weighting);
            return ledger.lines(
                    Stream.concat(assessed.lines().stream(), bank.assessments().stream())
                            .toList(),
                    reserves,
                    assessed.overlaps());
        };
        Ledger ledger = new Ledger(run.regulation(), run.valuationDate(), balances, run.rates());
        List<AvaLine> lines = linesOf.apply(ledger, run.modelRisk().weighting());
        Filing filing = Corep.of(lines, balances, bank.reserves(), ledger.threshold());
        warn(run, ledger.threshold(), lines, bank, filing, problems);
        Previous previous = accounts.previous();
        Movement movement = null;
        if (previous != null) {
            Result.Settings old = previous.settings();
            boolean laterDate = !previous.valuationDate().equals(run.valuationDate());
            boolean modelsChanged = !modelSettings(old).equals(modelSettings(run.settings()));
            if (modelsChanged && laterDate) {
                problems.warning(
                        "movement-mixed",
                        "settings that move the prices differ from the previous run's, and the movement shows their effect under market. "
                                + "To see it apart, run today with the old settings, and name that run as previous.");
            }
            List<AvaLine> asBefore = linesOf.apply(
                    new Ledger(old.regulation(), previous.valuationDate(), balances, run.rates()),
                    old.modelRisk().weighting());
            List<Movement.Change> changes =
                    new Attribution(previous.avaLines(), asBefore, laterDate, modelsChanged).changes(lines);
            movement = new Movement(
                    previous.runId(),
                    previous.valuationDate(),
                    previous.ava().assessed(),
                    Attribution.sum(changes),
                    changes.stream().filter(change -> change.size() != 0).toList());
        }
        RegulationSettings law = run.regulation().byLaw();
        return new Deduction(
                Result.Ava.of(lines),
                law.rules(run.valuationDate()).equals(run.rules())
                        ? null
                        : Result.Ava.of(linesOf.apply(
                                        new Ledger(law, run.valuationDate(), balances, run.rates()),
                                        run.modelRisk().weighting()))
                                .total(),
                ledger.threshold(),
                lines.stream().map(AvaLine::brief).toList(),
                filing,
                movement);
    }

    /** All that cannot be applied to figures that are already priced. */
    private static JsonNode modelSettings(Result.Settings settings) {
        ObjectNode tree = Json.mapper().valueToTree(settings);
        tree.withObjectProperty("modelRisk").remove(List.of("weighting", "prior", "tail"));
        tree.withObjectProperty("simulation").remove("shards");
        tree.withObjectProperty("regulation").retain("buckets", "participation");
        return tree;
    }

    private static void warn(
            RunFile run, Ledger.Threshold threshold, List<AvaLine> lines, Bank bank, Filing filing, Problems problems) {
        Warnings.ofThreshold(run, threshold, problems);
        if (threshold.approach() == RegulationSettings.Approach.SIMPLIFIED) {
            return;
        }
        bank.gaps().forEach(problems::add);
        Set<String> keys = new HashSet<>();
        lines.stream()
                .map(line -> line.exposure().key())
                .filter(key -> !keys.add(key))
                .findFirst()
                .ifPresent(key -> {
                    throw new BadInputException(
                            "counted-twice",
                            key
                                    + " is assessed both by the models and in the bank's files. Rename or remove the row there.");
                });
        Warnings.ofReserves(bank.reserves(), reserve -> keys.contains(reserve.key()), problems);
        filing.checks().stream()
                .filter(check -> !check.passed())
                .forEach(check -> problems.warning(
                        "template-check",
                        check.template() + " breaks " + check.id() + " (" + check.rule() + "): it " + check.detail()
                                + "."));
    }
}
