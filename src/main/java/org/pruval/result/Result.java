package org.pruval.result;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problem;
import org.pruval.base.Views;
import org.pruval.estimation.EstimationSettings;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.prudent.Category;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Scope;
import org.pruval.prudent.price.PricePolicy;
import org.pruval.rates.RateSettings;
import org.pruval.result.ava.AggregationResult;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.InRowFiles;
import org.pruval.result.ava.MovementResult;
import org.pruval.result.ava.RulesResult;
import org.pruval.result.ava.ThresholdResult;
import org.pruval.result.ava.VarianceTestResult;
import org.pruval.result.bank.CoverageResult;
import org.pruval.result.bank.DeskResult;
import org.pruval.result.bank.ExitTestResult;
import org.pruval.result.bank.InputExposureResult;
import org.pruval.result.bank.InstrumentResult;
import org.pruval.result.bank.IpvResult;
import org.pruval.result.bank.PriceSourceResult;
import org.pruval.result.bank.ReconciledRow;
import org.pruval.result.bank.RegisterEntry;
import org.pruval.result.marketrisk.MarketRiskResult;
import org.pruval.spool.Spool;
import org.pruval.store.Json;

/**
 * {@code result.json}: every figure of a run. Amounts are signed, for the whole position, in the report's currency.
 * docs/results.md describes the fields; users' programs depend on their names.
 *
 * @param totalByLaw the total under the law's threshold and aggregation factor, where a setting overrides either
 * @param rowFiles in format 2, where the positions and the lines' parts are stored
 */
