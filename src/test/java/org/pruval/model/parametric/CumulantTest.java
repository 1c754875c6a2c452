package org.pruval.model.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;
import org.pruval.testing.Prices;

/** The closed forms against Runge-Kutta solutions of their Riccati equations, which have no branch to get wrong. */
class CumulantTest {
    private final Random random = new Random(2);

    private static Complex riccati(Complex w, Complex b, Cir cir, double years) {
        int steps = 20_000;
        double h = years / steps;
        UnaryOperator<Complex> slope =
                x -> w.subtract(b.multiply(x)).add(x.multiply(x).multiply(cir.sigma() * cir.sigma() / 2));
        Complex value = Complex.ZERO;
        Complex integral = Complex.ZERO;
        for (int step = 0; step < steps; step++) {
            Complex k1 = slope.apply(value);
            Complex k2 = slope.apply(value.add(k1.multiply(h / 2)));
            Complex k3 = slope.apply(value.add(k2.multiply(h / 2)));
            Complex k4 = slope.apply(value.add(k3.multiply(h)));
            integral = integral.add(value.multiply(h)).add(k1.add(k2).add(k3).multiply(h * h / 6));
            value = value.add(k1.add(k2.multiply(2)).add(k3.multiply(2)).add(k4).multiply(h / 6));
        }
        return integral.multiply(cir.kappa() * cir.theta()).add(value.multiply(cir.v0()));
    }

    @Test
    void hestonSolvesItsRiccatiEquationForAnyCorrelation() {
        for (int trial = 0; trial < 40; trial++) {
            Cir cir = new Cir(
                    random.nextDouble(0.3),
                    trial % 8 == 0 ? 0 : random.nextDouble(3),
                    random.nextDouble(0.3),
                    trial % 5 == 0 ? 0 : random.nextDouble(3));
            double rho = random.nextDouble(-1, 1);
            double years = random.nextDouble(0.01, 15);
            Spectrum nodes = new Spectrum();
            Arrays.setAll(nodes.u, i -> 0.5 * i);
            new Heston(cir.v0(), cir.kappa(), cir.theta(), cir.sigma(), rho).cumulants(nodes, years);
            for (int i : new int[] {0, 3, 31}) {
                Complex z = new Complex(0.5, nodes.u[i]);
                Complex expected = riccati(
                        z.multiply(z).subtract(z).divide(2.0),
                        z.multiply(-rho * cir.sigma()).add(cir.kappa()),
                        cir,
                        years);
                assertThat(expected.subtract(new Complex(nodes.cumulant.re[i], nodes.cumulant.im[i]))
                                .norm())
                        .as("%s %s %s", cir, rho, years)
                        .isLessThan(1e-7);
            }
        }
    }

    @Test
    void realMomentsMatchAndExplodeWhereTheEquationDoes() {
        int exploded = 0;
        for (int trial = 0; trial < 100; trial++) {
            Cir cir = new Cir(0.05, random.nextDouble(3), 0.04, random.nextDouble(2));
            double w = random.nextDouble(-3, 6);
            double b = random.nextDouble(-1, 3);
            double expected = riccati(new Complex(w), new Complex(b), cir, 2).getReal();
            if (expected < 1e6) {
                assertThat(cir.transform(w, b, 2)).isCloseTo(expected, within(1e-6 * (1 + expected * expected)));
            } else {
                assertThat(cir.transform(w, b, 2)).isInfinite();
                exploded++;
            }
        }
        assertThat(exploded).isBetween(10, 90);
    }

    @Test
    void everyModelMatchesTheForward() {
        Prices.models()
                .forEach(model ->
                        assertThat(((FourierModel) model).logMoment(1, 3)).isCloseTo(0, within(1e-14)));
    }

    @Test
    void aUsersParametersAreAllCheckedAtOnce() {
        Problems problems = new Problems();
        assertThat(Models.of(
                        "heston", Map.of("v0", -0.1, "kapa", 1.0, "theta", 0.04, "sigma", 0.5, "rho", 1.5), problems))
                .isEmpty();
        assertThat(problems.all())
                .extracting(Problem::message)
                .containsExactly(
                        "heston: unknown parameter 'kapa'. Did you mean 'kappa'?",
                                "heston: v0 is -0.1. Give at least 0.",
                        "heston: the parameter kappa is missing. Add it.", "heston: rho is 1.5. Give at most 1.");
    }
}
