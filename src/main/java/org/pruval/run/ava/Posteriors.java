package org.pruval.run.ava;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pruval.asset.PosteriorSummary;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.estimation.RiskAnalysis;
import org.pruval.estimation.VolPanel;
import org.pruval.estimation.WindowFit;
import org.pruval.result.PosteriorResult;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.store.RunFolder;

/** The result's split of model risk, from the chains of {@code estimate}. */
final class Posteriors {
    private Posteriors() {}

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
        return Optional.of(PosteriorSummary.of(
                first.window().underlying(),
                first.model(),
                method,
                fits.stream().allMatch(fit -> fit.chains().converged()),
                cases,
                fits));
    }
}
