package org.pruval.model.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.Spectrum;

/**
 * SVTF's cumulant A + B1 v1 + B2 v2 + BU u0. With w = (z^2 - z) / 2, and D and P the compensated transforms of the jumps
 * that come with the downward and the upward intensity:
 *
 * <pre>
 * Bk' = w - (kappa - rho sigma z) Bk + sigma^2 Bk^2 / 2 + ckDown D + ckUp P
 * BU' = eta^2 w - kappaU BU + D + cUUp P
 * A'  = kappa1 theta1 B1 + kappa2 theta2 B2 + c0Down D + c0Up P
 * </pre>
 *
 * The solutions are smooth in u, so Runge-Kutta runs only at the Chebyshev points of a few panels, and the rest is
 * interpolated. Its time steps do not depend on the expiry, so one march serves them all.
 */
final class SvtfRiccati {
    private static final int SIZE = Complexes.SIZE;

    /** The real and imaginary rows of B1, B2, BU and A. */
    private static final int ROWS = 8;

    private static final int MOST_STEPS = 200_000;
    private static final double[] EDGES = DoubleStream.concat(
                    DoubleStream.of(0, 24),
                    DoubleStream.iterate(128, edge -> 4 * edge).limit(16))
            .toArray();

    /** Added to the stiffness, so that slow equations get short enough steps too. */
    private static final double CALMEST = 12;

    /** Panels are even in asinh(u / this). */
    private static final double KNEE = 3;

