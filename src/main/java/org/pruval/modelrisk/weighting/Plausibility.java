package org.pruval.modelrisk.weighting;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.model.Dynamics;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.Repricing;

/**
 * One class's part in the plausible weights. Each kind of dynamics counts as much as its best class, and its classes divide that
 * among them, so one more class of a kind takes nothing from the other kinds.
 *
 * @param limit the price RMSE at which a class stops counting
 * @param fade 1 up to half the limit, or up to the best RMSE if that is more, and from there straight down to 0
 * @param share of the plausible weight
 */
public record Plausibility(Standing standing, double limit, double fade, double share) {
    /** What a class is judged by. */
    public record Standing(
            String model, double rmse, @Nullable Repricing repricing) {
        /** By its formula or by its paths, whichever is worse. */
        public double error() {
            return repricing == null ? rmse : Math.max(rmse, repricing.rmseBeyondNoise());
        }

        double exoticFade() {
            return repricing == null ? 1 : Repricing.exoticFade(repricing.exoticMiss());
        }
    }

    /** In the same order. A class that admits arbitrage stands in only where there is no other. */
    static List<Plausibility> of(List<Standing> classes, double spot, ModelRiskSettings settings) {
        boolean anyMartingale = classes.stream().map(Standing::model).anyMatch(ModelFamilies::martingale);
        Predicate<Standing> judged = each -> ModelFamilies.weighs(each.model(), settings)
                && (!anyMartingale || ModelFamilies.martingale(each.model()));
        // A surface fits by construction, so it is the yardstick only where nothing else is.
        double best = classes.stream()
                .filter(judged)
                .min(Comparator.comparing((Standing each) -> !ModelFamilies.hasLikelihood(each.model()))
                        .thenComparingDouble(Standing::rmse))
                .map(Standing::rmse)
                .orElse(0.0);
        double limit = Math.max(
                settings.plausible().rmseRatio() * best, settings.plausible().rmseOfSpot() * spot);
        double full = Math.max(best, limit / 2);
        ToDoubleFunction<Standing> fade = each -> !judged.test(each) || each.error() > limit
                ? 0
                : each.exoticFade() * (each.error() <= full ? 1 : (limit - each.error()) / (limit - full));
        Map<Dynamics, DoubleSummaryStatistics> kinds = classes.stream()
                .collect(Collectors.groupingBy(
                        each -> ModelFamilies.dynamics(each.model()),
                        TreeMap::new,
                        Collectors.summarizingDouble(fade)));
        double total = kinds.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getMax)
                .sum();
        return classes.stream()
                .map(each -> {
                    DoubleSummaryStatistics kind = requireNonNull(kinds.get(ModelFamilies.dynamics(each.model())));
                    double own = fade.applyAsDouble(each);
                    return new Plausibility(
                            each, limit, own, own == 0 ? 0 : kind.getMax() / total * own / kind.getSum());
                })
                .toList();
    }
}
