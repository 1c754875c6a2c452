package org.pruval.model.parametric;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pruval.base.Interval;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/**
 * Andersen, Fusari and Todorov (2015): two square-root variances, and a factor U that drives the intensity of falls.
 * Log jumps are exponential. A fall x adds mu1 x^2 to the first variance and muU (1 - rhoU) x^2 to U; U also has jumps
 * muU rhoU y^2 of its own, where y comes as often as a fall and is distributed like one.
 */
public final class Svtf implements FourierModel {
    static final ModelClass CLASS =
            new ModelClass(
                    "svtf",
                    List.of(
                            Parameter.nonNegative("v1", 1e-5, 2, 0.003, 0.03),
                            Parameter.nonNegative("kappa1", 0.5, 50, 6, 15),
                            Parameter.nonNegative("theta1", 1e-4, 1, 0.003, 0.015),
                            Parameter.nonNegative("sigma1", 1e-2, 2, 0.15, 0.5),
                            Parameter.correlation("rho1"),
                            Parameter.nonNegative("v2", 1e-5, 2, 0.005, 0.04),
                            Parameter.nonNegative("kappa2", 1e-2, 10, 0.5, 2.5),
                            Parameter.nonNegative("theta2", 1e-4, 1, 0.008, 0.03),
                            Parameter.nonNegative("sigma2", 1e-2, 2, 0.1, 0.35),
                            Parameter.correlation("rho2"),
                            Parameter.nonNegative("u0", 1e-3, 50, 0.3, 3),
                            Parameter.nonNegative("kappaU", 1e-2, 20, 0.3, 1.5),
                            Parameter.nonNegative("muU", 0.1, 300, 10, 60),
                            new Parameter("rhoU", new Interval(0, 1), new Interval(0, 1), new Interval(0.2, 0.8)),
                            Parameter.nonNegative("eta", 0, 0.3, 0.01, 0.04),
                            Parameter.nonNegative("mu1", 0.1, 50, 4, 12),
                            Parameter.nonNegative("lambdaDown", 3, 200, 15, 30),
                            new Parameter(
                                    "lambdaUp",
                                    new Interval(1.01, Double.MAX_VALUE),
                                    new Interval(5, 300),
                                    new Interval(30, 60)),
                            Parameter.nonNegative("c0Down", 0, 10, 0.05, 0.5),
                            Parameter.nonNegative("c1Down", 0.1, 500, 30, 120),
                            Parameter.nonNegative("c2Down", 0.1, 500, 2, 30),
                            Parameter.nonNegative("c0Up", 1e-3, 20, 0.1, 0.6),
                            Parameter.nonNegative("c1Up", 0.1, 500, 10, 40),
                            Parameter.nonNegative("c2Up", 0.1, 500, 20, 90),
                            Parameter.nonNegative("cUUp", 0, 5, 0.02, 0.2))) {
                @Override
                public Model model(double[] values) {
                    return of(named(values));
                }

                @Override
                public Map<String, Double> defaults() {
                    return Map.of("eta", 0.0, "c0Down", 0.0, "cUUp", 0.0);
                }

                @Override
                public Optional<String> violation(double[] values) {
                    return values[parameterNames().indexOf("lambdaDown")] > 0
                            ? Optional.empty()
                            : Optional.of("lambdaDown must be above 0.");
                }

                /** Its minima are long valleys, and each descent is dear. */
                @Override
                public int starts(int free) {
                    return 4;
                }
            };

    /** A side's jumps: the rate of their size, and their intensity c0 + c1 V1 + c2 V2 + cU U. */
    record Side(double decay, double c0, double c1, double c2, double cU) {
        double count(double dt, double first, double second, double third) {
            return c0 * dt + c1 * first + c2 * second + cU * third;
        }
    }

    /** All but today's state. */
    record Dynamics(
            Heston first,
            Heston second,
            double kappaU,
            double muU,
            double rhoU,
            double eta,
            double mu1,
            Side down,
            Side up) {}

    private final SvtfRiccati riccati;
    private final double[] state;

    private Svtf(SvtfRiccati riccati, double[] state) {
        this.riccati = riccati;
        this.state = state;
    }

    public static Svtf of(Map<String, Double> values) {
        ToDoubleFunction<String> p = name -> requireNonNull(values.get(name), name);
        IntFunction<Heston> factor = k -> new Heston(
                0,
                p.applyAsDouble("kappa" + k),
                p.applyAsDouble("theta" + k),
                p.applyAsDouble("sigma" + k),
                p.applyAsDouble("rho" + k));
        BiFunction<String, Double, Side> side = (name, cU) -> new Side(
                p.applyAsDouble("lambda" + name),
                p.applyAsDouble("c0" + name),
                p.applyAsDouble("c1" + name),
                p.applyAsDouble("c2" + name),
                cU);
        return new Svtf(
                new SvtfRiccati(new Dynamics(
                        factor.apply(1),
                        factor.apply(2),
                        p.applyAsDouble("kappaU"),
                        p.applyAsDouble("muU"),
                        p.applyAsDouble("rhoU"),
                        p.applyAsDouble("eta"),
                        p.applyAsDouble("mu1"),
                        side.apply("Down", 1.0),
                        side.apply("Up", p.applyAsDouble("cUUp")))),
                Stream.of("v1", "v2", "u0").mapToDouble(p).toArray());
    }

    /** From another state: v1, v2 and u0. It shares the solved equations. */
    public Svtf at(double[] other) {
        return new Svtf(riccati, other);
    }

    @Override
    public void cumulants(Spectrum nodes, double years) {
        riccati.cumulants(nodes, years, state);
    }

    /** The squares of exponential jumps have no exponential moments, so with any jumps the price has none outside [0, 1]. */
    @Override
    public double logMoment(double p, double years) {
        Dynamics model = riccati.dynamics;
        if (state[2] == 0 && model.down().count(1, 1, 1, 0) + model.up().count(1, 1, 1, 0) == 0) {
            return model.first().logMoment(p, years)
                    + model.second().logMoment(p, years)
                    + (state[0] == 0 ? 0 : state[0] * model.first().loading(p, years))
                    + (state[1] == 0 ? 0 : state[1] * model.second().loading(p, years));
        }
        return p == 0 || p == 1 || years == 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        return new SvtfSimulator(riccati.dynamics, state, grid);
    }
}
