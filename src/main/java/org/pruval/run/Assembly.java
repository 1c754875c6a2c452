package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.calibration.ExoticQuote;
import org.pruval.contract.Product;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.marketrisk.MarketRisk;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.BookPricer;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.product.Position;
import org.pruval.prudent.Aggregation;
import org.pruval.prudent.Category;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.rates.RateMarket;
import org.pruval.result.ExposureResult;
import org.pruval.result.FirstPage;
import org.pruval.result.PositionResult;
import org.pruval.result.PosteriorResult;
import org.pruval.result.Result;
import org.pruval.result.UnderlyingResult;
import org.pruval.store.RunFolder;

/** Puts the stored steps of a run together into its result. */
public final class Assembly {
    private final RunFolder folder;
    private final IngestedRun ingested;
    private final RunFile run;
    private final Aggregation aggregation;
    private final Problems problems = new Problems();
    private final List<UnderlyingResult> underlyings = new ArrayList<>();
    private final List<ModelSet> sets = new ArrayList<>();
    private final List<PositionResult> positions = new ArrayList<>();
    private final Map<String, List<Measures>> exposureParts = new HashMap<>();
    private final List<PosteriorResult> posterior = new ArrayList<>();
    private final BankRecords accounts;
    private final Balances balances;
    private final Assessments assessments;

    private Assembly(RunFolder folder, IngestedRun ingested) {
        this.folder = folder;
        this.ingested = ingested;
        this.run = ingested.run();
        this.aggregation = run.regulation().aggregation(Category.MODEL_RISK, run.valuationDate());
        this.accounts = folder.load(Layout.ACCOUNTS);
        this.balances = new Balances(accounts, run.regulation());
        this.assessments = new Assessments(run, problems);
    }

    public static Result of(RunFolder folder, IngestedRun ingested) {
        Assembly assembly = new Assembly(folder, ingested);
        ingested.underlyings().forEach(assembly::add);
        return assembly.result();
    }

    private void add(IngestedRun.Underlying underlying) {
        List<PricedBook> shards = IntStream.rangeClosed(1, underlying.shards())
                .mapToObj(shard -> folder.load(Layout.prices(underlying, shard)))
                .toList();
        if (underlying.rates()) {
            addNotes(underlying, shards);
        } else {
            addOptions(underlying, shards);
        }
    }

    private void addNotes(IngestedRun.Underlying underlying, List<PricedBook> shards) {
        RateMarket market = folder.load(Layout.rateMarket(underlying));
        underlyings.add(RateSummary.of(
                underlying.name(),
                market,
                folder.load(Layout.garch(underlying)),
                folder.load(Layout.swapErrors(underlying)),
                shards.isEmpty() ? null : shards.get(0).notes(),
                problems));
        assessments.addModelRisk(
                underlying.name(), List.of(market.today()), addPositions(underlying, shards, Map.of()));
    }

    private void addOptions(IngestedRun.Underlying underlying, List<PricedBook> shards) {
        List<Candidates> calibrations = run.modelRisk().models().stream()
                .map(model -> folder.load(Layout.calibration(underlying, model)))
                .toList();
        Market market = folder.load(Layout.market(underlying));
        ModelSet set = folder.load(Layout.modelSet(underlying));
        Extras extras = folder.load(Layout.extras(underlying));
        List<ExoticQuote> exotics = extras.quotes(run.valuationDate());
        underlyings.add(
                UnderlyingSummary.of(underlying.name(), market, exotics, calibrations, set, run.modelRisk(), problems));
        posterior.addAll(Posteriors.ofModelSet(underlyings.get(underlyings.size() - 1), set));
        List<PricedBook.Partial> partials =
                shards.stream().flatMap(shard -> shard.partials().stream()).toList();
        List<Assessments.Priced> valued = addPositions(
                underlying,
                shards,
                partials.isEmpty()
                        ? Map.of()
                        : new BookPricer(underlying.name(), market, exotics, set, run.modelRisk(), run.simulation())
                                .net(partials));
        if (!valued.isEmpty()) {
            sets.add(set);
        }
        assessments.addOptions(underlying.name(), market, extras.contributors(), valued);
    }

    /** @param sliced the exposures that no one shard has netted */
    private List<Assessments.Priced> addPositions(
            IngestedRun.Underlying underlying, List<PricedBook> shards, Map<String, Measures> sliced) {
        Map<String, Measures> netted = new HashMap<>(sliced);
        Map<String, PricedBook.PricedPosition> priced = new HashMap<>();
        Map<String, String> unvalued = new HashMap<>(ingested.unsupported());
        for (PricedBook part : shards) {
            priced.putAll(part.positions());
            unvalued.putAll(part.unvalued());
            netted.putAll(part.exposures());
        }
        netted.forEach((id, measures) ->
                exposureParts.computeIfAbsent(id, key -> new ArrayList<>()).add(measures));
        Book book = folder.load(Layout.book(underlying));
        Map<String, Double> matched = Balances.matchedShares(
                Ingestion.holdings(book.positions(), unvalued.keySet(), Product.class, run.valuationDate()));
        double rate = run.rateOf(underlying.name());
        List<Assessments.Priced> valued = new ArrayList<>();
        for (Position position : book.positions()) {
            int row = requireNonNull(book.rows().get(position.id()));
            PricedBook.PricedPosition outcome = priced.get(position.id());
            if (outcome != null) {
                Measures.Values values = outcome.measures().values();
                Marks.Mark mark = book.marks().get(position.id());
                Warnings.ofBooking(
                        position.converted(rate, position.fairValue()),
                        outcome.measures(),
                        problems.at(run.positions(), row).about(position.id()));
                valued.add(new Assessments.Priced(
                        position,
                        balances.addPriced(position, values.fairValue(), matched.getOrDefault(position.id(), 0.0)),
                        outcome,
                        mark == null ? values.under(Weighting.EVIDENCE).expectedValue() : mark.mid() * rate));
            } else if (balances.addUnvalued(position)) {
                Warnings.ofUnvalued(
                        requireNonNull(unvalued.get(position.id())),
                        true,
                        problems.at(run.positions(), row).about(position.id()));
                continue;
            }
            positions.add(describe(position, row, outcome, unvalued.get(position.id())));
        }
        return valued;
    }

