package org.pruval.pricing;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Paths;
import org.pruval.model.TimeGrid;

/**
 * A path-dependent claim, split into a part that European prices give exactly and a residual that is simulated.
 * Controls are present values with known means that move with the residual.
 */
public non-sealed interface PathPayoff extends Claim {

    @Override
    default String method() {
        return "monte-carlo";
    }

    static List<PathPayoff> among(Collection<Claim> claims) {
        return claims.stream()
                .filter(PathPayoff.class::isInstance)
                .map(PathPayoff.class::cast)
                .toList();
    }

    /** The times that must be on the simulation's grid. */
    Schedule schedule();

    /** The number of controls. */
    int controls();

    double[] controlMeans(VanillaPricer pricer);

    /** The price, from the residual's estimated mean. It is linear in that, with slope 1. */
    double price(VanillaPricer pricer, double residual);

    /** The Europeans that move with it: its exact part, and its controls in these amounts. */
    Greeks greeks(double[] coefficients, VanillaPricer pricer);

    /** No price is lower in any model, though sampling noise can carry an estimate there. */
    default double floor() {
        return 0;
    }

    default double cap(VanillaPricer pricer) {
        return Double.POSITIVE_INFINITY;
    }

    /** The parts of the residual that rest on a barrier's rare paths. */
    default List<RarePaths> rarePaths(VanillaPricer pricer) {
        return List.of();
    }

    /** The option that it knocks in or out, or may exercise early. It serves where there is no {@link #hedge}. */
    default Optional<European> knockedOption() {
        return Optional.empty();
    }

    /**
     * Its exact part and its controls in these amounts, if all are Europeans of one expiry; else empty. Each model prices them
     * exactly. The claims do not depend on the amounts.
     */
    default Map<European, Double> hedge(double[] coefficients) {
        return Map.of();
    }

    /** Its terms, if it is one: local volatility can then price it without paths. */
    default Optional<SingleBarrier> singleBarrier() {
        return Optional.empty();
    }

    /** Whether {@link #greeks} is whole by itself, rho included, and needs no {@link Bumps}. */
    default boolean hasOwnGreeks() {
        return false;
    }

    Sampler on(TimeGrid grid);

    /** For a payoff that holds a choice: what learns a rule for it under this model, which then takes the place of {@link #on}. */
    default Optional<Learner> learner(TimeGrid grid, VanillaPricer pilot) {
        return Optional.empty();
    }

    /** It sees paths that no price is taken from, so a price under its rule is a true lower bound for the holder. */
    interface Learner {
        int ROUNDS = 4;

        int steps();

        /** Batches may come at the same time. */
        void observe(int batch, Paths paths);

        /** After each round of paths. */
        void learn();

        Sampler learnt();
    }

    /** The payoff bound to a grid. Immutable. */
    interface Sampler {
        /** The last step that it reads. */
        int steps();

        /** @param smooth blur any step in the payoff: for differences between models, never for a price */
        void sample(Paths paths, boolean smooth, float[] residual, float[][] controls);
    }
}
