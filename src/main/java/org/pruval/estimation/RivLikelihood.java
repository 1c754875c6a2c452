package org.pruval.estimation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.calibration.Unknown;

/**
 * Implied and realised volatility jointly: equation (32), with both errors as shares of the volatility at the money. Each
 * day has its own state, with a wide half-normal prior, which Laplace's method integrates out.
 */
final class RivLikelihood implements JointLikelihood {
    /** Added to both variances before their roots are taken, so that the slope at zero is finite. */
    private static final double OFFSET = 1e-4;

    private static final int MOST_ROUNDS = 12;

    private final List<Unknown> unknowns;
    private final VolTable table;
    private final boolean perOption;
    private final double[][] vols;
    private final int atm;
    private final double[] realised;

    /** By day: where the search for the state starts. */
    private final double[][] starts;

    RivLikelihood(Window window, String model, EstimationSettings.Errors errors) {
        unknowns = Priors.riv(model);
        table = new VolTable(window.panel(), model);
        perOption = errors == EstimationSettings.Errors.PER_OPTION;
        vols = VolTable.vols(window.panel());
        atm = window.panel().atTheMoney();
        realised = Arrays.stream(window.series().values())
                .map(variance -> Math.sqrt(variance + OFFSET))
                .toArray();
        starts = Arrays.stream(vols)
                .map(day -> MathArrays.scale(
                        0.3 * day[atm] * day[atm] / table.highest[table.highest.length / 2], table.highest))
                .toArray(double[][]::new);
    }

    private RivLikelihood(RivLikelihood other, double[][] starts) {
        unknowns = other.unknowns;
        table = other.table;
        perOption = other.perOption;
        vols = other.vols;
        atm = other.atm;
        realised = other.realised;
        this.starts = starts;
    }

    @Override
    public List<Unknown> unknowns() {
        return unknowns;
    }

    @Override
    public JointLikelihood near(double[] point) {
        Pass pass = new Pass(Unknown.values(unknowns, point));
        return new RivLikelihood(
                this,
                IntStream.range(0, vols.length)
                        .mapToObj(day -> {
                            pass.solve(day, MOST_ROUNDS);
                            return pass.state.point.clone();
                        })
                        .toArray(double[][]::new));
    }

    @Override
    public Score score(Map<String, Double> values) {
        Pass pass = new Pass(values);
        double log = -vols.length
                * ((perOption ? vols[0].length : 1) * FastMath.log(pass.optionNoise)
                        + FastMath.log(pass.realisedNoise * pass.apart));
        for (int day = 0; day < vols.length; day++) {
            pass.solve(day, 2);
            log += pass.state.logIntegral();
        }
        return new Score(log, 0);
    }

    @Override
    public Latent draw(Map<String, Double> values, RandomGenerator random) {
        Pass pass = new Pass(values);
        List<double[]> states = IntStream.range(0, vols.length)
                .mapToObj(day -> {
                    pass.solve(day, 2);
                    return pass.state.draw(random);
                })
                .toList();
        return new Latent(
                states,
                states.stream().mapToDouble(RivLikelihood::diffusion).toArray(),
                new double[0],
                values.containsKey("kappaTheta")
                        ? Map.of("theta", values.get("kappaTheta") / requireNonNull(values.get("kappa")))
                        : Map.of());
    }

    /** With eta held at zero, U adds none. */
    private static double diffusion(double[] state) {
        return state.length == 1 ? state[0] : state[0] + state[1];
    }

    private final class Pass {
        final double optionNoise;
        final double realisedNoise;
        final double apart;
        final PositiveQuadratic state = new PositiveQuadratic(table.highest.length);

        private final double rho;
        private final VolTable.Fitted surface;
        private final double[] errors = new double[vols[0].length];
        private final double[] totals = new double[table.highest.length];
        private final double[] slope = new double[table.highest.length];

        Pass(Map<String, Double> values) {
            surface = table.under(values);
            optionNoise = requireNonNull(values.get("sigmaOF"));
            realisedNoise = requireNonNull(values.get("sigmaVF"));
            rho = requireNonNull(values.get("rhoFit"));
            apart = Math.sqrt(1 - rho * rho);
        }

        /** Gauss-Newton. Near the start a fixed number of rounds is enough, which keeps the likelihood smooth. */
        void solve(int day, int rounds) {
            System.arraycopy(starts[day], 0, state.point, 0, slope.length);
            double moved = 0;
            for (int round = 0; round < rounds || (moved > 1 && round < MOST_ROUNDS); round++) {
                linearise(day);
                moved = state.descend();
            }
        }

        private void linearise(int day) {
            surface.moveTo(state.point);
            state.restart();
            int count = errors.length;
            double scale = 1 / (vols[day][atm] * optionNoise);
            double total = 0;
            for (int i = 0; i < count; i++) {
                errors[i] = surface.vols[i] - vols[day][i];
                total += errors[i];
            }
            // The day's mean error, in its own deviations.
            double toMean = scale / (perOption ? Math.sqrt(count) : count);
            for (int k = 0; k < totals.length; k++) {
                totals[k] = 0;
                for (double each : surface.slopes[k]) {
                    totals[k] += toMean * each;
                }
                Arrays.fill(slope, 0);
                slope[k] = 2 / table.highest[k];
                state.add(slope[k] * state.point[k], slope);
            }
            if (perOption) {
                state.add(errors, surface.slopes, scale);
            } else {
                state.add(toMean * total, totals);
            }
            double root = Math.sqrt(diffusion(state.point) + OFFSET);
            double realisedScale = 1 / (vols[day][atm] * realisedNoise);
            for (int k = 0; k < slope.length; k++) {
                slope[k] = ((k < 2 ? realisedScale / (2 * root) : 0) - rho * totals[k]) / apart;
            }
            state.add(((root - realised[day]) * realisedScale - rho * toMean * total) / apart, slope);
        }
    }
}
