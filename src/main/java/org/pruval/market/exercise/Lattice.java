package org.pruval.market.exercise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;

/**
 * American and European prices of one expiry under Black-Scholes, by Crank-Nicolson, on any curve. The share drops by each cash
 * dividend, and may be bought or sold just before. The two prices come from one grid, so their difference is better than either.
 */
public final class Lattice {
    public static final String METHOD = "finite-differences";

    /** The grid reaches this many deviations to each side. */
    private static final double REACH = 4.5;

    /** Of the steps, the least share that the time between two dividends gets. */
    private static final double LEAST_SHARE = 0.1;

    public record Prices(double american, double european) {
        public double premium() {
            return Math.max(0, american - european);
        }
    }

    private final Curve curve;
    private final int nodes;

    /** By step's end, from today on. The discount factors and prepaid forwards are gross. */
    private final double[] times;

    private final double[] discounts;
    private final double[] prepaid;

    /** As shares of the gross forward. */
    private final double[] dividends;

    /** Null if it may be exercised at any moment. */
    private final boolean @Nullable [] exercisable;

    private Lattice(Curve curve, double[] times, int nodes, boolean @Nullable [] exercisable) {
        this.curve = curve;
        this.nodes = nodes;
        this.times = times;
        this.exercisable = exercisable;
        discounts = Arrays.stream(times).map(curve::discount).toArray();
        prepaid = new double[times.length];
        Arrays.setAll(prepaid, i -> curve.gross(times[i]) * discounts[i]);
        dividends = new double[times.length];
        for (Dividend each : curve.dividends(years())) {
            int step = Math.min(times.length - 1, Math.max(1, stepAt(each.years())));
            dividends[step] += each.amount() / curve.gross(each.years());
        }
    }

    /** Steps are shortest just before the expiry and each dividend, where the boundary moves fastest. */
    public static Lattice of(Curve curve, double years, int nodes, int steps) {
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        double from = 0;
        for (double to : DoubleStream.concat(
                        curve.dividends(years).stream()
                                .mapToDouble(Dividend::years)
                                .filter(time -> time < years - 1e-9),
                        DoubleStream.of(years))
                .distinct()
                .toArray()) {
            int count = (int) Math.ceil(steps * Math.max(LEAST_SHARE, (to - from) / years));
            for (int step = count - 1; step >= 0; step--) {
                times.add(to - (to - from) * step * step / count / count);
            }
            from = to;
        }
        return new Lattice(curve, times.build().toArray(), nodes, null);
    }

    /** For exercise at these times alone, which include the ex-dates and end with the expiry. */
    public static Lattice bermudan(Curve curve, double[] dates, int nodes, int steps) {
        int split = (steps + dates.length - 1) / dates.length;
        double[] times = new double[dates.length * split + 1];
        boolean[] exercisable = new boolean[times.length];
        for (int i = 1; i < times.length; i++) {
            int date = (i - 1) / split;
            double left = (double) ((date + 1) * split - i) / split;
            times[i] = dates[date] - (dates[date] - (date == 0 ? 0 : dates[date - 1])) * left * left;
            exercisable[i] = left == 0;
        }
        return new Lattice(curve, times, nodes, exercisable);
    }

    /** Whether there is a time at which the cash is worth more early than late, or the share is; for a call, the reverse. */
    public static boolean mayPay(OptionType type, double years, Curve curve) {

        int sign = type.sign();
        return (sign > 0 && !curve.dividends(years).isEmpty())
                || DoubleStream.concat(DoubleStream.of(0), curve.times())
                        .filter(time -> time < years)
                        .anyMatch(time -> sign * (curve.discount(years) / curve.discount(time) - 1) > 1e-12
                                || sign
                                                * (curve.gross(time)
                                                                * curve.discount(time)
                                                                / (curve.gross(years) * curve.discount(years))
                                                        - 1)
                                        > 1e-12);
    }

    /** The same steps, with exercise at every moment. */
    public Lattice atAnyTime() {
        return new Lattice(curve, times, nodes, null);
    }

    private double years() {
        return times[times.length - 1];
    }

    private int stepAt(double time) {
        int found = Arrays.binarySearch(times, time - 1e-9);
        return found >= 0 ? found : -found - 1;
    }

    public Prices prices(OptionType type, double strike, double volatility) {
        return new Sweep(type, strike, volatility, volatility, 0).run(null);
    }