    private static final double[] POINTS = IntStream.range(0, SIZE)
            .mapToDouble(i -> FastMath.cos(Math.PI * (i + 0.5) / SIZE))
            .toArray();
    private static final double[] WEIGHTS = IntStream.range(0, SIZE)
            .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * FastMath.sin(Math.PI * (i + 0.5) / SIZE))
            .toArray();
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    final Svtf.Dynamics dynamics;
    private final List<Panel> panels = new ArrayList<>();

    SvtfRiccati(Svtf.Dynamics dynamics) {
        this.dynamics = dynamics;
    }

    void cumulants(Spectrum nodes, double years, double[] state) {
        Complexes known = nodes.w;
        Panel panel = null;
        for (int i = 0; i < SIZE; i++) {
            double u = nodes.u[i];
            if (panel == null || u < panel.low || u >= panel.high) {
                panel = panel(u);
                double[][] y = panel.at(years);
                for (int k = 0; k < SIZE; k++) {
                    // Over u^2 + 1/4, which makes it bounded.
                    double scale = WEIGHTS[k] / (panel.u[k] * panel.u[k] + 0.25);
                    known.set(
                            k,
                            scale * (y[6][k] + y[0][k] * state[0] + y[2][k] * state[1] + y[4][k] * state[2]),
                            scale * (y[7][k] + y[1][k] * state[0] + y[3][k] * state[1] + y[5][k] * state[2]));
                }
            }
            double x = (stretched(u) - panel.middle) / panel.half;
            double re = 0;
            double im = 0;
            double total = 0;
            for (int k = 0; k < SIZE; k++) {
                double inverse = x == POINTS[k] ? 1e100 : 1 / (x - POINTS[k]);
                re += known.re[k] * inverse;
                im += known.im[k] * inverse;
                total += WEIGHTS[k] * inverse;
            }
            nodes.cumulant.set(i, re / total * (u * u + 0.25), im / total * (u * u + 0.25));
        }
    }

    private static double stretched(double u) {
        return FastMath.log(u / KNEE + Math.sqrt(u * u / (KNEE * KNEE) + 1));
    }

    private synchronized Panel panel(double u) {
        for (int index = 0; index + 1 < EDGES.length; index++) {
            if (index == panels.size()) {
                panels.add(new Panel(EDGES[index], EDGES[index + 1]));
            }
            if (u < EDGES[index + 1]) {
                return panels.get(index);
            }
        }
        throw new NumericalException("the characteristic function decays too slowly");
    }

    private static final class Scratch {
        final double[][] trial = new double[ROWS][SIZE];
        final double[][] slope = new double[ROWS][SIZE];
        final Complexes rate = new Complexes();
        final Complexes shared = new Complexes();
        final Complexes own = new Complexes();
        final GaussianLaplace integral = new GaussianLaplace();
    }

    private final class Panel {
        final double low;
        final double high;
        final double middle;
        final double half;
        final double[] u = new double[SIZE];
        private final Complexes rises = new Complexes();

        /** The fastest rate at which a solution settles. */
        private final double stiffness;

        private double time;
        private double[][] marched = new double[ROWS][SIZE];
        private double lastYears;
        private double[][] last = marched;

        Panel(double low, double high) {
            this.low = low;
            this.high = high;
            middle = (stretched(high) + stretched(low)) / 2;
            half = (stretched(high) - stretched(low)) / 2;
            double decay = dynamics.up().decay();
            for (int i = 0; i < SIZE; i++) {
                u[i] = KNEE * FastMath.sinh(middle + half * POINTS[i]);
                Complex z = new Complex(0.5, u[i]);
                rises.set(i, z.divide(z.negate().add(decay)).subtract(z.divide(decay - 1)));
            }
            Svtf.Side down = dynamics.down();
            double feedback = 2 * (dynamics.mu1() * down.c1() + dynamics.muU()) / (down.decay() * down.decay());
            stiffness = CALMEST
                    + feedback
                    + Math.max(
                            dynamics.kappaU(),
                            Math.max(
                                    stiffness(
                                            dynamics.first(),
                                            down.c1(),
                                            dynamics.up().c1()),
                                    stiffness(
                                            dynamics.second(),
                                            down.c2(),
                                            dynamics.up().c2())));
        }

        /** A bound on sqrt |b^2 - 2 sigma^2 (w + the jumps' terms)|. */
        private double stiffness(Heston factor, double falls, double ups) {
            double forcing = high * high
                    + 2
                            * (falls * (1 + high / dynamics.down().decay())
                                    + ups * (1 + high / dynamics.up().decay()));
            return factor.variance.kappa() + factor.variance.sigma() * Math.sqrt(forcing);
        }

        synchronized double[][] at(double years) {
            if (years != lastYears) {
                if (!(years * stiffness < MOST_STEPS)) {
                    throw new NumericalException(
                            "its Riccati equations are too stiff at " + Text.number(years) + " years");
                }
                if (years < time) {
                    time = 0;
                    marched = new double[ROWS][SIZE];
                }
                while (time + nextStep() <= years) {
                    marched = step(marched, nextStep());
                    time += nextStep();
                }
                last = step(marched, years - time);
                lastYears = years;
            }
            return last;
        }

        /** Short through the first transient, then near the limit of stability. Far panels weigh little in a price. */
        private double nextStep() {
            return Math.min(1.5 / stiffness, (low == 0 ? 0.1 : 0.4) / stiffness + 0.08 * time);
        }

        private double[][] step(double[][] from, double h) {
            Scratch scratch = SCRATCH.get();
            double[][] to = new double[ROWS][];
            Arrays.setAll(to, row -> from[row].clone());
            for (int stage = 0; stage < 4; stage++) {
                slope(stage == 0 ? from : scratch.trial, scratch);
                double weight = stage == 0 || stage == 3 ? h / 6 : h / 3;
                double ahead = stage == 2 ? h : h / 2;
                for (int row = 0; row < ROWS; row++) {
                    double[] slope = scratch.slope[row];
                    double[] sum = to[row];
                    double[] start = from[row];
                    double[] trial = scratch.trial[row];
                    for (int i = 0; i < SIZE; i++) {
                        sum[i] += weight * slope[i];
                        trial[i] = start[i] + ahead * slope[i];
                    }
                }
            }
            return to;
        }

        private void slope(double[][] y, Scratch scratch) {
            Svtf.Side down = dynamics.down();
            Svtf.Side up = dynamics.up();
            Complexes falls = scratch.shared;
            Complexes own = scratch.own;
            double withPrice = dynamics.muU() * (1 - dynamics.rhoU());
            double alone = dynamics.muU() * dynamics.rhoU();
            for (int i = 0; i < SIZE; i++) {
                falls.set(
                        i,
                        -dynamics.mu1() * y[0][i] - withPrice * y[4][i],
                        -dynamics.mu1() * y[1][i] - withPrice * y[5][i]);
                own.set(i, -alone * y[4][i], -alone * y[5][i]);
                scratch.rate.set(i, down.decay() + 0.5, u[i]);
            }
            scratch.integral.of(scratch.rate, falls);
            Arrays.fill(scratch.rate.re, down.decay());
            Arrays.fill(scratch.rate.im, 0);
            scratch.integral.of(scratch.rate, own);
            double mean = 1 / (down.decay() + 1);
            double first = dynamics.first().variance.kappa()
                    * dynamics.first().variance.theta();
            double second = dynamics.second().variance.kappa()
                    * dynamics.second().variance.theta();
            double[][] out = scratch.slope;
            for (int i = 0; i < SIZE; i++) {
                double re = down.decay() * (falls.re[i] + own.re[i]) - 2 + mean / 2;
                double im = down.decay() * (falls.im[i] + own.im[i]) + mean * u[i];
                falls.set(i, re, im);
                out[4][i] = -dynamics.eta() * dynamics.eta() * (u[i] * u[i] + 0.25) / 2
                        - dynamics.kappaU() * y[4][i]
                        + re
                        + up.cU() * rises.re[i];
                out[5][i] = -dynamics.kappaU() * y[5][i] + im + up.cU() * rises.im[i];
                out[6][i] = first * y[0][i] + second * y[2][i] + down.c0() * re + up.c0() * rises.re[i];
                out[7][i] = first * y[1][i] + second * y[3][i] + down.c0() * im + up.c0() * rises.im[i];
            }
            variance(dynamics.first(), down.c1(), up.c1(), 0, y, scratch);
            variance(dynamics.second(), down.c2(), up.c2(), 2, y, scratch);
        }

        private void variance(Heston factor, double falls, double ups, int row, double[][] y, Scratch scratch) {
            double sigma = factor.variance.sigma();
            double leverage = factor.rho * sigma;
            double pull = factor.variance.kappa() - leverage / 2;
            for (int i = 0; i < SIZE; i++) {
                double re = y[row][i];
                double im = y[row + 1][i];
                double gainRe = sigma * sigma / 2 * re - pull;
                double gainIm = sigma * sigma / 2 * im + leverage * u[i];
                scratch.slope[row][i] = re * gainRe
                        - im * gainIm
                        - (u[i] * u[i] + 0.25) / 2
                        + falls * scratch.shared.re[i]
                        + ups * rises.re[i];
                scratch.slope[row + 1][i] =
                        re * gainIm + im * gainRe + falls * scratch.shared.im[i] + ups * rises.im[i];
            }
        }
    }
}
