package org.pruval.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.kernel.Shocks;
import org.pruval.modelrisk.RiskSplit;
import org.pruval.testing.Settings;

/** Draws parameters from their priors and a market from them, and estimates. The intervals should then cover as they claim. */
public record Recovery(String model, Map<String, Double> truth, Window window, long seed) {
    private static final LocalDate LAST = LocalDate.of(2020, 12, 31);

    /** A market that cannot be quoted is drawn again: that rule looks at the data alone, so it leaves the coverage as it is. */
    public static Recovery draw(String model, EstimationSettings.Methodology method, long seed) {
        for (int attempt = 0; ; attempt++) {
            long key = Shocks.key(Shocks.key(seed, model.hashCode()), attempt);
            RandomGenerator random = new Well19937c(key);
            Map<String, Double> truth = new HashMap<>();
            Stream.concat(Priors.sop(model).stream(), Priors.riv(model).stream())
                    .forEach(
                            unknown -> truth.put(unknown.name(), unknown.value().applyAsDouble(random.nextGaussian())));
            MadeUpHistory history = new MadeUpHistory(model, truth, 400, LAST, key + 1);
            try {
                Optional<Window> window = method == EstimationSettings.Methodology.SOP
                        ? history.sop(MadeUpHistory.options(new int[] {91}, 0.92, 0.96, 1, 1.03), 100)
                        : history.riv(MadeUpHistory.options(new int[] {61, 182}, 0.9, 0.95, 1, 1.04), 40, 10);
                if (window.isPresent() && window.get().panel().highestVariance() < 1) {
                    return new Recovery(model, truth, window.get(), key);
                }
            } catch (NumericalException noModel) {
                // Drawn again.
            }
        }
    }

    public WindowFit estimate(String fitted, int steps) {
        return estimate(
                window, fitted, Settings.of("{'chains': 2, 'steps': " + steps + "}", EstimationSettings.class), seed);
    }

    public static WindowFit estimate(Window window, String model, EstimationSettings settings, long seed) {
        JointLikelihood likelihood = window.likelihood(model, settings);
        WarmUp warmUp = WarmUp.of(likelihood, settings, seed);
        assertThat(warmUp.failure()).isNull();
        return WindowFit.of(
                window,
                model,
                settings,
                warmUp,
                Parallel.map(settings.chains(), chain -> {
                    List<MarkovChain.Stretch> legs = new ArrayList<>();
                    for (int leg = 0; leg < MarkovChain.legs(settings); leg++) {
                        legs.add(MarkovChain.run(
                                likelihood,
                                warmUp,
                                leg == 0
                                        ? warmUp.starts().get(chain)
                                        : legs.get(leg - 1).last(),
                                leg,
                                settings,
                                Shocks.key(seed, chain)));
                    }
                    return legs;
                }),
                0.05,
                seed);
    }

    /** By parameter: whether its central 90% holds the truth. */
    public Map<String, Boolean> covered(WindowFit fit) {
        return fit.chains().parameters().stream()
                .filter(parameter -> truth.containsKey(parameter.name()))
                .collect(Collectors.toMap(
                        WindowFit.Marginal::name,
                        parameter -> parameter.low() <= truth.get(parameter.name())
                                && truth.get(parameter.name()) <= parameter.high()));
    }

    public static RiskSplit.Risk risk(WindowFit fit) {
        return RiskSplit.Risk.average(
                fit.days().stream().flatMap(day -> day.options().stream()).toList(), RiskSplit::either);
    }
}
