package org.pruval.notes;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Schedule;
import org.pruval.kernel.JointKernels;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.ObservationStep;
import org.pruval.market.Curve;
import org.pruval.product.note.Autocallable;

/** A live note's future payments, on a basket's grid. Immutable. */
final class NotePayoff {
    /** The slope of a condition that is sharp, and of one that is blurred over 1% of the level to each side. */
    private static final float SHARP = 1e9f, BLURRED = 50;

    /** The same for the issuer's gain: over 0.25% of the notional. */
    private static final float BLURRED_GAIN = 200;

    final Autocallable note;

    /** By observation: its step, and the time and the discount factor of its payment. */
    final int[] steps;

    final double[] paid;
    final double[] discounts;

    private final Kernels kernels = Kernels.BEST;
    private final JointKernels joint = JointKernels.BEST;

    /** By leg: ln(today's spot / its initial level). */
    private final float[] offsets;

    private final ObservationStep[] sharp;
    private final ObservationStep[] blurred;
    private final boolean watched;
    private final Autocallable.Watch watch;
    private final float knockLevel;

    /** By observation: how the worst level is laid on the rule of call's place. */
    private final float[] origins;

    private final float[] scales;

    /** @param volatility of a typical leg; it only spreads the terms of the issuer's regression */
    NotePayoff(Autocallable note, BasketGrid grid, Curve curve, double volatility) {
        this.note = note;
        List<Autocallable.Observation> dates = note.observations();
        steps = dates.stream().mapToInt(each -> grid.step(each.date())).toArray();
        paid = dates.stream()
                .mapToDouble(each -> Schedule.years(grid.today, each.payment()))
                .toArray();
        discounts =
                Arrays.stream(paid).map(years -> note.discount(curve, years)).toArray();
        offsets = new float[grid.legs.size()];
        IntStream.range(0, offsets.length)
                .forEach(leg -> offsets[leg] =
                        log(grid.legs.get(leg).curve().spot() / note.initial().get(leg)));
        sharp = observations(false, 0);
        blurred = observations(true, 0);
        watch = note.watch();
        watched = watch != Autocallable.Watch.FINAL;
        Autocallable.KnockIn knockIn = note.knockIn();
        knockLevel =
                knockIn == null ? -Track.BEYOND : note.standing().knockedIn() ? Track.BEYOND : log(knockIn.level());
        // The value bends most around the highest barrier, so the place runs from one deviation below it to three
        // above.
        double barrier = Math.max(
                note.coupon().barrier(),
                knockIn == null ? 0 : note.standing().knockedIn() ? 0.8 * knockIn.strike() : knockIn.level());
        origins = new float[steps.length];
        scales = new float[steps.length];
        for (int i = 0; i < steps.length; i++) {
            double deviation = Math.max(
                    0.02,
                    volatility
                            * Math.sqrt(Schedule.years(
                                    dates.get(i).date(), note.last().date())));
            origins[i] = (float) ((barrier > 0 ? log(barrier) : 0) + deviation);
            scales[i] = (float) (0.5 / deviation);
        }
    }

    private static float log(double level) {
        return level > 0 ? (float) FastMath.log(level) : -Track.BEYOND;
    }

    private ObservationStep[] observations(boolean smooth, double rate) {
        boolean issuer = note.caller() == Autocallable.Caller.ISSUER;
        return IntStream.range(0, steps.length)
                .mapToObj(i -> {
                    Autocallable.Observation each = note.observations().get(i);
                    double discount = discounts[i] * FastMath.exp(-rate * paid[i]);
                    return new ObservationStep(
                            log(note.coupon().barrier()),
                            smooth ? BLURRED : SHARP,
                            (float) (discount * note.coupon().amount()),
                            note.coupon().memory() ? 1 : 0,
                            each.callLevel() == null ? Track.BEYOND : issuer ? 0 : log(each.callLevel()),
                            !smooth ? SHARP : issuer ? BLURRED_GAIN : BLURRED,
                            (float) (discount * (1 + each.premium())));
                })
                .toArray(ObservationStep[]::new);
    }

    int lastStep() {
        return steps[steps.length - 1];
    }

    ObservationStep observation(int index) {
        return sharp[index];
    }

