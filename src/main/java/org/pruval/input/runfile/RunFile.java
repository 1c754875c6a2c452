package org.pruval.input.runfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.Exercise;
import org.pruval.estimation.EstimationSettings;
import org.pruval.input.chain.SurfaceAxis;
import org.pruval.input.document.OneStandsFor;
import org.pruval.input.table.TableFormat;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Rules;
import org.pruval.prudent.ledger.Standing;
import org.pruval.prudent.price.PricePolicy;
import org.pruval.prudent.priced.Regime;
import org.pruval.rates.RateSettings;
import org.pruval.rates.curve.SwapConvention;
import org.pruval.result.Result;

/** The content of {@code run.yaml}. Paths are relative to it. */
public record RunFile(
        LocalDate valuationDate,

        @Nullable @Pattern(regexp = CURRENCY, message = THREE_LETTERS)
        String currency,

        @Nullable
        Map<
                        @Pattern(regexp = CURRENCY, message = "must name currencies in three capital letters") String,
                        @Positive Double>
                exchangeRates,

        @Nullable String exchangeRateFile,
        Institution institution,

        @Nullable @Size(min = 1, max = 200, message = "must name from 1 to 200 entities")
        Map<String, Institution> entities,

        SignOff signOff,

        @Nullable @Size(min = 1, message = "must not be blank")
        String positions,

        @Nullable @Size(max = 5000, message = "may have at most 5,000 entries")
        Map<String, Underlying> underlyings,

        BankFiles bank,
        @Nullable String previous,
        @Nullable Boolean rowsInFiles,
        ModelRiskSettings modelRisk,
        SimulationSettings simulation,
        RegulationSettings regulation,
        @Nullable PricePolicy pricePolicy,
        RateSettings rateModels,
        @Nullable EstimationSettings estimation,
        @Nullable MarketRiskSettings marketRisk,
        TableFormat tables,
        @Nullable String termSheets,
        @Nullable List<NoteKeys.Correlation> correlations,
        @Nullable List<NoteKeys.Quanto> quantos,
        @Nullable Map<String, NoteKeys.Discounting> discounting,

        @Nullable
        Map<
                        String,
                        @Pattern(
                                regexp = "[0-9a-fA-F]{64}",
                                message = "must be a SHA-256 in 64 hexadecimal digits: 'pruval seal' writes them")
                        String>
                hashes) {

    static final String DECIMAL = "must be a decimal between -0.2 and 0.6: write 2.4% as 0.024";

    private static final String CURRENCY = "[A-Z]{3}";
    private static final String THREE_LETTERS = "must be three capital letters, such as USD";

    public record Institution(
            @Nullable String name,

            @Nullable @Pattern(regexp = "[A-Z0-9]{20}", message = "must be twenty capital letters and digits")
            String lei,

            @Nullable @Pattern(regexp = "[A-Z]{2}", message = "must be two capital letters, such as DE")
            String country,

            boolean consolidated,
            boolean nationalGaap,
            @Nullable @Positive Double cet1,
            @Nullable @Positive Double riskExposure) {
        public static final Institution DEFAULT = new Institution(null, null, null, false, false, null, null);
    }

    public record SignOff(
            @Nullable String preparedBy,
            @Nullable String reviewedBy,
            @Nullable String approvedBy) {
        public static final SignOff DEFAULT = new SignOff(null, null, null);
    }

    public record BankFiles(
            @Nullable String sensitivities,
            @Nullable String inputs,
            @Nullable String inputHistory,
            @Nullable String adjustments,
            @Nullable String reserves,
            @Nullable String prices,
            @Nullable String crif,
            @Nullable String balanceSheet,
            @Nullable String exits) {
        public static final BankFiles DEFAULT = new BankFiles(null, null, null, null, null, null, null, null, null);
    }

    /** Rates are continuously compounded. */
    public record Underlying(
            @Nullable String quotes,
            @Nullable Map<String, String> columns,
            @Nullable LocalDate expiry,
            @Nullable String exoticQuotes,
            @Nullable @Positive Double spot,

            @Nullable @DecimalMin(value = "-0.2", message = DECIMAL) @DecimalMax(value = "0.6", message = DECIMAL)
            Double rate,

            @Nullable String curve,

            @Nullable @DecimalMin(value = "-0.2", message = DECIMAL) @DecimalMax(value = "0.6", message = DECIMAL)
            Double dividendYield,

            @Nullable @Pattern(regexp = CURRENCY, message = THREE_LETTERS)
            String currency,

            @Nullable String contributors,
            @Nullable @PositiveOrZero Double spotSpread,
            @Nullable @Positive Double dailyVolume,
            @Nullable String rateInput,
            @Nullable String dividendInput,

            @Nullable @Positive @DecimalMax(value = "5", message = "must be a decimal: write 25% as 0.25")
            Double volatility,

            @Nullable @Size(min = 1, message = "must name a file")
            List<String> swapRates,

            @Nullable @Min(1) @Max(12) Integer fixedFrequency,
            SwapConvention.@Nullable Named swapConvention,
            @Nullable String fixedDayCount,
            @Nullable @Min(0) @Max(5) Integer spotLag,
            @Nullable @OneStandsFor("0") Map<String, String> swaptionVols,
            @Nullable @OneStandsFor("0") Map<String, String> capVols,
            @Nullable String volatilityInput,
            @Nullable String history,
            @Nullable String panel,
            @Nullable String chains,
            @Nullable String realisedVariance,
            @Nullable String calendar,
            @Nullable String holidays,
            @Nullable List<String> morningSeries,
            @Nullable String dividends,
            @Nullable Exercise exerciseStyle,
            @Nullable SurfaceAxis surfaceAxis) {
        /** The index options that Cboe and Nasdaq settle at the open, a series that says so, and OptionMetrics's flag. */
        private static final List<String> MORNING = List.of("SPX", "NDX", "RUT", "DJX", "AM", "morning", "1");

        /** The chain's series that settle in the morning. They are told apart only if the user lists them, or names a calendar. */
        public List<String> settledInTheMorning() {
            return requireNonNullElse(morningSeries, calendar == null && holidays == null ? List.of() : MORNING);
        }

        /** Its own, or else that of its swaps' convention. */
        public @Nullable String calendarName() {
            return calendar == null && holidays == null && swapConvention != null ? swapConvention.calendar : calendar;
        }

        /** Whether it has a key that only swap rates can use. */
        public boolean describesSwaps() {
            return Stream.of(swapConvention, fixedDayCount, spotLag, swaptionVols, capVols, volatilityInput)
                    .anyMatch(Objects::nonNull);
        }

        public Map<String, String> mapping() {
            return requireNonNullElse(columns, Map.of());
        }

        /** Whether it names the market data of an asset class. */
        public boolean hasMarket() {
            return quotes != null || swapRates != null;
        }

        public boolean hasPanel() {
            return panel != null || chains != null;
        }
    }

    @Override
    public Map<String, Underlying> underlyings() {
        return requireNonNullElse(underlyings, Collections.emptyMap());
    }

    /** Those that file a solo return; none unless the run is a group's. */
    public Map<String, Institution> soloEntities() {
        return requireNonNullElse(entities, Map.of());
    }

    public PricePolicy policy() {
        return requireNonNullElse(pricePolicy, PricePolicy.DEFAULT);
    }

    /** With these beside its own, which prevail. */
    RunFile withRates(Map<String, Double> published) {
        Map<String, Double> all = new TreeMap<>(published);
        all.putAll(requireNonNullElse(exchangeRates, Map.of()));
        return new RunFile(
                valuationDate,
                currency,
                all,
                exchangeRateFile,
                institution,
                entities,
                signOff,
                positions,
                underlyings,
                bank,
                previous,
                rowsInFiles,
                modelRisk,
                simulation,
                regulation,
                pricePolicy,
                rateModels,
                estimation,
                marketRisk,
                tables,
                termSheets,
                correlations,
                quantos,
                discounting,
                hashes);
    }

    /** Whether the run has a prudent valuation. It may ask for the other branches alone. */
    public boolean valuation() {
        return positions != null
                && (marketRisk == null || underlyings().values().stream().anyMatch(Underlying::hasMarket));
    }

    /** Whether a branch other than the valuation reads this underlying. */
    public boolean servesBranch(Underlying underlying) {
        return (estimation != null && underlying.hasPanel()) || (marketRisk != null && underlying.history() != null);
    }

    public String reportCurrency() {
        return requireNonNullElse(currency, "USD");
    }

    /** Of the reports' currency for one unit of each, itself included. */
    public Map<String, Double> rates() {
        Map<String, Double> rates = new TreeMap<>(requireNonNullElse(exchangeRates, Map.of()));
        rates.put(reportCurrency(), 1.0);
        return rates;
    }

    /** Null if there is none. */
    public @Nullable Double rate(String unit) {
        return unit.equals(reportCurrency())
                ? Double.valueOf(1)
                : exchangeRates == null ? null : exchangeRates.get(unit);
    }

    /** For a currency that has no {@link #rate}. */
    public static void reportNoRate(String currency, Problems problems) {
        problems.error(
                "no-exchange-rate",
                "there is no rate for " + currency + ". Add it under exchangeRates in the run file.");
    }

    public String currencyOf(Underlying underlying) {
        return requireNonNullElse(underlying.currency(), reportCurrency());
    }

    public String currencyOf(String underlying) {
        return currencyOf(requireNonNull(underlyings().get(underlying)));
    }

    public double rateOf(String underlying) {
        return requireNonNull(rates().get(currencyOf(underlying)));
    }

    public Regime regime() {
        return new Regime(valuationDate, regulation, rates(), Standing.NONE);
    }

    public Rules rules() {
        return regulation.rules(valuationDate);
    }

    public Result.Settings settings() {
        return new Result.Settings(
                modelRisk,
                simulation,
                regulation,
                rateModels,
                estimation,
                marketRisk,
                bank.prices() == null ? null : policy());
    }
}