public record Result(
        int formatVersion,
        String runId,
        Status status,
        LocalDate valuationDate,
        String currency,
        Institution institution,
        Ava ava,
        @Nullable Double totalByLaw,
        ThresholdResult threshold,
        RulesResult rules,
        @Nullable MovementResult movement,
        Totals totals,
        AggregationResult aggregation,
        List<AlternativeAva> sensitivity,
        List<ExposureResult> exposures,

        @JsonView(InRowFiles.class) @JsonDeserialize(using = PositionRows.Reader.class)
        List<PositionResult> positions,

        @Nullable List<RowFile> rowFiles,
        @JsonDeserialize(as = Spool.class) List<OtherPosition> otherPositions,
        List<UnderlyingResult> underlyings,
        @Nullable List<BasketResult> baskets,
        List<PosteriorResult> posterior,
        @Nullable MarketRiskResult marketRisk,
        List<AvaLineResult> avaLines,
        List<VarianceTestResult> varianceTests,
        @Nullable List<InstrumentResult> instruments,
        @Nullable List<PriceSourceResult> priceSources,
        @Nullable IpvResult ipv,
        @Nullable List<InputExposureResult> inputExposures,
        @Nullable CoverageResult coverage,
        @Nullable List<ReconciledRow> reconciliation,
        @Nullable List<DeskResult> desks,
        @Nullable List<EntityResult> entities,
        @Nullable List<RegisterEntry> register,
        @Nullable ExitTestResult exitTest,
        @Nullable Map<String, Double> exchangeRates,
        Map<String, Map<String, Object>> corep,
        List<Filing.Check> checks,
        Audit audit,
        List<Signer> signOff,
        @JsonDeserialize(as = Spool.class) List<Problem> problems,
        Settings settings,
        Build build,
        List<Input> inputs) {

    /** The format of a result whose rows are in files of their own. One that holds them has format 1. */
    public static final int FORMAT_IN_PARTS = 2;

    /** A line about each of the positions, in their order. It is much quicker to go through than they are. */
    public List<PositionRows.Brief> briefs() {
        return positions instanceof PositionRows rows ? rows.briefs() : Views.mapped(positions, PositionRows.Brief::of);
    }

    /** The size of the largest fair value among the priced positions. */
    public double largestFairValue() {
        return positions instanceof PositionRows rows
                ? rows.largest()
                : briefs().stream().mapToDouble(PositionRows.Brief::size).max().orElse(0);
    }

    /** The positions that pass a test. */
    public Stream<PositionResult> positionsWhere(Predicate<PositionRows.Brief> test) {
        List<PositionRows.Brief> briefs = briefs();
        return IntStream.range(0, briefs.size())
                .filter(i -> test.test(briefs.get(i)))
                .mapToObj(positions::get);
    }

    /** Frees the disk that a large book's positions take. They cannot be read afterwards. */
    public void release() {
        if (positions instanceof PositionRows rows) {
            rows.close();
        }
    }

    /** False for a run that asked for the other branches alone. */
    public boolean hasValuation() {
        return ava.total() != null;
    }

    /** None unless the run is a group's. */
    public List<EntityResult> soloReturns() {
        return requireNonNullElse(entities, List.of());
    }

    /** The whole's, in the form of an entity's. */
    public EntityResult ownReturn() {
        return new EntityResult(
                "",
                institution,
                ava,
                threshold,
                avaLines,
                corep,
                checks,
                audit,
                requireNonNullElse(desks, List.of()),
                requireNonNullElse(reconciliation, List.of()));
    }

    /** Those with an option chain. */
    public List<UnderlyingResult> optionUnderlyings() {
        return underlyings.stream()
                .filter(underlying -> !underlying.benchmark().isEmpty())
                .toList();
    }

    public enum Status {
        COMPLETE,
        INCOMPLETE
    }

    /** @param cet1 capital before this deduction, and {@code riskExposure} the total risk exposure amount */
    public record Institution(
            @Nullable String name,
            @Nullable String lei,
            @Nullable String country,
            boolean consolidated,
            boolean nationalGaap,
            @Nullable Double cet1,
            @Nullable Double riskExposure) {}

    public record Audit(List<Filing.Posting> postings, List<Filing.Origin> origins) {}

    public record Signer(String role, @Nullable String name) {
        public static final String PREPARER = "Prepared by";
    }

    /** After aggregation. A category that was not assessed is null, never zero, and is not in the total. Unearned credit spreads and investing and funding costs are parts of the first three categories. Mis-marks are null where there are none. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Ava(
            @Nullable Double modelRisk,
            @Nullable Double total,
            @Nullable Double marketPriceUncertainty,
            @Nullable Double closeOutCosts,
            @Nullable Double unearnedCreditSpreads,
            @Nullable Double investingAndFundingCosts,
            @Nullable Double concentratedPositions,
            @Nullable Double futureAdministrativeCosts,
            @Nullable Double earlyTermination,
            @Nullable Double operationalRisk,
            @Nullable Double fallBack,
            @Nullable Double simplified,
            @Nullable Double misMarks) {

        /** Of a run that has no prudent valuation. */
        public static final Ava NONE =
                new Ava(null, null, null, null, null, null, null, null, null, null, null, null, null);

        public static Ava of(List<AvaLineResult> lines) {
            Function<Predicate<AvaLineResult>, Optional<Double>> sum = which ->
                    lines.stream().filter(which).map(AvaLineResult::aggregated).reduce(Double::sum);
            Function<Category, @Nullable Double> of =
                    category -> sum.apply(line -> line.category() == category).orElse(null);
            Function<Scope.Source, @Nullable Double> from =
                    source -> sum.apply(line -> line.exposure().scope().source() == source)
                            .orElse(null);
            Double operational = lines.stream()
                    .filter(line ->
                            line.category().feedsOperationalRisk() || line.category() == Category.OPERATIONAL_RISK)
                    .map(line -> line.category().feedsOperationalRisk() ? line.operationalRisk() : line.aggregated())
                    .reduce(Double::sum)
                    .orElse(null);
            Double simplified = of.apply(Category.SIMPLIFIED);
            return new Ava(
                    of.apply(Category.MODEL_RISK),
                    lines.stream().mapToDouble(AvaLineResult::total).sum(),
                    of.apply(Category.MARKET_PRICE_UNCERTAINTY),
                    of.apply(Category.CLOSE_OUT_COSTS),
                    from.apply(Scope.Source.UNEARNED_CREDIT_SPREADS),
                    from.apply(Scope.Source.INVESTING_AND_FUNDING_COSTS),
                    of.apply(Category.CONCENTRATED_POSITIONS),
                    of.apply(Category.FUTURE_ADMINISTRATIVE_COSTS),
                    of.apply(Category.EARLY_TERMINATION),
                    operational,
                    simplified != null
                            ? null
                            : sum.apply(line -> line.category().fallBack()).orElse(0.0),
                    simplified,
                    of.apply(Category.MIS_MARK));
        }

        /** The fields that have an amount, by name. */
        public Map<String, Double> assessed() {
            Map<String, Double> amounts = new LinkedHashMap<>();
            Json.mapper().valueToTree(this).properties().stream()
                    .filter(field -> field.getValue().isNumber())
                    .forEach(field ->
                            amounts.put(field.getKey(), field.getValue().asDouble()));
            return amounts;
        }
    }

    /**
     * Sums over the exposures that the models priced, before the CET1 share.
     *
     * @param modelRisk before aggregation
     * @param evidenceAva and {@code plausibleAva}: the model risk AVA after aggregation, were that weighting used alone
     * @param standardErrorBound of the model risk AVA after aggregation, if all exposures' errors moved together
     */
    public record Totals(
            int positions,
            int unvalued,
            double fairValue,
            double modelReserve,
            double prudentValue,
            double modelRisk,
            double diversification,
            double evidenceAva,
            double plausibleAva,
            double standardErrorBound) {}

    public record Settings(
            ModelRiskSettings modelRisk,
            SimulationSettings simulation,
            RegulationSettings regulation,
            RateSettings rateModels,
            @Nullable EstimationSettings estimation,
            @Nullable MarketRiskSettings marketRisk,
            @Nullable PricePolicy pricePolicy) {}

    /** @param sources a hash of the source code */
    public record Build(String version, String sources) {}

    /** @param stored its copy, inside the run's folder */
    public record Input(String file, String stored, long bytes, String sha256) {}
}