    /**
     * By date of a Bermudan: the level, before any drop on that date, from which on it is exercised; NaN if there is none. Only a region that
     * is open towards the money's far side counts.
     *
     * @param widest the volatility that the grid must suit
     */
    public Prices boundary(
            OptionType type, double strike, double volatility, double widest, double @Nullable [] levels) {
        return new Sweep(type, strike, volatility, widest, FastMath.log(strike / curve.gross(years()))).run(levels);
    }

    /** Present values on nodes that are even in ln(S / gross forward), from deep in the money outwards. */
    private final class Sweep {
        private final int sign;
        private final double strike;
        private final double variance;
        private final double spacing;
        private final int today;
        private final double[] ratios = new double[nodes];
        private double[] american = new double[nodes];
        private double[] european = new double[nodes];
        private final double[] fromInside = new double[nodes];
        private final double[] americanWork = new double[nodes];
        private final double[] europeanWork = new double[nodes];

        /** @param also a further point that the grid is to reach around */
        Sweep(OptionType type, double strike, double volatility, double widest, double also) {
            sign = type.sign();
            this.strike = strike;
            variance = volatility * volatility;
            double deviation = Math.max(1e-4, widest * Math.sqrt(years()));
            double other = Math.max(-2 * REACH * deviation, Math.min(2 * REACH * deviation, also));
            double high = Math.max(0, other) + REACH * deviation;
            double low =
                    Math.min(0, other) - REACH * deviation + FastMath.log(Math.max(0.05, 1 - StatUtils.sum(dividends)));
            spacing = (high - low) / (nodes - 1);
            today = Math.max(1, Math.min(nodes - 2, (int) Math.round((sign > 0 ? high : -low) / spacing)));
            double factor = FastMath.exp(-sign * spacing);
            ratios[0] = FastMath.exp(sign * spacing * today);
            for (int i = 1; i < nodes; i++) {
                ratios[i] = ratios[i - 1] * factor;
            }
        }

        Prices run(double @Nullable [] levels) {
            int last = times.length - 1;
            int date = levels == null ? 0 : levels.length;
            payoff(last);
            for (int step = last; step >= 0; step--) {
                if (step < last) {
                    diffuse(step, step + 1 == last || dividends[step + 1] > 0);
                }
                if (dividends[step] > 0) {
                    // A put is exercised after the drop, and a call before it.
                    exercise(step, sign < 0, levels, date);
                    drop(step);
                    exercise(step, sign > 0, levels, date);
                } else if (exercisable != null) {
                    exercise(step, true, levels, date);
                }
                date -= exercisable != null && exercisable[step] ? 1 : 0;
            }
            return new Prices(american[today], european[today]);
        }

        /** The cell that holds the strike gets its mean payoff, so that the price is smooth in the strike. */
        private void payoff(int last) {
            double cash = strike * discounts[last];
            for (int i = 0; i < nodes; i++) {
                european[i] = Math.max(0, sign * (prepaid[last] * ratios[i] - cash));
            }
            double place = today - sign * FastMath.log(cash / prepaid[last]) / spacing;
            int cell = (int) Math.round(place);
            if (cell > 0 && cell < nodes) {
                double inside = (place - cell + 0.5) * spacing;
                european[cell] = cash * (FastMath.expm1(sign * inside) - sign * inside) / spacing;
            }
            System.arraycopy(european, 0, american, 0, nodes);
        }

        private void exercise(int step, boolean now, double @Nullable [] levels, int date) {
            if (!now || (exercisable != null && !exercisable[step])) {
                return;
            }
            double cash = strike * discounts[step];
            double before = 0;
            double place = Double.NaN;
            boolean open = true;
            for (int i = 1; i < nodes; i++) {
                double value = sign * (prepaid[step] * ratios[i] - cash);
                double gain = value - american[i];
                if (open && gain <= 1e-12 * cash) {
                    open = false;
                    place = i > 1 ? i - 1 + before / (before - Math.min(0, gain)) : Double.NaN;
                }
                american[i] = gain > 0 && (open || exercisable == null) ? value : american[i];
                before = gain;
            }
            american[0] = Math.max(american[0], sign * (prepaid[step] * ratios[0] - cash));
            if (levels != null) {
                levels[date - 1] = prepaid[step]
                        / discounts[step]
                        * FastMath.exp(sign * spacing * (today - (open ? nodes : place)));
            }
        }

