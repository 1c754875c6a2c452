package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.base.Problem;
import org.pruval.input.runfile.RunFile;
import org.pruval.prudent.group.Group;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.prudent.priced.CarryExposures;
import org.pruval.prudent.priced.Regime;
import org.pruval.prudent.uncertainty.InputCurve;
import org.pruval.result.EntityResult;
import org.pruval.result.Previous;
import org.pruval.result.Result;
import org.pruval.result.ava.MovementResult;
import org.pruval.result.bank.CoverageResult;
import org.pruval.result.bank.InputExposureResult;
import org.pruval.result.bank.InstrumentResult;
import org.pruval.result.bank.RegisterEntry;
import org.pruval.run.BankRecords;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** The consolidated return and each solo one, and what the result shows of them together. */
final class Returns {
    private final RunFile run;
    private final BankRecords records;

    /** The whole's first. */
    private final List<PrudentValuation> valuations;

    private final PrudentValuation whole;

    /** @param perimeters the whole's first */
    Returns(RunFile run, BankRecords records, List<Perimeter> perimeters) {
        this.run = run;
        this.records = records;
        Regime regime = records.regime(run);
        Ledger.Threshold threshold =
                regime.ledger(perimeters.get(0).balances.all()).threshold();
        valuations = Parallel.map(
                perimeters.size(),
                i -> new PrudentValuation(
                        run,
                        records.group(),
                        perimeters.get(i),
                        i == 0 ? regime : records.regime(run, requireNonNull(perimeters.get(i).entity), threshold)));
        whole = valuations.get(0);
    }

    /** Of the whole and its entities, those in which every position stands once. */
    static <T> List<T> partition(List<T> returns) {
        return returns.size() == 1 ? returns : returns.subList(1, returns.size());
    }

    /** The whole's first. The solo returns' problems join its own. */
    List<EntityResult> results() {
        List<EntityResult> results = Parallel.map(
                valuations.size(),
                i -> valuations.get(i).result(institution(valuations.get(i).perimeter.entity), records.balanceSheet()));
        valuations.stream()
                .skip(1)
                .map(valuation -> valuation.perimeter)
                .forEach(solo ->
                        whole.perimeter.problems.addNew(solo.problems.all(), Group.about(requireNonNull(solo.entity))));
        return results;
    }

    private Result.Institution institution(@Nullable String entity) {
        RunFile.Institution group = run.institution();
        RunFile.Institution own =
                entity == null ? group : requireNonNull(run.soloEntities().get(entity));
        return new Result.Institution(
                own.name(),
                own.lei(),
                own.country() != null ? own.country() : group.country(),
                entity == null && (own.consolidated() || run.entities() != null),
                own.nationalGaap(),
                own.cet1(),
                own.riskExposure());
    }

    @Nullable
    Double totalByLaw() {
        Regime law = whole.regime.byLaw();
        return !run.valuation() || law.rules().equals(whole.regime.rules())
                ? null
                : Result.Ava.of(PrudentValuation.published(
                                whole.under(law, run.modelRisk().weighting())))
                        .total();
    }

    @Nullable
    MovementResult movement() {
        Previous previous = records.previous();
        return previous == null || !run.valuation()
                ? null
                : MovementResult.of(Movements.of(run, previous, whole, whole.perimeter.problems));
    }

    List<InstrumentResult> instruments() {
        return InstrumentResults.of(whole);
    }

    List<InputExposureResult> inputExposures() {
        record Item(
                InputCurve curve, InputCurve.Pillar pillar, CarryExposures.Status status, String id, double weight) {}
        return Spool.sorted(
                        whole.perimeter.carry.items.stream()
                                .map(item ->
                                        new Item(item.curve(), item.pillar(), item.status(), item.id(), item.weight())),
                        Comparator.comparing((Item item) -> item.curve().factor())
                                .thenComparing(item -> item.curve().name())
                                .thenComparingDouble(item -> item.pillar().years())
                                .thenComparingDouble(item -> item.pillar().swapTenor())
                                .thenComparing(Item::id))
                .stream()
                .collect(Collectors.groupingBy(
                        item -> List.of(item.pillar().input(), item.status()), LinkedHashMap::new, Spool.collector()))
                .values()
                .stream()
                .map(items -> {
                    InputCurve.Factor factor = items.get(0).curve().factor();
                    return new InputExposureResult(
                            items.get(0).pillar().input(),
                            factor,
                            (factor == InputCurve.Factor.RATE || factor == InputCurve.Factor.DIVIDEND ? 1e-4 : 0.01)
                                    * items.stream().mapToDouble(Item::weight).sum(),
                            items.stream()
                                    .map(Item::id)
                                    .collect(Ids.collector())
                                    .size(),
                            items.get(0).status());
                })
                .toList();
    }

    @Nullable
    CoverageResult coverage(List<String> unvalued) {
        return run.valuation() ? CoverageResults.of(valuations, unvalued) : null;
    }

    List<RegisterEntry> register(List<Problem> warnings) {
        return run.valuation() ? Register.of(run, warnings, valuations) : List.of();
    }
}
