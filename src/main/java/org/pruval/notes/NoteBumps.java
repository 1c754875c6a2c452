package org.pruval.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.market.Curve;
import org.pruval.pricing.Greeks;

/**
 * A note's sensitivities under one joint model, from bumped paths on common random numbers. They are at fixed implied
 * volatilities for each strike, as the options' are, so that the two net.
 */
public final class NoteBumps {
    private static final double SPOT = 0.01;

    /** Of the returns in one period. It lifts the whole smile by about that share of the volatility at the money. */
    private static final double STRETCH = 0.03;

    private static final double TILT = 0.05;

    /** Of the forward's growth and of the rate, a year. */
    private static final double CARRY = 0.003;

    private static final double CORRELATION = 0.01;

    /** In standard deviations: the furthest from the forward that a vega is put. */
    private static final Interval REACH = new Interval(-2.5, 2.5);

    /** A leg's scenarios, by their places in the panel.
     *
     * @param periods the first of one for each expiry
     */
    private record OfLeg(ImpliedVols vols, int down, int up, int carry, int tilt, int periods) {}

    /** @param step the change in the returns' correlation */
    private record OfPair(int place, double step) {}

    private final BasketGrid grid;
    private final List<Scenario> scenarios = new ArrayList<>();
    private final List<OfLeg> legs = new ArrayList<>();
    private final List<OfPair> pairs = new ArrayList<>();
    private final int rate;

    /** @param correlations of the centre's returns, by pair */
    public NoteBumps(BasketGrid grid, Scenario centre, Copula copula, double[] correlations) {
        this.grid = grid;
        add(centre);
        rate = add(centre.discounted(CARRY));
        for (int leg = 0; leg < grid.legs.size(); leg++) {
            ImpliedVols vols = new ImpliedVols(centre.models().get(leg), grid.years());
            legs.add(new OfLeg(
                    vols,
                    add(centre.moved(leg, Move.shifting(time -> -SPOT))),
                    add(centre.moved(leg, Move.shifting(time -> SPOT))),
                    add(centre.moved(leg, Move.shifting(time -> CARRY * time))),
                    add(centre.moved(leg, Move.tilting(TILT))),
                    scenarios.size()));
            for (int i = 0; i < vols.years.length; i++) {
                double start = i == 0 ? 0 : vols.years[i - 1];
                double end = vols.years[i];
                add(centre.moved(
                        leg,
                        Move.stretching((from, to) ->
                                STRETCH * Math.max(0, Math.min(to, end) - Math.max(from, start)) / (to - from))));
            }
        }
        double[] reached = copula.reached(correlations);
        for (int i = 0; i < reached.length; i++) {
            double[] bumped = reached.clone();
            double step = reached[i] > 0 ? -CORRELATION : CORRELATION;
            bumped[i] += step;
            pairs.add(new OfPair(add(centre.tied(copula.ties(bumped))), step));
        }
    }

    private int add(Scenario scenario) {
        scenarios.add(scenario);
        return scenarios.size() - 1;
    }

    public List<Scenario> scenarios() {
        return scenarios;
    }

    /** For one unit of the rate that discounts it. */
    public double rho(NoteEstimate bumped) {
        return change(bumped, rate) / CARRY;
    }

    /** By pair, for one unit of correlation. */
    public double[] correlations(NoteEstimate bumped) {
        return pairs.stream()
                .mapToDouble(pair -> change(bumped, pair.place()) / pair.step())
                .toArray();
    }

    /** @param life where its carry is put on the rate's curve */
    public Greeks greeks(NoteEstimate bumped, int leg, double life) {
        OfLeg places = legs.get(leg);
        ImpliedVols vols = places.vols();
        Curve curve = grid.legs.get(leg).curve();
        double[] vegas = vegas(bumped, places);
        double[] deviations = IntStream.range(0, vegas.length)
                .mapToDouble(i -> vols.atTheMoney(vols.years[i]) * Math.sqrt(vols.years[i]))
                .toArray();
        // A tilt b of the local volatility moves the implied one by sigma b k / 2, which tells at what k the vega lies.
        double perDeviation = IntStream.range(0, vegas.length)
                .mapToDouble(i -> vegas[i] * vols.atTheMoney(vols.years[i]) * deviations[i] / 2)
                .sum();
        double centre = perDeviation == 0 ? 0 : REACH.clamp(change(bumped, places.tilt()) / TILT / perDeviation);
        double inLogSpot = (bumped.price(places.up()) - bumped.price(places.down())) / (2 * SPOT);
        double carry = change(bumped, places.carry()) / CARRY;
        List<Greeks.Vega> placed = new ArrayList<>();
        for (int i = 0; i < vegas.length; i++) {
            if (vegas[i] != 0) {
                double k = centre * deviations[i];
                placed.add(new Greeks.Vega(vols.years[i], curve.forward(vols.years[i]) * FastMath.exp(k), vegas[i]));
                // A shift of the paths takes the smile along; this puts it back.
                double ofSkew = vegas[i] * (vols.at(i, k + SPOT) - vols.at(i, k - SPOT)) / (2 * SPOT);
                inLogSpot += ofSkew;
                carry += ofSkew * vols.years[i];
            }
        }
        return new Greeks(inLogSpot / curve.spot(), placed, carry, List.of(new Greeks.Rho(life, carry)));
    }

    /** An expiry's total variance is in its own period, and with a minus in the next. */
    private static double[] vegas(NoteEstimate bumped, OfLeg places) {
        ImpliedVols vols = places.vols();
        IntToDoubleFunction perVariance = i -> i == vols.years.length
                ? 0
                : change(bumped, places.periods() + i) / (2 * STRETCH * vols.forwardVariance(i));
        return IntStream.range(0, vols.years.length)
                .mapToDouble(i -> 2
                        * vols.atTheMoney(vols.years[i])
                        * vols.years[i]
                        * (perVariance.applyAsDouble(i) - perVariance.applyAsDouble(i + 1)))
                .toArray();
    }

    private static double change(NoteEstimate bumped, int scenario) {
        return bumped.price(scenario) - bumped.price(0);
    }
}
