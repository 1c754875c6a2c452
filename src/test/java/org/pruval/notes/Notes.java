package org.pruval.notes;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.pricing.Estimate;
import org.pruval.product.note.Autocallable;

/** Notes and joint models for the tests. Every underlying starts at its initial level of 100. */
final class Notes {
    static final LocalDate TODAY = LocalDate.of(2024, 5, 31);

    private Notes() {}

    static LocalDate at(double years) {
        return Schedule.date(TODAY, years);
    }

    static List<Autocallable.Observation> dates(
            int count, double apart, IntFunction<Double> callLevel, IntFunction<Double> premium) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Autocallable.Observation(
                        at((i + 1) * apart), at((i + 1) * apart), callLevel.apply(i), premium.apply(i)))
                .toList();
    }

    static Autocallable note(
            int legs,
            List<Autocallable.Observation> dates,
            Autocallable.Coupon coupon,
            Autocallable.Caller caller,
            Autocallable.KnockIn knockIn,
            double finalPremium) {
        return new Autocallable(
                Collections.nCopies(legs, 100.0),
                dates,
                coupon,
                caller,
                knockIn,
                finalPremium,
                0,
                new Autocallable.Standing(false, 0, List.of(), false));
    }

    /** It repays min(worst / strike, 1): a bond, less 1 / strike puts on the worst. */
    static Autocallable shortPut(int legs, double strike, double years) {
        return note(
                legs,
                dates(1, years, i -> null, i -> 0.0),
                new Autocallable.Coupon(0, 0, false),
                Autocallable.Caller.LEVEL,
                new Autocallable.KnockIn(strike, Autocallable.Watch.FINAL, strike),
                0);
    }

    static List<Leg> legs(Curve... curves) {
        return Arrays.stream(curves)
                .map(curve -> new Leg("", curve, BusinessCalendar.WEEKDAYS))
                .toList();
    }

    static List<Leg> legs(int count, double rate) {
        return Collections.nCopies(count, legs(Curve.flat(100, rate, 0)).get(0));
    }

    static Scenario scenario(List<Model> models, double driver) {
        double[] all = new double[models.size() * (models.size() - 1) / 2];
        Arrays.fill(all, driver);
        return new Scenario(
                models, Correlations.ties(models.size(), all), Collections.nCopies(models.size(), Move.NONE));
    }

    static Scenario lognormal(int legs, double vol, double correlation) {
        return scenario(Collections.nCopies(legs, new BlackScholes(vol)), correlation);
    }

    static BasketGrid grid(List<Leg> legs, List<Autocallable> notes) {
        return BasketGrid.daily(
                TODAY,
                legs,
                notes.stream()
                        .flatMap(note -> note.observations().stream())
                        .map(Autocallable.Observation::date)
                        .toList());
    }

    /** Discounted on the first leg's curve. */
    static List<NoteEstimate> simulate(List<Leg> legs, List<Autocallable> notes, List<Scenario> scenarios, int paths) {
        return simulate(
                grid(legs, notes), legs.get(0).curve(), notes, new NoteSimulation.Panel(scenarios, 0, false), paths);
    }

    static List<NoteEstimate> simulate(
            BasketGrid grid, Curve discounts, List<Autocallable> notes, NoteSimulation.Panel panel, int paths) {
        NoteSimulation simulation = new NoteSimulation(grid, discounts, 0.25, 1);
        List<NoteEstimate> estimates =
                notes.stream().map(note -> simulation.estimate(note, panel)).toList();
        simulation.extend(estimates, panel, paths);
        return estimates;
    }

    static double error(NoteEstimate estimate, int scenario) {
        return Math.sqrt(StatUtils.sumSq(estimate.errors(scenario)) / Estimate.BATCHES);
    }
}
