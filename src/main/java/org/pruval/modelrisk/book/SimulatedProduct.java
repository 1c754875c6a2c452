package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Views;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Bumps;
import org.pruval.pricing.Estimate;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;
import org.pruval.product.Position;

/** One path-dependent product of one exposure, and its simulation so far. */
final class SimulatedProduct {

    final PathPayoff payoff;
    final TimeGrid grid;
    final @Nullable Interval quote;
    final List<Position> positions = new ArrayList<>();
    final Map<Panel, Estimate> estimates = new EnumMap<>(Panel.class);
    /** The groups that are to get more paths. */
    final Set<SimulatedModels.Group> wanted = new HashSet<>();

    /** Whether its positions' errors were taken after its last paths. */
    boolean judged;

    /** A product has at most one of these two. */
    @Nullable
    KnockedOption option;

    @Nullable
    ExactPart hedge;

    /** By value: the vanilla that a barrier without a rebate cannot exceed. It mirrors the floor of the opposite barrier. */
    double @Nullable [] vanilla;

    /** Where every price must lie: inside its quote, or else above the payoff's floor and within what other quotes allow. */
    private final Interval bounds;

    SimulatedProduct(PathPayoff payoff, TimeGrid grid, @Nullable Interval quote, Interval limits) {
        this.quote = quote;
        this.bounds = quote != null ? limits : new Interval(Math.max(payoff.floor(), limits.low()), limits.high());
        this.payoff = payoff;
        this.grid = grid;
    }

    int paths(Ensemble ensemble, SimulatedModels.Group group) {
        Estimate estimate = estimates.get(group.panel());
        return estimate == null ? 0 : estimate.paths(ensemble.places(group).get(0));
    }

    /** Of the best fit that has most. */
    int paths() {
        Estimate anchors = requireNonNull(estimates.get(Panel.ANCHORS));
        return IntStream.range(0, anchors.models()).map(anchors::paths).max().orElseThrow();
    }

    /**
     * Of one unit, under the leading class's best fit.
     *
     * @param total null for a payoff that has its own
     */
    Greeks greeks(Ensemble ensemble, VanillaPricer leading, Bumps.@Nullable Total total, double years) {
        if (total == null) {
            return payoff.greeks(new double[0], leading);
        }
        Ensemble.Place place = ensemble.leadingPlace();
        Estimate estimate = requireNonNull(estimates.get(place.panel()));
        return estimate.greeks(place.index(), leading, total).withRho(years, estimate.price(place.index()));
    }

    /** Its positions, without those that are a multiple of an earlier one, and so need the same paths. */
    List<Position> unlike() {
        Set<List<@Nullable Object>> seen = new HashSet<>();
        return positions.stream()
                .filter(position -> position.fairValue() != null
                        || position.reserve() != 0
                        || seen.add(Arrays.asList(Math.signum(position.units()), position.bookingModel())))
                .toList();
    }

    /** A valuation for each of its positions. */
    List<Valuation> valuations(Ensemble ensemble) {
        return valuations(ensemble, positions);
    }

    /** Each is made when it is asked for: one holds a hundred vectors of errors. */
    List<Valuation> valuations(Ensemble ensemble, List<Position> some) {
        double[] simulated = new double[ensemble.simulatedCount()];
        double[][] errors =
                new double[(ensemble.panel(Panel.DESIGNS).isEmpty() ? 1 : 2) * Estimate.BATCHES][simulated.length];
        estimates.forEach((panel, estimate) -> {
            for (int model = 0; model < estimate.models(); model++) {
                int index = ensemble.indexOf(new Ensemble.Place(panel, model));
                simulated[index] = estimate.price(model);
                double[] byBatch = estimate.errors(model);
                for (int batch = 0; batch < byBatch.length; batch++) {
                    errors[(panel == Panel.DESIGNS ? Estimate.BATCHES : 0) + batch][index] = byBatch[batch];
                }
            }
        });
        ExactPart exact = option == null ? hedge : option.partOf(simulated, ensemble);
        double[] rest = exact == null ? simulated : MathArrays.ebeSubtract(simulated, exact.simulated());
        double[] expanded =
                exact == null ? ensemble.expand(rest) : MathArrays.ebeAdd(ensemble.expand(rest), exact.values());
        double[] caps = vanilla;
        double[] prices = new double[expanded.length];
        Arrays.setAll(prices, i -> bounds.clamp(caps == null ? expanded[i] : Math.min(expanded[i], caps[i])));
        return Views.mapped(some, position -> Valuation.of(position, prices, rest, List.of(errors), ensemble));
    }
}
