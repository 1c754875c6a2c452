package org.pruval.input.history;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.estimation.EstimationSettings;
import org.pruval.estimation.VolPanel;
import org.pruval.estimation.Window;
import org.pruval.estimation.Windows;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.Curve;
import org.pruval.market.History;
import org.pruval.market.MarketTerms;

/** Reads what the run file's {@code estimation} section needs. */
public final class EstimationReader {
    private EstimationReader() {}

    /** The windows, by underlying. */
    public static Map<String, List<Window>> read(RunFiles files) {
        EstimationSettings settings = files.run.estimation();
        Map<String, List<Window>> windows = new TreeMap<>();
        if (settings == null) {
            return windows;
        }
        Problems models = files.at("estimation", "models");
        settings.models().stream()
                .filter(model -> !EstimationSettings.MODELS.contains(model))
                .forEach(model -> models.error(
                        "unknown-model",
                        "'" + model + "' cannot be estimated. " + Names.suggest(model, EstimationSettings.MODELS)));
        if (settings.models().stream()
                .noneMatch(model -> settings.methods().stream().anyMatch(method -> method.suits(model)))) {
            models.error(
                    "conflicting-terms",
                    "SOP is for the single-factor models. Add riv to estimation.methods, or another model.");
        }
        files.run.underlyings().forEach((name, underlying) -> {
            if (underlying.hasPanel()) {
                windows.put(name, windows(name, underlying, settings, files));
            }
        });
        if (windows.isEmpty()) {
            files.at("estimation")
                    .error("missing-key", "no underlying has a panel or chains to estimate from. Give one of the two.");
        }
        return windows;
    }

    private static List<Window> windows(
            String name, RunFile.Underlying underlying, EstimationSettings settings, RunFiles files) {
        RunFile run = files.run;
        Supplier<Problems> here = () -> files.at("underlyings", name).about(name);
        Curve discounts = files.discounts(name);
        double rate = discounts == null ? 0 : discounts.rate(1);
        double yield = requireNonNullElse(underlying.dividendYield(), 0.0);
        if (underlying.panel() != null && underlying.chains() != null) {
            here.get().error("conflicting-terms", "both panel and chains are given. Keep one.");
        } else if (underlying.panel() != null && underlying.rate() == null && underlying.curve() == null) {
            here.get()
                    .error(
                            "no-rate",
                            "a panel's forwards need an interest rate. Give rate, and dividendYield if there is one.");
        }
        Optional<VolPanel> panel = underlying.chains() != null
                ? DailyChains.read(
                        files.folder(underlying.chains(), "underlyings", name, "chains"),
                        name,
                        new MarketTerms(name, run.valuationDate(), null, discounts, underlying.dividendYield()),
                        run,
                        settings.grid(),
                        files.problems)
                : files.file(underlying.panel(), "underlyings", name, "panel")
                        .flatMap(file -> PanelReader.read(file, Curve.flat(1, rate, yield), run, files.problems));
        List<Window> windows = new ArrayList<>();
        for (EstimationSettings.Methodology method : new TreeSet<>(settings.methods())) {
            boolean sop = method == EstimationSettings.Methodology.SOP;
            if ((sop ? underlying.history() : underlying.realisedVariance()) == null) {
                here.get()
                        .error(
                                "missing-key",
                                method + " needs " + (sop ? "history" : "realisedVariance")
                                        + ". Give the file, or leave " + Names.of(method)
                                        + " out of estimation.methods.");
            }
            Optional<HistoryReader.Read> series = sop
                    ? files.history(name)
                    : files.file(underlying.realisedVariance(), "underlyings", name, "realisedVariance")
                            .flatMap(file -> HistoryReader.variances(file, run, files.problems));
            if (panel.isPresent() && series.isPresent()) {
                Windows cutter = new Windows(panel.get(), settings, run.valuationDate(), here.get());
                History history = series.get().history();
                List<Window> cut = sop ? cutter.sop(history, rate - yield) : cutter.riv(history);
                // A bad value may be why there is no window, or why one starts late or ends early.
                LocalDate from = cut.isEmpty()
                        ? LocalDate.MIN
                        : cut.get(0).series().dates().get(0).minusDays(History.LONGEST_CLOSURE);
                LocalDate to = cut.isEmpty()
                        ? LocalDate.MAX
                        : cut.get(cut.size() - 1).series().last().plusDays(History.LONGEST_CLOSURE);
                series.get().report(from, to, files.problems);
                windows.addAll(cut);
            }
        }
        return windows;
    }
}
