package org.pruval.run.ava;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.corep.Corep;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.Weighting;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.ledger.Attribution;
import org.pruval.prudent.ledger.AvaLine;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.prudent.ledger.Movement;
import org.pruval.prudent.priced.Assessments;
import org.pruval.prudent.priced.Deduction;
import org.pruval.prudent.priced.Regime;
import org.pruval.result.Filing;
import org.pruval.result.Previous;
import org.pruval.result.Result;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.MovementResult;
import org.pruval.result.ava.ThresholdResult;
import org.pruval.run.BankRecords;
import org.pruval.store.Json;

/** The total AVA of a run: its lines, the templates, and the movement. */
record PrudentValuation(
        Result.Ava ava,
        @Nullable Double totalByLaw,
        ThresholdResult threshold,
        List<AvaLineResult> lines,
        Filing filing,
        @Nullable MovementResult movement) {

    static PrudentValuation of(
            RunFile run, BankRecords records, List<Balance> balances, Assessments priced, Problems problems) {
        Regime regime = run.regime();
        if (!run.valuation()) {
            return new PrudentValuation(
                    Result.Ava.NONE,
                    null,
                    ThresholdResult.of(regime.ledger(List.of()).threshold()),
                    List.of(),
                    new Filing(Map.of(), List.of(), List.of(), List.of()),
                    null);
        }
        Weighting weighting = run.modelRisk().weighting();
        Deduction deduction = new Deduction(records.bank(), balances, priced);
        Ledger.Threshold threshold = deduction.threshold(regime);
        List<AvaLine> lines = deduction.lines(regime, weighting);
        Filing filing = Corep.of(lines, balances, records.bank().reserves(), threshold);
        Deduction.warnOfApproach(run.regulation(), threshold, problems);
        if (threshold.approach() == RegulationSettings.Approach.CORE) {
            deduction.checkCore(lines, problems);
            filing.checks().stream()
                    .filter(check -> !check.passed())
                    .forEach(check -> problems.warning(
                            "template-check",
                            check.template() + " breaks " + check.id() + " (" + check.rule() + "): it " + check.detail()
                                    + "."));
        }
        boolean lawful = regime.byLaw().rules().equals(regime.rules());
        return new PrudentValuation(
                Result.Ava.of(published(lines)),
                lawful
                        ? null
                        : Result.Ava.of(published(deduction.lines(regime.byLaw(), weighting)))
                                .total(),
                ThresholdResult.of(threshold),
                published(lines),
                filing,
                records.previous() == null
                        ? null
                        : MovementResult.of(movement(run, records.previous(), deduction, lines, problems)));
    }

    private static List<AvaLineResult> published(List<AvaLine> lines) {
        return lines.stream().map(AvaLine::brief).map(AvaLineResult::of).toList();
    }

    private static Movement movement(
            RunFile run, Previous previous, Deduction deduction, List<AvaLine> lines, Problems problems) {
        Result.Settings old = previous.settings();
        boolean laterDate = !previous.valuationDate().equals(run.valuationDate());
        boolean modelsChanged = !modelSettings(old).equals(modelSettings(run.settings()));
        if (modelsChanged && laterDate) {
            problems.warning(
                    "movement-mixed",
                    "settings that move the prices differ from the previous run's, and the movement shows their effect under market. "
                            + "To see it apart, run today with the old settings, and name that run as previous.");
        }
        List<AvaLine> asBefore = deduction.lines(
                new Regime(previous.valuationDate(), old.regulation(), run.rates()),
                old.modelRisk().weighting());
        List<Movement.Change> changes = new Attribution(
                        previous.avaLines().stream()
                                .map(AvaLineResult::attributed)
                                .toList(),
                        asBefore.stream().map(Attribution.Line::of).toList(),
                        laterDate,
                        modelsChanged)
                .changes(lines.stream().map(Attribution.Line::of).toList());
        return new Movement(
                previous.runId(),
                previous.valuationDate(),
                previous.ava().assessed(),
                Attribution.sum(changes),
                changes.stream().filter(change -> change.size() != 0).toList());
    }

    /** All that cannot be applied to figures that are already priced. */
    private static JsonNode modelSettings(Result.Settings settings) {
        ObjectNode tree = Json.tree(settings);
        tree.withObjectProperty("modelRisk").remove(List.of("weighting", "prior", "tail", "holdOut"));
        tree.withObjectProperty("simulation").remove("shards");
        tree.withObjectProperty("regulation").retain("buckets", "participation");
        return tree;
    }
}
