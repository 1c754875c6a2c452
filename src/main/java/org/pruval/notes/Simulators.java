package org.pruval.notes;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.base.Parallel;
import org.pruval.model.Model;
import org.pruval.pricing.DividendDrops;

/** Each leg's models, bound to its grid once: a leverage function is costly to find. */
final class Simulators {
    private final BasketGrid grid;
    private final List<Map<Model, Model.Simulator>> byLeg;

    Simulators(BasketGrid grid) {
        this.grid = grid;
        byLeg = grid.legs.stream()
                .<Map<Model, Model.Simulator>>map(leg -> new ConcurrentHashMap<>())
                .toList();
    }

    /** Binds those that are new, on all cores. */
    void prepare(List<Scenario> scenarios) {
        List<Map.Entry<Integer, Model>> wanted = scenarios.stream()
                .flatMap(scenario -> Stream.of(scenario.home(), scenario))
                .flatMap(scenario -> IntStream.range(0, byLeg.size())
                        .mapToObj(leg -> Map.entry(leg, scenario.models().get(leg))))
                .distinct()
                .filter(each -> !byLeg.get(each.getKey()).containsKey(each.getValue()))
                .toList();
        Parallel.forEach(wanted.size(), i -> {
            int leg = wanted.get(i).getKey();
            Model model = wanted.get(i).getValue();
            byLeg.get(leg).put(model, DividendDrops.of(model, grid.grids.get(leg)));
        });
    }

    Model.Simulator of(int leg, Model model) {
        return requireNonNull(byLeg.get(leg).get(model));
    }
}