        /**
         * One step back, with Brennan and Schwartz's exercise inside the solver. Its weights keep the forward exact, so the two end nodes
         * keep their values.
         */
        private void diffuse(int step, boolean implicit) {
            double rate = variance * (times[step + 1] - times[step]) / (spacing * spacing);
            double inward = rate / (1 + ratios[0] / ratios[1]);
            double outward = rate - inward;
            double share = implicit ? 1 : 0.5;
            double middle = 1 + share * rate;
            double a = (1 - share) * inward;
            double b = 1 - (1 - share) * rate;
            double c = (1 - share) * outward;
            double[] v = american;
            double[] w = european;
            double x = v[nodes - 1];
            double y = w[nodes - 1];
            double pivot = 0;
            boolean settled = false;
            for (int i = nodes - 2; i > 0; i--) {
                if (!settled) {
                    double next = 1 / (middle - share * outward * share * inward * pivot);
                    settled = next - pivot < 1e-14 * next;
                    pivot = next;
                }
                double fromOutside = share * outward * pivot;
                x = Math.fma(fromOutside, x, (a * v[i - 1] + b * v[i] + c * v[i + 1]) * pivot);
                y = Math.fma(fromOutside, y, (a * w[i - 1] + b * w[i] + c * w[i + 1]) * pivot);
                americanWork[i] = x;
                europeanWork[i] = y;
                fromInside[i] = share * inward * pivot;
            }
            // Nothing is gained by exercise if it is not allowed.
            double slope = exercisable == null ? sign * prepaid[step] : 0;
            double cash = exercisable == null ? sign * strike * discounts[step] : 0;
            x = Math.max(v[0], slope * ratios[0] - cash);
            y = w[0];
            v[0] = x;
            for (int i = 1; i < nodes - 1; i++) {
                double held = Math.fma(fromInside[i], x, americanWork[i]);
                double exercised = slope * ratios[i] - cash;
                x = held > exercised ? held : exercised;
                y = Math.fma(fromInside[i], y, europeanWork[i]);
                v[i] = x;
                w[i] = y;
            }
            v[nodes - 1] = Math.max(v[nodes - 1], slope * ratios[nodes - 1] - cash);
        }

        /** To the values just before a drop, by cubics in the level. Below the grid they run straight to that of a worthless share. */
        private void drop(int step) {
            int bottom = sign > 0 ? nodes - 1 : 0;
            double worthless = sign > 0 ? 0 : strike;
            double[] v = new double[nodes];
            double[] w = new double[nodes];
            // Lagrange's denominators, for four neighbours in units of the first.
            double f1 = ratios[1] / ratios[0], f2 = f1 * f1, f3 = f2 * f1;
            double over0 = 1 / ((1 - f1) * (1 - f2) * (1 - f3)), over1 = 1 / ((f1 - 1) * (f1 - f2) * (f1 - f3));
            double over2 = 1 / ((f2 - 1) * (f2 - f1) * (f2 - f3)), over3 = 1 / ((f3 - 1) * (f3 - f1) * (f3 - f2));
            for (int i = 0, k = 0; i < nodes; i++) {
                double ratio = ratios[i] - dividends[step];
                if (ratio <= ratios[bottom]) {
                    double share = Math.max(0, ratio) / ratios[bottom];
                    v[i] = share * american[bottom] + (1 - share) * worthless * discounts[step];
                    w[i] = share * european[bottom] + (1 - share) * worthless * discounts[times.length - 1];
                    continue;
                }
                while (k < nodes - 4 && sign * (ratios[k + 2] - ratio) > 0) {
                    k++;
                }
                double t = ratio / ratios[k];
                double near = (t - 1) * (t - f1), far = (t - f2) * (t - f3);
                double a = (t - f1) * far * over0,
                        b = (t - 1) * far * over1,
                        c = near * (t - f3) * over2,
                        d = near * (t - f2) * over3;
                v[i] = a * american[k] + b * american[k + 1] + c * american[k + 2] + d * american[k + 3];
                w[i] = a * european[k] + b * european[k + 1] + c * european[k + 2] + d * european[k + 3];
            }
            american = v;
            european = w;
        }
    }
}