    private PositionResult describe(
            Position position, int row, PricedBook.@Nullable PricedPosition priced, @Nullable String reason) {
        Problems here = problems.at(run.positions(), row).about(position.id());
        Netting netting = new Netting(priced == null ? List.of() : List.of(priced.measures()));
        if (priced == null) {
            Warnings.ofUnvalued(requireNonNull(reason, position.id()), false, here);
        } else {
            Warnings.ofError(netting, here);
        }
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
                netting.figures(),
                position.written());
    }

    private Result result() {
        Warnings.ofCoverage(run, problems);
        posterior.addAll(Posteriors.ofChains(folder, ingested, problems));
        positions.sort(Comparator.comparingInt(PositionResult::row));
        Map<String, Netting> nettings = new TreeMap<>();
        List<ExposureResult> exposures = new ArrayList<>();
        positions.stream()
                .collect(Collectors.groupingBy(PositionResult::exposure, TreeMap::new, Collectors.toList()))
                .forEach((id, members) -> {
                    Netting netting = new Netting(exposureParts.getOrDefault(id, List.of()));
                    if (members.size() > 1) {
                        Warnings.ofError(netting, problems.about("exposure " + id));
                    }
                    nettings.put(id, netting);
                    exposures.add(new ExposureResult(
                            id,
                            members.stream()
                                    .map(PositionResult::underlying)
                                    .distinct()
                                    .sorted()
                                    .toList(),
                            members.size(),
                            (int) members.stream()
                                    .filter(member -> !member.valued())
                                    .count(),
                            netting.figures(),
                            netting.parts().isEmpty()
                                    ? null
                                    : netting.contribution(
                                            aggregation,
                                            Measures::values,
                                            run.modelRisk().weighting())));
                });
        ToDoubleFunction<ToDoubleFunction<Netting>> sum =
                figure -> nettings.values().stream().mapToDouble(figure).sum();
        double total = sum.applyAsDouble(netting -> netting.contribution(
                aggregation, Measures::values, run.modelRisk().weighting()));
        double before = sum.applyAsDouble(netting -> netting.ava(run.modelRisk().weighting()));
        int unvalued = exposures.stream().mapToInt(ExposureResult::unvalued).sum();
        Result.Totals totals = new Result.Totals(
                positions.size(),
                unvalued,
                sum.applyAsDouble(netting -> netting.sum(part -> part.values().fairValue())),
                sum.applyAsDouble(netting -> netting.sum(Measures::reserve)),
                sum.applyAsDouble(netting -> netting.sum(part -> part.used().prudentValue())),
                before,
                before - total,
                sum.applyAsDouble(netting -> netting.contribution(aggregation, Measures::values, Weighting.EVIDENCE)),
                sum.applyAsDouble(netting -> netting.contribution(aggregation, Measures::values, Weighting.PLAUSIBLE)),
                (aggregation.method() == 1 ? 1 - aggregation.factor() : 1)
                        * sum.applyAsDouble(netting -> netting.sum(Measures::standardError)));
        Deduction deduction = Deduction.of(run, accounts, balances.all(), assessments, nettings, problems);
        MarketRisk marketRisk = run.marketRisk() == null ? null : folder.load(Layout.MARKET_RISK);
        boolean whole = problems.errorCount() == 0
                && (run.valuation()
                        || marketRisk == null
                        || marketRisk.leftOut().isEmpty());
        RunFile.Institution bank = run.institution();
        return new Result(
                RunFolder.FORMAT_VERSION,
                folder.runId(),
                whole ? Result.Status.COMPLETE : Result.Status.INCOMPLETE,
                run.valuationDate(),
                run.reportCurrency(),
                new Result.Institution(
                        bank.name(), bank.lei(), bank.country(), bank.consolidated(), bank.nationalGaap()),
                deduction.ava(),
                deduction.totalByLaw(),
                deduction.threshold(),
                run.rules(),
                deduction.movement(),
                totals,
                aggregation,
                AlternativeAvas.of(
                        List.copyOf(nettings.values()),
                        sets,
                        underlyings.stream()
                                .filter(each -> each.rates() == null)
                                .toList(),
                        run.modelRisk(),
                        aggregation),
                exposures,
                positions,
                balances.others(),
                underlyings,
                posterior,
                marketRisk,
                deduction.lines(),
                accounts.bank().varianceTests(),
                deduction.filing().cells(),
                deduction.filing().checks(),
                new Result.Audit(
                        deduction.filing().postings(), deduction.filing().origins()),
                List.of(
                        new Result.Signer("Prepared by", run.signOff().preparedBy()),
                        new Result.Signer("Reviewed by", run.signOff().reviewedBy()),
                        new Result.Signer("Approved by", run.signOff().approvedBy())),
                Stream.concat(ingested.warnings().stream(), problems.all().stream())
                        .sorted(Comparator.comparing(Problem::severity).thenComparing(FirstPage::rank))
                        .toList(),
                run.settings(),
                ingested.build(),
                ingested.inputs());
    }
}
