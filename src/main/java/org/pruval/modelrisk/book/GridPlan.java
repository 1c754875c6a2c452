package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Grids;
import org.pruval.pricing.PathPayoff;
import org.pruval.product.Holding;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;

/**
 * The time grid of each simulated position. It is made from an underlying's whole book, so it is the same however that is divided.
 *
 * @param grids the times of each, in years
 * @param places by position id: its grid's place among them
 */
public record GridPlan(List<double[]> grids, Map<String, Integer> places) {
    public static final GridPlan NONE = new GridPlan(List.of(), Map.of());

    public static GridPlan of(List<Holding<EquityProduct>> book, LocalDate today, Curve curve) {
        Map<EquityProduct, Claim> claims = new HashMap<>();
        Map<Schedule, List<String>> ids = new LinkedHashMap<>();
        for (Holding<EquityProduct> holding : book) {
            if (claims.computeIfAbsent(holding.product(), product -> product.claim(curve))
                    instanceof PathPayoff payoff) {
                ids.computeIfAbsent(payoff.schedule(), key -> new Spool<>())
                        .add(holding.position().id());
            }
        }
        GridPlan plan = new GridPlan(new ArrayList<>(), new IdMap<>());
        for (Grids.Shared shared : Grids.shared(ids.keySet(), today)) {
            shared.schedules()
                    .forEach(schedule ->
                            requireNonNull(ids.get(schedule)).forEach(id -> plan.places.put(id, plan.grids.size())));
            plan.grids.add(shared.times());
        }
        return plan;
    }

    /** For these positions, and with their grids alone. */
    public GridPlan only(Collection<String> ids) {
        Map<Integer, Integer> moved = new LinkedHashMap<>();
        Map<String, Integer> kept = new TreeMap<>();
        for (String id : ids) {
            Integer place = places.get(id);
            if (place != null) {
                moved.putIfAbsent(place, moved.size());
                kept.put(id, requireNonNull(moved.get(place)));
            }
        }
        return new GridPlan(moved.keySet().stream().map(grids::get).toList(), kept);
    }

    /** By position id. Positions that share a grid get the same object. */
    Map<String, TimeGrid> on(Curve curve) {
        List<TimeGrid> built =
                grids.stream().map(times -> Grids.of(times, curve)).toList();
        return places.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, place -> built.get(place.getValue())));
    }
}
