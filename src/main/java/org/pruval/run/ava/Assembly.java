package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.Book;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Interval;
import org.pruval.base.Lazy;
import org.pruval.base.Parallel;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.product.Position;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.Category;
import org.pruval.prudent.priced.Balances;
import org.pruval.prudent.priced.Netting;
import org.pruval.prudent.priced.ValuedPosition;
import org.pruval.result.AlternativeAva;
import org.pruval.result.BasketResult;
import org.pruval.result.EntityResult;
import org.pruval.result.ExposureResult;
import org.pruval.result.Figures;
import org.pruval.result.OtherPosition;
import org.pruval.result.PositionResult;
import org.pruval.result.PositionRows;
import org.pruval.result.PosteriorResult;
import org.pruval.result.ProblemOrder;
import org.pruval.result.Result;
import org.pruval.result.RowFiles;
import org.pruval.result.ava.AggregationResult;
import org.pruval.result.ava.MovementResult;
import org.pruval.result.ava.RulesResult;
import org.pruval.result.ava.VarianceTestResult;
import org.pruval.result.bank.CoverageResult;
import org.pruval.result.bank.InputExposureResult;
import org.pruval.result.marketrisk.MarketRiskResult;
import org.pruval.run.BankRecords;
import org.pruval.run.Findings;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.spool.Spool;
import org.pruval.store.RunFolder;

/** Puts the stored steps of a run together into its result. */
public final class Assembly {
    private final RunFolder folder;
    private final IngestedRun ingested;
    private final RunFile run;
    private final BankRecords records;
    private final Findings findings;
    private final Problems problems = new Problems(new Spool<>());
    private final List<ValuedUnderlying> underlyings = new ArrayList<>();
    private final Set<ValuedUnderlying> priced = Collections.newSetFromMap(new IdentityHashMap<>());
    private final PositionRows positions = new PositionRows();
    private final Map<String, Exposures.Members> members = new HashMap<>();
    private final List<String> unvalued = new Spool<>();
    private final Map<String, List<Measures>> exposureParts = new HashMap<>();

    /** The whole first, then each entity's. */
    private final List<Perimeter> perimeters = new ArrayList<>();

    private Assembly(RunFolder folder, IngestedRun ingested) {
        this.folder = folder;
        this.ingested = ingested;
        this.run = ingested.run();
        this.records = folder.load(Layout.ACCOUNTS);
        this.findings = folder.load(Layout.FINDINGS);
        perimeters.add(new Perimeter(null, run, records, problems));
        records.group()
                .solo()
                .keySet()
                .forEach(entity -> perimeters.add(new Perimeter(entity, run, records, new Problems(new Spool<>()))));
    }

    public static Result of(RunFolder folder, IngestedRun ingested) {
        Assembly assembly = new Assembly(folder, ingested);
        assembly.collect();
        return assembly.result();
    }

    private void collect() {
        List<Collected> all = ingested.stored(folder).stream().map(this::add).toList();
        exposureParts.putAll(Collected.exposures(all, run, problems));
        perimeters.forEach(perimeter -> perimeter.add(all, exposureParts));
    }

    private Collected add(StoredUnderlying stored) {
        Book book = stored.book();
        Problems ofRows = new Problems(new Spool<>());
        Collected collected = Collected.of(stored, book, problems, batch -> {
            List<PositionResult> described = new ArrayList<>();
            batch.forEach(each -> {
                Position position = each.entry().position();
                Problems here = ofRows.at(run.positions(), each.entry().row()).about(position.id());
                ValuedPosition.warnOfBookedValue(position, each.priced().measures(), stored.rate(), here);
                new Netting(List.of(each.priced().measures())).warnOfError(here);
                described.add(describe(position, each.entry().row(), each.priced(), null));
            });
            list(described);
        });
        underlyings.add(collected.valued());
        if (!collected.outcomes().isEmpty()) {
            priced.add(collected.valued());
        }
        for (Book.Entry entry : book.entries()) {
            Position position = entry.position();
            if (!collected.outcomes().containsKey(position.id())) {
                addUnvalued(
                        position,
                        entry.row(),
                        requireNonNull(collected
                                .unvalued()
                                .getOrDefault(
                                        position.id(), findings.unsupported().get(position.id()))),
                        ofRows.at(run.positions(), entry.row()).about(position.id()));
            }
        }
        Spool.sorted(ofRows.all().stream(), Comparator.comparingInt(problem -> requireNonNull(problem.row())))
                .forEach(problems::add);
        return collected;
    }

    private void list(List<PositionResult> described) {
        positions.appendAll(described);
        for (PositionResult position : described) {
            members.computeIfAbsent(position.exposure(), id -> new Exposures.Members())
                    .add(position);
            if (!position.valued()) {
                unvalued.add(position.id());
            }
        }
    }

    private void addUnvalued(Position position, int row, String reason, Problems here) {
        boolean fallsBack = false;
        for (Perimeter perimeter : perimeters) {
            fallsBack |= perimeter.balances.holds(position) && perimeter.balances.addUnvalued(position);
        }
        Balances.reportUnvalued(reason, fallsBack, here);
        if (!fallsBack) {
            list(List.of(describe(position, row, null, reason)));
        }
    }