    /**
     * Leaves each path's present value in {@code rows.value}.
     *
     * @param smooth blur its steps: for differences between scenarios, never for a price
     * @param rule null unless its issuer may call it
     * @param beforeEach is shown what is alive as each observation comes
     */
    void value(
            BasketLevels levels,
            boolean smooth,
            double rate,
            @Nullable CallRule rule,
            NoteRows rows,
            IntConsumer beforeEach) {
        ObservationStep[] terms = rate != 0 ? observations(smooth, rate) : smooth ? blurred : sharp;
        start(rows);
        for (int i = 0; i < steps.length; i++) {
            beforeEach.accept(i);
            worst(levels, i, rows);
            boolean choice = rule != null && rule.decides(i);
            if (choice) {
                stand(levels, i, smooth, rows);
                requireNonNull(rule).gain(i, levels.volatility(steps[i]), rows);
            }
            joint.observe(terms[i], rows.worst, choice ? rows.gain : rows.worst, rows.alive, rows.owed, rows.value);
        }
        redeem(levels, smooth, rate, rows);
    }

    void start(NoteRows rows) {
        Arrays.fill(rows.alive, 1);
        Arrays.fill(rows.owed, note.standing().couponsOwed());
        Arrays.fill(rows.value, 0);
        Arrays.fill(rows.knocked, 0);
    }

    void worst(BasketLevels levels, int observation, NoteRows rows) {
        lowest(levels, Autocallable.Watch.FINAL, steps[observation], rows.worst, rows.second);
    }

    /** What a rule of call reads, after {@link #worst}. The arrears are the coupons that stay owed after this date. */
    void stand(BasketLevels levels, int observation, boolean smooth, NoteRows rows) {
        joint.standing(
                origins[observation], scales[observation], rows.worst, rows.second, rows.place, rows.tail, rows.lead);
        if (note.coupon().memory()) {
            kernels.ramp(
                    rows.worst, sharp[observation].couponBarrier(), smooth ? -BLURRED : -SHARP, 0.5f, 1, rows.work);
            kernels.gap(1, rows.owed, NoteRows.ZEROS, rows.work, rows.arrears);
            kernels.add(rows.arrears, rows.work, rows.arrears);
        }
        if (watched) {
            lowest(levels, watch, steps[observation], rows.knocked, rows.work);
            kernels.ramp(rows.knocked, knockLevel, smooth ? -BLURRED : -SHARP, 0.5f, 1, rows.knocked);
        }
    }

    /** Repays what is alive after the last observation, and leaves the share that is knocked in. */
    void redeem(BasketLevels levels, boolean smooth, double rate, NoteRows rows) {
        float[] low = rows.worst;
        if (watched) {
            low = rows.knocked;
            lowest(levels, watch, lastStep(), low, rows.work);
            kernels.extreme(false, low, rows.worst, low);
        }
        kernels.ramp(low, knockLevel, smooth ? -BLURRED : -SHARP, 0.5f, 1, rows.knocked);
        int last = steps.length - 1;
        float discount = (float) (rate == 0 ? discounts[last] : discounts[last] * FastMath.exp(-rate * paid[last]));
        float whole = (float) (1 + note.finalPremium());
        kernels.addScaled(discount * whole, rows.alive, rows.value);
        kernels.gap(1, rows.knocked, NoteRows.ZEROS, rows.alive, rows.knocked);
        Autocallable.KnockIn knockIn = note.knockIn();
        if (knockIn != null) {
            kernels.exp(rows.worst, rows.gain);
            kernels.ramp(rows.gain, 0, (float) (1 / knockIn.strike()), 0, 1, rows.gain);
            kernels.addScaled(-whole, NoteRows.ONES, rows.gain);
            kernels.gap(discount, rows.gain, NoteRows.ZEROS, rows.knocked, rows.gain);
            kernels.add(rows.value, rows.gain, rows.value);
        }
    }

    private void lowest(BasketLevels levels, Autocallable.Watch of, int step, float[] worst, float[] second) {
        int legs = offsets.length;
        joint.lowest(
                row(levels, 0, of, step),
                offsets[0],
                row(levels, 1, of, step),
                legs > 1 ? offsets[1] : 0,
                row(levels, 2, of, step),
                legs > 2 ? offsets[2] : 0,
                worst,
                second);
        for (int leg = 3; leg < legs; leg++) {
            joint.lowest(worst, 0, second, 0, row(levels, leg, of, step), offsets[leg], worst, second);
        }
    }

    private float[] row(BasketLevels levels, int leg, Autocallable.Watch of, int step) {
        return leg >= offsets.length
                ? NoteRows.BEYOND
                : of == Autocallable.Watch.FINAL ? levels.close(leg, step) : levels.low(leg, of, step);
    }
}
