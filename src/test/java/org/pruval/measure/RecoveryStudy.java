package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.pruval.base.Text;
import org.pruval.estimation.EstimationSettings;
import org.pruval.estimation.Recovery;
import org.pruval.estimation.WindowFit;

/** The coverage of the posteriors' 90% intervals, and the MSR of Heston where it is wrong. {@code -Dmarkets=N} and {@code -Dsteps=N} set the size, and {@code -Dcases="SOP .*"} picks some. */
class RecoveryStudy {
    @Test
    void intervalsCoverAsTheyClaim() {
        int markets = Integer.getInteger("markets", 20);
        for (EstimationSettings.Methodology method : EstimationSettings.Methodology.values()) {
            EstimationSettings.MODELS.stream()
                    .filter(method::suits)
                    .filter(model -> (method + " " + model).matches(System.getProperty("cases", ".*")))
                    .forEach(model -> {
                        Map<String, List<Boolean>> covered = new TreeMap<>();
                        int converged = 0;
                        int worse = 0;
                        List<Double> ratios = new ArrayList<>();
                        int count = model.equals("svtf") ? markets / 4 : markets;
                        for (int seed = 1; seed <= count; seed++) {
                            Recovery market = Recovery.draw(model, method, seed);
                            WindowFit fit = market.estimate(model, Integer.getInteger("steps", 2500));
                            market.covered(fit)
                                    .forEach((name, inside) -> covered.computeIfAbsent(name, key -> new ArrayList<>())
                                            .add(inside));
                            converged += fit.chains().converged() ? 1 : 0;
                            double own = Recovery.risk(fit).msr();
                            double wrong = model.equals("heston")
                                    ? own
                                    : Recovery.risk(market.estimate("heston", 1000))
                                            .msr();
                            worse += wrong > own ? 1 : 0;
                            ratios.add(wrong / own);
                        }
                        double share = covered.values().stream()
                                .flatMap(List::stream)
                                .mapToInt(inside -> inside ? 1 : 0)
                                .average()
                                .orElseThrow();
                        System.out.println(Text.format(
                                "%s %s: %d markets, %d converged; %.1f%% of %d intervals cover; Heston's MSR is higher in %d, by a median factor of %.2f; misses %s",
                                method,
                                model,
                                count,
                                converged,
                                100 * share,
                                covered.size() * count,
                                worse,
                                StatUtils.percentile(
                                        ratios.stream()
                                                .mapToDouble(Double::doubleValue)
                                                .toArray(),
                                        50),
                                covered.entrySet().stream()
                                        .map(each ->
                                                each.getKey() + " " + Collections.frequency(each.getValue(), false))
                                        .toList()));
                        assertThat(share).isGreaterThan(0.5);
                    });
        }
    }
}
