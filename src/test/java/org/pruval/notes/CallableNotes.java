package org.pruval.notes;

import static org.pruval.notes.Notes.*;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.contract.Schedule;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.Autocallable.Caller;
import org.pruval.product.note.Autocallable.Coupon;
import org.pruval.product.note.Autocallable.KnockIn;
import org.pruval.product.note.Autocallable.Watch;

/** A callable note on one or two lognormal underlyings, valued backwards on a grid of their independent Brownian motions. */
final class CallableNotes {
    private CallableNotes() {}

    static Autocallable callable(int legs, int dates, double apart, double coupon, double barrier) {
        return note(
                legs,
                dates(dates, apart, i -> i < dates - 1 ? 0.0 : null, i -> 0.0),
                new Coupon(coupon, barrier, false),
                Caller.ISSUER,
                new KnockIn(0.6, Watch.FINAL, 1),
                0);
    }

    static double best(Autocallable note, double rate, double vol, double rho) {
        boolean two = note.initial().size() == 2;
        int half = two ? 250 : 4000;
        double h = 5.5 * Math.sqrt(Schedule.years(TODAY, note.last().date())) / half;
        double[][] value = new double[two ? 2 * half + 1 : 1][2 * half + 1];
        for (int date = note.observations().size() - 1; date >= 0; date--) {
            double t = Schedule.years(TODAY, note.observations().get(date).date());
            for (int j = 0; j < value.length; j++) {
                for (int i = 0; i <= 2 * half; i++) {
                    double first = (i - half) * h;
                    double x = (rate - vol * vol / 2) * t
                            + vol
                                    * (two
                                            ? Math.min(first, rho * first + Math.sqrt(1 - rho * rho) * (j - half) * h)
                                            : first);
                    // The share of the cell that lies above a level.
                    DoubleUnaryOperator above =
                            level -> level == 0 ? 1 : new Interval(0, 1).clamp((x - Math.log(level)) / (vol * h) + 0.5);
                    double safe = above.applyAsDouble(note.knockIn().level());
                    double kept = date == note.observations().size() - 1
                            ? safe + (1 - safe) * Math.exp(Math.min(x, 0))
                            : Math.min(1, value[j][i]);
                    value[j][i] = kept
                            + note.coupon().amount()
                                    * above.applyAsDouble(note.coupon().barrier());
                }
            }
            double dt = t
                    - (date == 0
                            ? 0
                            : Schedule.years(
                                    TODAY, note.observations().get(date - 1).date()));
            value = diffused(value, Math.sqrt(dt) / h, Math.exp(-rate * dt));
            value = two ? transposed(diffused(transposed(value), Math.sqrt(dt) / h, 1)) : value;
        }
        return value[two ? half : 0][half];
    }

    /** On one underlying, with a grid for each number of coupons owed. */
    static double bestWithMemory(Autocallable note, double rate, double vol) {
        int half = 2000;
        int dates = note.observations().size();
        double h = 5.5 * Math.sqrt(Schedule.years(TODAY, note.last().date())) / half;
        double[][] value = new double[dates + note.standing().couponsOwed() + 1][2 * half + 1];
        for (int date = dates - 1; date >= 0; date--) {
            double t = Schedule.years(TODAY, note.observations().get(date).date());
            double[][] before = new double[value.length - 1][2 * half + 1];
            for (int i = 0; i <= 2 * half; i++) {
                double x = Math.log(100 / note.initial().get(0)) + (rate - vol * vol / 2) * t + vol * (i - half) * h;
                double paid =
                        new Interval(0, 1).clamp((x - Math.log(note.coupon().barrier())) / (vol * h) + 0.5);
                double last = x < Math.log(note.knockIn().level()) ? Math.exp(x) : 1;
                for (int owed = 0; owed < before.length; owed++) {
                    before[owed][i] = paid
                                    * (note.coupon().amount() * (owed + 1)
                                            + (date == dates - 1 ? last : Math.min(1, value[0][i])))
                            + (1 - paid) * (date == dates - 1 ? last : Math.min(1, value[owed + 1][i]));
                }
            }
            double dt = t
                    - (date == 0
                            ? 0
                            : Schedule.years(
                                    TODAY, note.observations().get(date - 1).date()));
            value = diffused(before, Math.sqrt(dt) / h, Math.exp(-rate * dt));
        }
        return value[note.standing().couponsOwed()][half];
    }

    private static double[][] transposed(double[][] rows) {
        return new Array2DRowRealMatrix(rows, false).transpose().getData();
    }

    private static double[][] diffused(double[][] rows, double cells, double discount) {
        int reach = (int) (6 * cells);
        double[] weights = MathArrays.normalizeArray(
                IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(k -> Math.exp(-k * k / (2 * cells * cells)))
                        .toArray(),
                discount);
        return Arrays.stream(rows)
                .parallel()
                .map(row -> {
                    double[] out = new double[row.length];
                    for (int i = 0; i < row.length; i++) {
                        for (int k = -reach; k <= reach; k++) {
                            out[i] += weights[k + reach] * row[Math.min(Math.max(i + k, 0), row.length - 1)];
                        }
                    }
                    return out;
                })
                .toArray(double[][]::new);
    }
}