    private static PositionResult describe(
            Position position, int row, PricedBook.@Nullable PricedPosition priced, @Nullable String reason) {
        Interval quote = priced == null ? null : priced.quote();
        return new PositionResult(
                position.id(),
                requireNonNull(position.underlying()),
                position.productName(),
                position.exposureId(),
                position.units(),
                row,
                priced != null,
                reason,
                priced == null ? null : priced.method(),
                priced == null ? 0 : priced.paths(),
                quote != null,
                quote == null ? null : quote.low(),
                quote == null ? null : quote.high(),
                priced == null ? Figures.UNVALUED : NettedFigures.of(new Netting(List.of(priced.measures()))),
                position.written());
    }

    private Result result() {
        run.modelRisk().warnOfCoverage(problems);
        List<PosteriorResult> posterior = Stream.concat(
                        underlyings.stream().flatMap(underlying -> underlying.posterior().stream()),
                        Posteriors.ofChains(folder, ingested, problems).stream())
                .toList();
        Aggregation aggregation = run.regulation().aggregation(Category.MODEL_RISK, run.valuationDate());
        Exposures exposures = new Exposures(
                members, exposureParts, aggregation, run.modelRisk().weighting());
        List<BasketResult> baskets = underlyings.stream()
                .flatMap(each -> Stream.ofNullable(each.basket()))
                .toList();
        List<ExposureResult> netted = exposures.results(baskets, problems);
        AlternativeAvas alternatives =
                new AlternativeAvas(exposures.nettings(), underlyings, priced::contains, run.modelRisk(), aggregation);
        List<AlternativeAva> sensitivity = alternatives.all();
        alternatives.warnOfOneClass(sensitivity, problems);
        Returns returns = new Returns(run, records, perimeters);
        // Each reads the whole book. Only the returns report problems, so the order of those is fixed.
        Supplier<List<InputExposureResult>> inputExposures = new Lazy<>(returns::inputExposures);
        Supplier<Optional<CoverageResult>> coverage = new Lazy<>(() -> Optional.ofNullable(returns.coverage(unvalued)));
        Supplier<List<EntityResult>> results = new Lazy<>(returns::results);
        List<Supplier<?>> tasks = List.of(results, inputExposures, coverage);
        Parallel.map(tasks.size(), i -> tasks.get(i).get());
        List<EntityResult> filed = results.get();
        EntityResult own = filed.get(0);
        CapitalCheck.check(own, problems);
        MovementResult movement = returns.movement();
        MarketRiskResult marketRisk =
                run.marketRisk() == null ? null : MarketRiskResult.of(folder.load(Layout.MARKET_RISK));
        boolean whole = problems.errorCount() == 0
                && (run.valuation()
                        || marketRisk == null
                        || marketRisk.leftOut().isEmpty());
        boolean inFiles = requireNonNullElse(run.rowsInFiles(), positions.size() > RowFiles.MOST_IN_RESULT);
        return new Result(
                inFiles ? Result.FORMAT_IN_PARTS : RunFolder.FORMAT_VERSION,
                folder.runId(),
                whole ? Result.Status.COMPLETE : Result.Status.INCOMPLETE,
                run.valuationDate(),
                run.reportCurrency(),
                own.institution(),
                own.ava(),
                returns.totalByLaw(),
                own.threshold(),
                RulesResult.of(run.rules()),
                movement,
                exposures.totals(),
                AggregationResult.of(aggregation),
                sensitivity,
                netted,
                positions,
                inFiles ? RowFiles.write(folder, positions, filed) : null,
                others(),
                underlyings.stream()
                        .flatMap(each -> Stream.ofNullable(each.summary()))
                        .toList(),
                baskets.isEmpty() ? null : baskets,
                posterior,
                marketRisk,
                own.avaLines(),
                records.group().whole().varianceTests().stream()
                        .map(VarianceTestResult::of)
                        .toList(),
                returns.instruments(),
                InstrumentResults.sources(records.group().prices()),
                records.ipv(),
                inputExposures.get(),
                coverage.get().orElse(null),
                own.reconciliation(),
                own.desks(),
                filed.subList(1, filed.size()),
                returns.register(findings.warnings()),
                records.exitTest(),
                run.rates(),
                own.corep(),
                own.checks(),
                own.audit(),
                signers(),
                allProblems(),
                run.settings(),
                ingested.build(),
                ingested.inputs());
    }

    private List<OtherPosition> others() {
        return Spool.sorted(
                Returns.partition(perimeters).stream()
                        .flatMap(perimeter -> perimeter.balances.others().stream())
                        .map(other -> new OtherPosition(
                                other.position().id(),
                                other.booking().part().row(),
                                other.position().productName(),
                                other.treatment(),
                                requireNonNull(other.booking().fairValue()),
                                other.position().exposure())),
                Comparator.comparingInt(OtherPosition::row));
    }

    private List<Result.Signer> signers() {
        return List.of(
                new Result.Signer(Result.Signer.PREPARER, run.signOff().preparedBy()),
                new Result.Signer("Reviewed by", run.signOff().reviewedBy()),
                new Result.Signer("Approved by", run.signOff().approvedBy()));
    }

    private List<Problem> allProblems() {
        return Spool.sorted(
                Stream.concat(findings.warnings().stream(), problems.all().stream()),
                Comparator.comparing(Problem::severity).thenComparing(ProblemOrder::rank));
    }
}
