package org.pruval.estimation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.calibration.Unknown;
import org.pruval.market.Black;
import org.pruval.market.Normal;

/**
 * Returns and option prices jointly: equations (25) to (29). On a day with options the filter's state is yesterday's
 * variance, today's, and each option's random effect, kept as its mean error a / (1 - rhoC). The effects' average is a parameter of the chain: only curvature tells it from the variance's level, and a filter that is linear misjudges that.
 */
final class SopLikelihood implements JointLikelihood {
    private static final int TODAY = 1;
    private static final int EFFECTS = 2;

    /** The variance of an innovation that is not yet known. Its density is flat wherever a variance can be. */
    private static final double FLAT = 1;

    private final Window window;
    private final String model;
    private final List<Unknown> unknowns;
    private final VolTable table;
    private final List<VolPanel.Option> options;
    private final double[] returns;

    /** By option: ln(K / F). */
    private final double[] moneyness;

    /** The return that ends on each day of the window. */
    private final int[] returnOf;

    /** By day and option, over spot, with the cushion. */
    private final double[][] prices;

    /** By day: the mean implied variance. */
    private final double[] levels;

    SopLikelihood(Window window, String model) {
        this.window = window;
        this.model = model;
        unknowns = Priors.sop(model);
        table = new VolTable(window.panel(), model);
        options = window.panel().options();
        moneyness = options.stream()
                .mapToDouble(option -> FastMath.log(option.strike()))
                .toArray();
        returns = window.series().logReturns();
        returnOf = window.panel().days().stream()
                .mapToInt(day -> window.series().indexOf(day.date()) - 1)
                .toArray();
        double[][] vols = VolTable.vols(window.panel());
        prices = Arrays.stream(vols)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(
                                i -> options.get(i).prepaid() * options.get(i).price(row[i]))
                        .toArray())
                .toArray(double[][]::new);
        levels = Arrays.stream(vols)
                .mapToDouble(row -> StatUtils.sumSq(row) / row.length)
                .toArray();
    }

    @Override
    public List<Unknown> unknowns() {
        return unknowns;
    }

    @Override
    public Score score(Map<String, Double> values) {
        Pass pass = new Pass(values);
        IntStream.range(0, returnOf.length).forEach(pass::day);
        return new Score(pass.log, pass.squares);
    }

    /** Forward filtering, backward sampling. Later days have their variance from the returns alone. */
    @Override
    public Latent draw(Map<String, Double> values, RandomGenerator random) {
        Pass pass = new Pass(values);
        List<Belief> beliefs = new ArrayList<>();
        double[] jumps = new double[returnOf.length];
        for (int day = 0; day < returnOf.length; day++) {
            pass.day(day);
            beliefs.add(pass.belief.copy());
            jumps[day] = pass.filter.jump;
        }
        double[] effects = IntStream.range(EFFECTS, pass.belief.mean.length)
                .mapToDouble(i -> pass.belief.draw(i, random))
                .toArray();
        double[] variances = new double[returnOf.length];
        for (int day = variances.length - 1; day >= 0; day--) {
            Belief belief = beliefs.get(day);
            IntStream.range(0, effects.length).forEach(i -> belief.fix(EFFECTS + i, effects[i]));
            if (day + 1 < variances.length && follows(day + 1)) {
                belief.fix(TODAY, variances[day]);
            } else {
                variances[day] = belief.draw(TODAY, random);
            }
            if (follows(day)) {
                variances[day - 1] = belief.draw(0, random);
            }
        }
        Arrays.setAll(variances, day -> Math.max(variances[day], 0));
        List<double[]> states = new ArrayList<>();
        Arrays.stream(variances).forEach(variance -> states.add(new double[] {variance}));
        for (VolPanel.Day day : window.later()) {
            pass.through(window.series().indexOf(day.date()) - 1);
            double deviation = VarianceFilter.logDeviation(pass.filter.mean, pass.filter.variance);
            states.add(
                    new double[] {pass.filter.mean * FastMath.exp(deviation * (random.nextGaussian() - deviation / 2))
                    });
        }
        ToDoubleFunction<String> p = name -> requireNonNull(values.get(name));
        Map<String, Double> derived = new LinkedHashMap<>();
        derived.put("theta", p.applyAsDouble("kappaTheta") / p.applyAsDouble("kappa"));
        derived.put("thetaP", p.applyAsDouble("kappaTheta") / p.applyAsDouble("kappaP"));
        derived.put("etaV", p.applyAsDouble("kappaP") - p.applyAsDouble("kappa"));
        derived.put("aS", (1 - pass.rho) * p.applyAsDouble("errorSpread"));
        derived.put("aM", (1 - pass.rho) * p.applyAsDouble("meanError"));
        IntStream.range(0, effects.length).forEach(i -> derived.put("a" + (i + 1), (1 - pass.rho) * effects[i]));
        return new Latent(states, variances, jumps, derived);
    }

    private boolean follows(int day) {
        return day > 0 && returnOf[day] == returnOf[day - 1] + 1;
    }

    /** The filter's way through the data under one set of parameters. */
    private final class Pass {
        final VarianceFilter filter;
        final Belief belief = new Belief(EFFECTS + options.size());
        final double rho;
        double log;
        double squares;

        private final VolTable.Fitted surface;
        private final double noise;
        private int done = -1;
        private double bend;

        /** By option: the price is about offset + vega V near the day's variance. */
        private double[] offsets = new double[options.size()];

        private double[] vegas = new double[options.size()];

        Pass(Map<String, Double> values) {
            ToDoubleFunction<String> p = name -> requireNonNull(values.get(name), name);
            surface = table.under(values);
            filter = new VarianceFilter(model, p, window.carry());
            rho = p.applyAsDouble("rhoC");
            noise = FastMath.pow(p.applyAsDouble("sigmaC"), 2);
            double spread = FastMath.pow(p.applyAsDouble("errorSpread"), 2);
            for (int i = EFFECTS; i < belief.mean.length; i++) {
                belief.mean[i] = p.applyAsDouble("meanError");
                // Not quite singular, so that every effect can be drawn.
                Arrays.fill(belief.covariance[i], EFFECTS, belief.mean.length, -0.999 * spread / options.size());
                belief.covariance[i][i] += spread;
            }
        }

        void through(int lastReturn) {
            while (done < lastReturn) {
                log += filter.step(returns[++done]);
            }
        }

        void day(int day) {
            double[] oldOffsets = offsets;
            double[] oldVegas = vegas;
            boolean follows = follows(day);
            if (follows) {
                linearise(day, belief.mean[TODAY], 1);
                belief.advance(filter.decay, 0, FLAT);
            } else {
                through(returnOf[day]);
                linearise(day, filter.mean, 5);
                belief.advance(0, filter.mean, filter.variance);
            }
            // After a gap the errors start from their stationary law.
            double memory = follows ? rho : 0;
            double product = 1;
            for (int i = 0; i < options.size(); i++) {
                belief.look(-memory * oldVegas[i], vegas[i], 1 - memory, EFFECTS + i);
                double own = follows ? noise : noise / (1 - rho * rho);
                double total = belief.variance + own;
                double miss = prices[day][i]
                        - offsets[i]
                        - (follows ? rho * (prices[day - 1][i] - oldOffsets[i]) : 0)
                        - belief.expected;
                belief.revise(belief.expected + miss * belief.variance / total, belief.variance * own / total);
                log -= miss * miss / (2 * total);
                product *= total * 1e6;
            }
            log -= FastMath.log(product) / 2;
            if (follows) {
                log += filter.step(returns[++done], belief, bend);
            }
            keepPositive();
            filter.mean = VarianceFilter.positive(belief.mean[TODAY]);
            filter.variance = belief.covariance[TODAY][TODAY];
            for (int i = 0; i < options.size(); i++) {
                double error = prices[day][i] - offsets[i] - vegas[i] * belief.mean[TODAY];
                squares += error * error;
            }
        }

        /** Around the variance that matches the day's level, or with one step, yesterday's plus the level's change. */
        private void linearise(int day, double start, int steps) {
            double[] state = {VarianceFilter.positive(start)};
            for (int step = 0; step < steps; step++) {
                if (steps > 1) {
                    surface.moveTo(state);
                }
                double slope = 0;
                for (int i = 0; i < options.size(); i++) {
                    slope += 2 * surface.vols[i] * surface.slopes[0][i] / options.size();
                }
                double level = steps > 1 ? StatUtils.sumSq(surface.vols) / options.size() : levels[day - 1];
                state[0] = VarianceFilter.positive(state[0] + (levels[day] - level) / Math.max(slope, 0.05));
            }
            surface.moveTo(state);
            offsets = new double[options.size()];
            vegas = new double[options.size()];
            bend = 0;
            for (int i = 0; i < offsets.length; i++) {
                VolPanel.Option option = options.get(i);
                double root = Math.sqrt(option.years());
                vegas[i] = option.prepaid()
                        * Black.vega(1, option.strike(), surface.vols[i] * root)
                        * root
                        * surface.slopes[0][i];
                offsets[i] = option.prepaid() * option.price(surface.vols[i]) - vegas[i] * state[0];
                // The implied variance is nearly linear in V, and Black's vega has the slope d1 d2 / vol.
                double deviation = surface.vols[i] * root;
                bend += vegas[i]
                        * vegas[i]
                        * (moneyness[i] * moneyness[i] / (deviation * deviation) - deviation * deviation / 4 - 1)
                        * surface.slopes[0][i]
                        / surface.vols[i];
            }
            bend /= StatUtils.sumSq(vegas);
        }

        /** Takes the moments of the part above zero, and counts its probability. */
        private void keepPositive() {
            belief.look(0, 1, 0, 0);
            double deviation = Math.sqrt(belief.variance);
            double z = belief.expected / deviation;
            if (z < 7) {
                double hazard = z > -30 ? Normal.density(z) / Normal.cdf(z) : -z - 1 / z;
                log -= z * z / 2 + FastMath.log(hazard * Math.sqrt(2 * Math.PI));
                belief.revise(
                        belief.expected + deviation * hazard,
                        belief.variance * (z > -30 ? 1 - hazard * (hazard + z) : 1 / (z * z)));
            }
        }
    }
}
