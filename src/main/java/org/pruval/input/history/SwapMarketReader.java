package org.pruval.input.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Product;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.History;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;
import org.pruval.rates.RateSettings;

/** Reads an underlying's {@code swapRates}: one file, or several that each hold some tenors. */
public final class SwapMarketReader {
    /** A normal volatility above this is a lognormal one, or was typed in per cent. */
    private static final double HIGHEST_VOLATILITY = 0.05;

    private SwapMarketReader() {}

    public static Optional<RateMarket> read(String name, List<String> paths, RunFiles files) {
        RunFile run = files.run;
        RunFile.Underlying underlying = requireNonNull(run.underlyings().get(name));
        Problems here = files.at("underlyings", name).about(name);

        if (underlying.exoticQuotes() != null || underlying.contributors() != null) {
            here.error(
                    "conflicting-terms",
                    "exoticQuotes and contributors go with an option chain, not with swapRates. Remove them.");
        }
        if (Stream.of(
                        underlying.dividends(),
                        underlying.exerciseStyle(),
                        underlying.morningSeries(),
                        underlying.surfaceAxis())
                .anyMatch(Objects::nonNull)) {
            here.error(
                    "conflicting-terms",
                    "dividends, exerciseStyle, morningSeries and surfaceAxis go with an option chain, not with swapRates. Remove them.");
        }
        if (requireNonNullElse(underlying.volatility(), 0.0) > HIGHEST_VOLATILITY) {
            here.error(
                    "bad-value",
                    "volatility is " + Text.number(requireNonNull(underlying.volatility()))
                            + ". Give the rate's normal volatility as a decimal: write 100 basis points a year as 0.01.");
        }
        List<RatesReader.Read> read = paths.stream()
                .flatMap(path -> files
                        .file(path, "underlyings", name, "swapRates")
                        .flatMap(file -> RatesReader.read(file, null, run, files.problems))
                        .stream())
                .toList();
        NavigableMap<Double, History> rates = new TreeMap<>();
        read.forEach(file -> file.byTenor().forEach((tenor, history) -> {
            if (rates.put(tenor, history) != null) {
                here.error(
                        "duplicate-tenor", "two of its files have the " + RateMarket.name(tenor) + " rate. Keep one.");
            }
        }));
        return here.failed() || read.size() < paths.size()
                ? Optional.empty()
                : RateMarket.of(
                        rates,
                        requireNonNullElse(
                                underlying.fixedFrequency(),
                                read.stream().anyMatch(RatesReader.Read::american) ? 2 : 1),
                        underlying.volatility(),
                        run.valuationDate(),
                        run.rateModels(),
                        here);
    }

    public static void check(RateSettings settings, Problems problems) {
        settings.given().keySet().stream()
                .filter(model -> !RateModel.NAMES.contains(model))
                .forEach(model -> problems.error(
                        "unknown-model", "'" + model + "' is no rate model. " + Names.suggest(model, RateModel.NAMES)));
        if ((settings.weights() == RateSettings.Scheme.GIVEN)
                != settings.given().values().stream().anyMatch(weight -> weight > 0)) {
            problems.error(
                    "conflicting-terms",
                    "weights: given goes with a positive weight under given. Give both, or neither.");
        }
    }

    public static void check(RateMarket market, Product product, Problems problems) {
        double longest = market.today().rates().lastKey();
        if (product.years() > longest + 0.1) {
            problems.error(
                    "missing-tenor",
                    Text.format(
                            "it runs %.1f years, but the longest swap rate on %s is the %s. Add a longer tenor.",
                            product.years(), market.today().date(), RateMarket.name(longest)));
        }
    }
}
