package org.pruval.notes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;
import org.pruval.kernel.JointKernels;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.ObservationStep;
import org.pruval.product.note.Autocallable;

/**
 * When an issuer calls, by Longstaff and Schwartz's (2001) regression: on each date, what the note would still cost it, less
 * the call price, on the terms of {@link JointKernels#continuation}. The rule is then used on other paths. No rule beats
 * the best, so the note's value comes out a little too high for its holder.
 */
final class CallRule {
    /** For each path. It picks one answer where terms repeat each other, as a constant volatility does. */
    private static final double RIDGE = 1e-6;

    /** The kernel's terms, and then the arrears times 1, u and u^2. */
    private static final int TERMS = JointKernels.TERMS + 3;

    /** The first of the two terms of the knock-in. */
    private static final int KNOCKED = 11;

    private final Kernels kernels = Kernels.BEST;
    private final float[][] coefficients;
    private final boolean memory;

    CallRule(NotePayoff payoff, List<? extends BasketLevels> pilots) {
        int dates = payoff.steps.length;
        coefficients = new float[dates][0];
        memory = payoff.note.coupon().memory();
        NoteRows rows = new NoteRows();
        float[][][] owed = new float[dates][pilots.size()][];
        float[][][] coupons = new float[pilots.size()][dates][];
        float[][] later = new float[pilots.size()][];
        for (int block = 0; block < later.length; block++) {
            int own = block;
            later[block] = uncalled(
                    payoff,
                    pilots.get(block),
                    rows,
                    coupons[block],
                    date -> owed[date][own] = memory ? rows.owed.clone() : NoteRows.ZEROS);
        }
        for (int date = dates - 1; date >= 0; date--) {
            if (payoff.note.observations().get(date).callLevel() != null) {
                coefficients[date] = regress(payoff, date, pilots, owed[date], later, rows);
                for (int block = 0; block < later.length; block++) {
                    stand(payoff, date, pilots.get(block), owed[date][block], rows);
                    call(payoff, date, pilots.get(block), later[block], rows);
                }
            }
            for (int block = 0; block < later.length; block++) {
                kernels.add(later[block], coupons[block][date], later[block]);
            }
        }
    }

    boolean decides(int observation) {
        return coefficients[observation].length > 0;
    }

    /** Leaves in {@code rows.gain} what the issuer saves by calling, once the rows hold the note's standing. */
    void gain(int observation, float[] volatility, NoteRows rows) {
        float[] c = coefficients[observation];
        JointKernels.BEST.continuation(c, rows.place, rows.lead, volatility, rows.knocked, rows.tail, rows.gain);
        if (memory) {
            kernels.quadratic(rows.place, c[TERMS - 2], c[TERMS - 1], rows.work);
            kernels.addScaled(c[TERMS - 3], NoteRows.ONES, rows.work);
            kernels.gap(1, rows.work, NoteRows.ZEROS, rows.arrears, rows.work);
            kernels.add(rows.gain, rows.work, rows.gain);
        }
    }

    /** Writes each coupon's present value, and returns that of the last repayment. */
    private static float[] uncalled(
            NotePayoff payoff, BasketLevels levels, NoteRows rows, float[][] coupons, IntConsumer beforeEach) {
        payoff.start(rows);
        for (int date = 0; date < coupons.length; date++) {
            beforeEach.accept(date);
            coupons[date] = Kernels.row();
            payoff.worst(levels, date, rows);
            Arrays.fill(rows.gain, -1);
            JointKernels.BEST.observe(
                    payoff.observation(date), rows.worst, rows.gain, rows.alive, rows.owed, coupons[date]);
        }
        payoff.redeem(levels, false, 0, rows);
        return rows.value.clone();
    }

    private float[] regress(
            NotePayoff payoff,
            int date,
            List<? extends BasketLevels> pilots,
            float[][] owed,
            float[][] later,
            NoteRows rows) {
        double[][] gram = new double[TERMS][TERMS];
        double[] moments = new double[TERMS];
        float[][] terms = new float[TERMS][Kernels.LANES];
        int[] used = IntStream.range(0, TERMS)
                .filter(term -> term >= JointKernels.TERMS
                        ? memory
                        : (term != KNOCKED && term != KNOCKED + 1) || payoff.note.watch() != Autocallable.Watch.FINAL)
                .toArray();
        float[] weight = Kernels.row();
        for (int block = 0; block < later.length; block++) {
            stand(payoff, date, pilots.get(block), owed[block], rows);
            // Paths below the barrier are the noisiest, and are seldom called.
            kernels.ramp(rows.place, -1, 1, 0.1f, 1, weight);
            terms(rows, weight, pilots.get(block).volatility(payoff.steps[date]), terms);
            kernels.gap(1, later[block], NoteRows.ZEROS, weight, rows.gain);
            kernels.addScaled(-payoff.observation(date).redemption(), weight, rows.gain);
            for (int i : used) {
                moments[i] += rows.dot(terms[i], rows.gain);
                for (int j : used) {
                    gram[i][j] = j < i ? gram[j][i] : gram[i][j] + rows.dot(terms[i], terms[j]);
                }
            }
        }
        IntStream.range(0, TERMS).forEach(i -> gram[i][i] += RIDGE * later.length * Kernels.LANES);
        RealVector fitted = new QRDecomposition(new Array2DRowRealMatrix(gram, false))
                .getSolver()
                .solve(new ArrayRealVector(moments, false));
        float[] found = new float[TERMS];
        IntStream.range(0, TERMS).forEach(i -> found[i] = (float) fitted.getEntry(i));
        return found;
    }

    /** Each times the weight. */
    private void terms(NoteRows rows, float[] weight, float[] volatility, float[][] terms) {
        List<float[]> bases = List.of(NoteRows.ONES, rows.lead, volatility, rows.knocked, rows.tail, rows.arrears);
        int[] powers = {5, 3, 3, 2, 1, memory ? 3 : 0};
        int term = 0;
        for (int base = 0; base < powers.length; base++) {
            for (int power = 0; power < powers[base]; power++, term++) {
                kernels.gap(
                        1,
                        power == 0 ? bases.get(base) : terms[term - 1],
                        NoteRows.ZEROS,
                        power == 0 ? weight : rows.place,
                        terms[term]);
            }
        }
    }

    private static void stand(NotePayoff payoff, int date, BasketLevels levels, float[] owed, NoteRows rows) {
        System.arraycopy(owed, 0, rows.owed, 0, Kernels.LANES);
        payoff.worst(levels, date, rows);
        payoff.stand(levels, date, false, rows);
    }

    /** Puts the call price in place of what follows, on the paths where the issuer gains. */
    private void call(NotePayoff payoff, int date, BasketLevels levels, float[] later, NoteRows rows) {
        gain(date, levels.volatility(payoff.steps[date]), rows);
        ObservationStep terms = payoff.observation(date);
        kernels.ramp(rows.gain, 0, terms.callSlope(), 0.5f, 1, rows.gain);
        Arrays.fill(rows.work, terms.redemption());
        kernels.gap(1, rows.work, later, rows.gain, rows.work);
        kernels.add(later, rows.work, later);
    }
}
