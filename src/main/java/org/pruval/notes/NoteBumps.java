package org.pruval.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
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

    /** Of one expiry's volatility at the money. Stretched returns lift the whole smile by about as much. */
    private static final double VOL = 0.02;

    private static final double TILT = 0.05;

    /** Of the forward's growth and of the rate, a year. */
    private static final double CARRY = 0.003;

    private static final double CORRELATION = 0.03;

    /** In standard deviations: the furthest from the forward that a vega is put. */
    private static final Interval REACH = new Interval(-2.5, 2.5);

    /**
     * A leg's scenarios, by their places in the panel.
     *
     * @param expiries the first of one for each expiry
     */
    private record OfLeg(ImpliedVols vols, int down, int up, int carry, int tilt, int expiries) {}

    /** @param width between the two correlations of the returns */
    private record OfPair(int down, int up, double width) {}

    private final BasketGrid grid;
    private final List<Scenario> scenarios = new ArrayList<>();
    private final List<OfLeg> legs = new ArrayList<>();
    private final List<OfPair> pairs = new ArrayList<>();
    private final int rate;

    /**
     * @param correlations of the centre's returns, by pair
     * @param quantos by leg: its correlation with the exchange rate times that one's volatility, or 0
     */
    public NoteBumps(BasketGrid grid, Scenario centre, Copula copula, double[] correlations, double[] quantos) {
        this.grid = grid;
        add(centre);
        rate = add(centre.discounted(CARRY));
        for (int leg = 0; leg < grid.legs.size(); leg++) {
            ImpliedVols vols = new ImpliedVols(centre.models().get(leg), grid.years());
            Curve curve = grid.legs.get(leg).curve();
            legs.add(new OfLeg(
                    vols,
                    add(centre.moved(leg, Move.shifting(time -> -SPOT * gearing(curve, time)))),
                    add(centre.moved(leg, Move.shifting(time -> SPOT * gearing(curve, time)))),
                    add(centre.moved(leg, Move.shifting(time -> CARRY * time * gearing(curve, time)))),
                    add(centre.moved(leg, Move.tilting(TILT))),
                    scenarios.size()));
            for (int pillar = 0; pillar < vols.years.length; pillar++) {
                add(centre.moved(leg, lifting(vols, pillar, quantos[leg])));
            }
        }
        double[] reached = copula.reached(correlations);
        for (int pair = 0; pair < reached.length; pair++) {
            double[] down = bumped(copula, reached, pair, -1);
            double[] up = bumped(copula, reached, pair, 1);
            pairs.add(new OfPair(
                    add(centre.tied(copula.ties(down))),
                    add(centre.tied(copula.ties(up))),
                    copula.reached(up)[pair] - copula.reached(down)[pair]));
        }
    }

    /** Cash dividends stay as they are, so the forward moves by a larger share than the spot. */
    private static double gearing(Curve curve, double years) {
        return curve.gross(years) / curve.forward(years);
    }

    /** One expiry's volatility, and those on the way to its neighbours in proportion, as an option's vega is shared between them. */
    private static Move lifting(ImpliedVols vols, int pillar, double quanto) {
        DoubleUnaryOperator lift = time -> VOL * vols.atTheMoney(vols.years[pillar]) * vols.share(pillar, time);
        DoubleBinaryOperator variance = (time, lifted) ->
                time == 0 ? 0 : FastMath.pow(vols.atTheMoney(time) + lifted * lift.applyAsDouble(time), 2) * time;
        return Move.stretching((from, to) -> Math.sqrt(new Interval(0.25, 4)
                                .clamp((variance.applyAsDouble(to, 1) - variance.applyAsDouble(from, 1))
                                        / (variance.applyAsDouble(to, 0) - variance.applyAsDouble(from, 0))))
                        - 1)
                .and(Move.shifting(time -> -quanto * lift.applyAsDouble(time) * time));
    }

    /** The value bends sharply near a correlation of 1, so the step shrinks there. */
    private static double[] bumped(Copula copula, double[] correlations, int pair, int sign) {
        double[] moved = correlations.clone();
        moved[pair] = new Interval(-1, 1)
                .clamp(moved[pair] + sign * new Interval(0.005, CORRELATION).clamp((1 - Math.abs(moved[pair])) / 4));
        return copula.reached(moved);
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
                .mapToDouble(pair ->
                        pair.width() > 0 ? (bumped.price(pair.up()) - bumped.price(pair.down())) / pair.width() : 0)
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
                double ofSkew = gearing(curve, vols.years[i])
                        * vegas[i]
                        * (vols.at(i, k + SPOT) - vols.at(i, k - SPOT))
                        / (2 * SPOT);
                inLogSpot += ofSkew;
                carry += ofSkew * vols.years[i];
            }
        }
        return new Greeks(inLogSpot / curve.spot(), placed, carry, List.of(new Greeks.Rho(life, carry)));
    }

    private static double[] vegas(NoteEstimate bumped, OfLeg places) {
        ImpliedVols vols = places.vols();
        return IntStream.range(0, vols.years.length)
                .mapToDouble(i -> change(bumped, places.expiries() + i) / (VOL * vols.atTheMoney(vols.years[i])))
                .toArray();
    }

    private static double change(NoteEstimate bumped, int scenario) {
        return bumped.price(scenario) - bumped.price(0);
    }
}
