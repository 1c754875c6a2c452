package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.Book;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.contract.Product;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.Category;
import org.pruval.prudent.priced.Assessments;
import org.pruval.prudent.priced.Balances;
import org.pruval.prudent.priced.Netting;
import org.pruval.prudent.priced.ValuedPosition;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.result.AlternativeAva;
import org.pruval.result.ExposureResult;
import org.pruval.result.Figures;
import org.pruval.result.FirstPage;
import org.pruval.result.OtherPosition;
import org.pruval.result.PositionResult;
import org.pruval.result.PosteriorResult;
import org.pruval.result.Result;
import org.pruval.result.ava.AggregationResult;
import org.pruval.result.ava.RulesResult;
import org.pruval.result.ava.VarianceTestResult;
import org.pruval.result.marketrisk.MarketRiskResult;
import org.pruval.run.AssetClasses;
import org.pruval.run.BankRecords;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.store.RunFolder;

/** Puts the stored steps of a run together into its result. */
public final class Assembly {
    private final RunFolder folder;
    private final IngestedRun ingested;
    private final RunFile run;
    private final BankRecords records;
    private final Balances balances;
    private final Assessments assessments = new Assessments();
    private final Problems problems = new Problems();
    private final List<ValuedUnderlying> underlyings = new ArrayList<>();
    private final List<PositionResult> positions = new ArrayList<>();

    private Assembly(RunFolder folder, IngestedRun ingested) {
        this.folder = folder;
        this.ingested = ingested;
        this.run = ingested.run();
        this.records = folder.load(Layout.ACCOUNTS);
        this.balances =
                new Balances(records.bank().bookings(), records.others(), run.regulation(), Fingerprints::ofTrade);
    }

    public static Result of(RunFolder folder, IngestedRun ingested) {
        Assembly assembly = new Assembly(folder, ingested);
        ingested.stored(folder).forEach(assembly::add);
        assembly.positions.sort(Comparator.comparingInt(PositionResult::row));
        return assembly.result();
    }

    private void add(StoredUnderlying stored) {
        ValuedUnderlying underlying = AssetClasses.of(stored.terms()).collect(stored, problems);
        underlyings.add(underlying);
        double rate = run.rateOf(stored.name());
        assessments.add(
                stored.name(),
                Fingerprints.ofMarket(run.valuationDate(), rate, underlying.market()),
                addPositions(stored.book(), underlying.book(), rate),
                underlying.book().exposures(),
                underlying.assessor(),
                problems);
    }

    private List<ValuedPosition> addPositions(Book book, PricedBook priced, double rate) {
        Map<String, Double> matched = Balances.matchedShares(Holding.of(
                book.positions().stream()
                        .filter(position -> priced.positions().containsKey(position.id()))
                        .toList(),
                Product.class,
                run.valuationDate()));
        List<ValuedPosition> valued = new ArrayList<>();
        for (Position position : book.positions()) {
            int row = requireNonNull(book.rows().get(position.id()));
            Problems here = problems.at(run.positions(), row).about(position.id());
            PricedBook.PricedPosition outcome = priced.positions().get(position.id());
            if (outcome == null) {
                String reason = requireNonNull(priced.unvalued()
                        .getOrDefault(position.id(), ingested.unsupported().get(position.id())));
                if (!balances.addUnvalued(position, reason, here)) {
                    positions.add(describe(position, row, null, reason));
                }
                continue;
            }
            Measures.Values values = outcome.measures().values();
            Marks.Mark mark = book.marks().get(position.id());
            ValuedPosition each = new ValuedPosition(
                    position,
                    balances.addPriced(position, values.fairValue(), matched.getOrDefault(position.id(), 0.0)),
                    outcome,
                    mark == null ? values.under(Weighting.EVIDENCE).expectedValue() : mark.mid() * rate);
            each.warnOfBookedValue(rate, here);
            new Netting(List.of(outcome.measures())).warnOfError(here);
            valued.add(each);
            positions.add(describe(position, row, outcome, null));
        }
        return valued;
    }

    private static PositionResult describe(
            Position position, int row, PricedBook.@Nullable PricedPosition priced, @Nullable String reason) {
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
                priced != null && priced.quoted(),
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
                positions, assessments, aggregation, run.modelRisk().weighting());
        List<ExposureResult> netted = exposures.results(problems);
        AlternativeAvas alternatives =
                new AlternativeAvas(exposures.nettings(), underlyings, run.modelRisk(), aggregation);
        List<AlternativeAva> sensitivity = alternatives.all();
        alternatives.warnOfOneClass(sensitivity, problems);
        PrudentValuation valuation = PrudentValuation.of(run, records, balances.all(), assessments, problems);
        MarketRiskResult marketRisk =
                run.marketRisk() == null ? null : MarketRiskResult.of(folder.load(Layout.MARKET_RISK));
        boolean whole = problems.errorCount() == 0
                && (run.valuation()
                        || marketRisk == null
                        || marketRisk.leftOut().isEmpty());
        return new Result(
                RunFolder.FORMAT_VERSION,
                folder.runId(),
                whole ? Result.Status.COMPLETE : Result.Status.INCOMPLETE,
                run.valuationDate(),
                run.reportCurrency(),
                institution(),
                valuation.ava(),
                valuation.totalByLaw(),
                valuation.threshold(),
                RulesResult.of(run.rules()),
                valuation.movement(),
                exposures.totals(),
                AggregationResult.of(aggregation),
                sensitivity,
                netted,
                positions,
                others(),
                underlyings.stream().map(ValuedUnderlying::summary).toList(),
                posterior,
                marketRisk,
                valuation.lines(),
                records.bank().varianceTests().stream()
                        .map(VarianceTestResult::of)
                        .toList(),
                valuation.filing().cells(),
                valuation.filing().checks(),
                new Result.Audit(
                        valuation.filing().postings(), valuation.filing().origins()),
                signers(),
                allProblems(),
                run.settings(),
                ingested.build(),
                ingested.inputs());
    }

    private Result.Institution institution() {
        RunFile.Institution bank = run.institution();
        return new Result.Institution(
                bank.name(), bank.lei(), bank.country(), bank.consolidated(), bank.nationalGaap());
    }

    private List<OtherPosition> others() {
        return balances.others().stream()
                .map(other -> new OtherPosition(
                        other.position().id(),
                        other.booking().part().row(),
                        other.position().productName(),
                        other.treatment(),
                        requireNonNull(other.booking().fairValue())))
                .toList();
    }

    private List<Result.Signer> signers() {
        return List.of(
                new Result.Signer("Prepared by", run.signOff().preparedBy()),
                new Result.Signer("Reviewed by", run.signOff().reviewedBy()),
                new Result.Signer("Approved by", run.signOff().approvedBy()));
    }

    private List<Problem> allProblems() {
        return Stream.concat(ingested.warnings().stream(), problems.all().stream())
                .sorted(Comparator.comparing(Problem::severity).thenComparing(FirstPage::rank))
                .toList();
    }
}
