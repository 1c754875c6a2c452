package org.pruval.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.estimation.RiskAnalysis;
import org.pruval.estimation.VolPanel;
import org.pruval.estimation.WindowFit;
import org.pruval.modelrisk.RiskSplit;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.result.PosteriorResult;
import org.pruval.result.UnderlyingResult;
import org.pruval.store.RunFolder;

/** The result's split of model risk: from the month-end model set, and from the chains of {@code estimate}. */
final class Posteriors {
    private Posteriors() {}

    static List<PosteriorResult> ofModelSet(UnderlyingResult underlying, ModelSet set) {
        return set.quoteRisks().stream()
                .map(risk -> {
                    List<RiskAnalysis.Case> cases = IntStream.range(
                                    0, risk.quotes().size())
                            .mapToObj(i -> {
                                UnderlyingResult.BenchmarkQuote quote =
                                        underlying.benchmark().get(i);
                                RiskSplit split = risk.quotes().get(i);
                                return new RiskAnalysis.Case(
                                        0,
                                        quote.years(),
                                        quote.strike() / underlying.spot(),
                                        (quote.bidVol() + quote.askVol()) / 2,
                                        quote.ask() > quote.bid() ? (quote.ask() - quote.bid()) / split.market() : null,
                                        null,
                                        split);
                            })
                            .toList();
                    boolean whole = underlying.classes().stream()
                            .noneMatch(fitted -> fitted.model().equals(risk.model()));
                    boolean converged = underlying.classes().stream()
                            .filter(fitted ->
                                    whole ? fitted.models() > 0 : fitted.model().equals(risk.model()))
                            .allMatch(fitted -> fitted.sampling() == null
                                    || fitted.sampling().converged());
                    return result(
                            underlying.name(), risk.model(), PosteriorResult.MODEL_SET, converged, cases, List.of());
                })
                .toList();
    }

    static List<PosteriorResult> ofChains(RunFolder folder, IngestedRun ingested, Problems all) {
        List<PosteriorResult> results = new ArrayList<>();
        Plan.fits(ingested).stream()
                .collect(Collectors.groupingBy(
                        fit -> List.of(fit.window().underlying(), fit.window().method(), fit.model()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(windows -> ofModel(folder, windows, all).ifPresent(results::add));
        return results;
    }

    private static Optional<PosteriorResult> ofModel(RunFolder folder, List<Plan.Estimation> windows, Problems all) {
        Plan.Estimation first = windows.get(0);
        String method = Names.of(first.window().method());
        Problems problems = all.about(
                first.window().underlying() + ", " + first.model() + " by " + method.toUpperCase(Locale.ROOT));
        List<WindowFit> fits = new ArrayList<>();
        List<RiskAnalysis.Case> cases = new ArrayList<>();
        int day = 0;
        for (Plan.Estimation task : windows) {
            String failure = folder.load(Layout.warmUp(task)).failure();
            if (failure != null) {
                problems.warning(
                        "estimation-failed",
                        "it could not be estimated up to " + task.window().to() + ", because " + failure
                                + ". It has no figures.");
                return Optional.empty();
            }
            WindowFit fit = folder.load(Layout.windowFit(task));
            VolPanel panel = folder.load(Layout.window(task.window())).panel();
            fits.add(fit);
            for (int i = 0; i < fit.days().size(); i++, day++) {
                VolPanel.Day quoted = panel.days().get(i);
                for (int k = 0; k < panel.options().size(); k++) {
                    cases.add(new RiskAnalysis.Case(
                            day,
                            panel.options().get(k).years(),
                            panel.options().get(k).moneyness(),
                            quoted.vols()[k],
                            k < quoted.spreads().length ? quoted.spreads()[k] : null,
                            k < quoted.volumes().length ? quoted.volumes()[k] : null,
                            fit.days().get(i).options().get(k)));
                }
            }
            WindowFit.Chains chains = fit.chains();
            if (!chains.converged()) {
                problems.warning(
                        "chain-not-converged",
                        Text.format(
                                "the chains up to %s have not converged (R-hat %.2f, effective sample size %.0f), so its figures are flagged. Raise estimation.steps, and keep acceptance at metropolis.",
                                chains.to(), chains.rHat(), chains.effectiveSize()));
            }
        }
        return Optional.of(result(
                first.window().underlying(),
                first.model(),
                method,
                fits.stream().allMatch(fit -> fit.chains().converged()),
                cases,
                fits));
    }

    private static PosteriorResult result(
            String underlying,
            String model,
            String method,
            boolean converged,
            List<RiskAnalysis.Case> cases,
            List<WindowFit> fits) {
        RiskAnalysis analysis = RiskAnalysis.of(cases);
        return new PosteriorResult(
                underlying,
                model,
                method,
                analysis.either().per(),
                analysis.either().msr(),
                analysis.either().tmr(),
                converged,
                analysis.buyer(),
                analysis.seller(),
                analysis.error(),
                analysis.gap(),
                analysis.errorRegression(),
                analysis.spreadRegression(),
                RiskAnalysis.forecasts(fits),
                cases.stream()
                        .collect(Collectors.groupingBy(
                                each -> List.of(each.years(), each.moneyness()),
                                LinkedHashMap::new,
                                Collectors.mapping(RiskAnalysis.Case::split, Collectors.toList())))
                        .entrySet()
                        .stream()
                        .map(option -> new PosteriorResult.ByOption(
                                option.getKey().get(0),
                                option.getKey().get(1),
                                PosteriorResult.Sides.of(option.getValue())))
                        .toList(),
                fits.stream()
                        .flatMap(fit -> fit.days().stream()
                                .map(day -> new PosteriorResult.ByDay(
                                        day.date(),
                                        fit.chains().converged(),
                                        day.volatility(),
                                        day.jump(),
                                        PosteriorResult.Sides.of(day.options()))))
                        .toList(),
                fits.stream().map(WindowFit::chains).toList());
    }
}
