package org.pruval.calibration.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.calibration.Benchmark;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.Smile;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;
import org.pruval.testing.Prices;
import org.pruval.testing.Surfaces;

class SurfaceFitTest {
    private static final Curve CURVE = Curve.flat(100, 0.03, 0.01);
    private static final Model TRUTH = new Bates(new Heston(0.025, 1.8, 0.04, 0.45, -0.7), 0.25, -0.09, 0.08);

    /** Strikes from 80 to 120 at four expiries, with spreads of 0.04. */
    private static List<Quote> chain() {
        VanillaPricer pricer = new VanillaPricer(TRUTH, CURVE);
        List<Quote> quotes = new ArrayList<>();
        for (double years : new double[] {0.25, 0.5, 0.75, 1}) {
            for (double strike = 80; strike <= 120; strike += 2.5) {
                OptionType type = strike < 102 ? OptionType.PUT : OptionType.CALL;
                double price = pricer.price(European.vanilla(type, strike, years));
                quotes.add(new Quote(quotes.size(), "", type, strike, years, Math.max(0, price - 0.02), price + 0.02));
            }
        }
        return quotes;
    }

    private static Model member(SurfaceFreedom freedom, int factor, double size) {
        double[] factors = new double[SurfaceFreedom.FACTORS];
        factors[factor] = size;
        return new LocalVol(freedom.at(factors));
    }

    @Test
    void aFlatSurfaceHasAFlatLocalVolatility() {
        Surface surface = Surfaces.of(new BlackScholes(0.3), 1);

        for (double years : new double[] {0.01, 0.4, 1, 5}) {
            for (double deviations : new double[] {-3, 0, 3}) {
                assertThat(surface.volatility(years).applyAsDouble(0.3 * deviations * Math.sqrt(years)))
                        .as("%s years, %s deviations", years, deviations)
                        .isCloseTo(0.3, within(1e-3));
            }
        }
    }

    /** Dupire's formula, by differences of the Fourier prices. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.8", "0.3, 1", "0.3, 1.15", "0.9, 0.6", "0.9, 1", "0.9, 1.3"})
    void theLocalVolatilityIsDupires(double years, double strike) {
        DoubleBinaryOperator call =
                (t, k) -> Surfaces.EUROSTOXX.smile(t, Smile.Accuracy.EXACT).vanilla(OptionType.CALL, k);
        double h = 1e-3;
        double theta = (call.applyAsDouble(years + h, strike) - call.applyAsDouble(years - h, strike)) / (2 * h);
        double density = (call.applyAsDouble(years, strike + h)
                        - 2 * call.applyAsDouble(years, strike)
                        + call.applyAsDouble(years, strike - h))
                / (h * h);

        assertThat(Surfaces.of(Surfaces.EUROSTOXX, 1).volatility(years).applyAsDouble(Math.log(strike)))
                .isCloseTo(Math.sqrt(2 * theta / density) / strike, withinPercentage(1));
    }

    @Test
    void aStaleQuoteBendsNothing() {
        List<Quote> quotes = chain();
        Benchmark clean = new Benchmark(List.copyOf(quotes), CURVE);
        Quote one = quotes.get(25);
        quotes.set(25, new Quote(25, "", one.type(), one.strike(), one.years(), one.bid() + 0.5, one.ask() + 0.5));

        assertThat(clean.insideSpread(clean.prices(new LocalVol(new SurfaceFit(quotes, CURVE).surface()))))
                .isEqualTo(1);
    }

    /** With flat smiles, the second period's volatility is the forward volatility. */
    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.24, 0.3})
    void aSteepTermStructureIsNoOutlier(double later) {
        List<Quote> quotes = new ArrayList<>();
        for (double years : new double[] {0.25, 0.5}) {
            for (double strike : new double[] {90, 100, 110}) {
                double price =
                        Prices.exact(Prices.call(strike, years), new BlackScholes(years < 0.5 ? 0.2 : later), CURVE);
                quotes.add(new Quote(quotes.size(), "", OptionType.CALL, strike, years, price, price));
            }
        }

        Surface surface = new SurfaceFit(quotes, CURVE).surface();

        assertThat(surface.volatility(0.1).applyAsDouble(0)).isCloseTo(0.2, within(2e-3));
        assertThat(surface.volatility(0.4).applyAsDouble(0))
                .isCloseTo(Math.sqrt(2 * later * later - 0.04), within(2e-3));
    }

    @Test
    void oneQuoteIsEnough() {
        Quote only = chain().get(25);

        assertThat(new VanillaPricer(new LocalVol(new SurfaceFit(List.of(only), CURVE).surface()), CURVE)
                        .price(European.vanilla(only.type(), only.strike(), only.years())))
                .isCloseTo(only.mid(), within(0.002));
    }

    @Test
    void membersDifferOnlyWhereNoQuoteTells() {
        SurfaceFreedom freedom = new SurfaceFreedom(new SurfaceFit(chain(), CURVE));
        Benchmark quoted = new Benchmark(chain(), CURVE);
        // By factor, from the left wing on.
        List<EquityProduct> unquoted = List.of(
                Prices.put(50, 1),
                Prices.call(160, 1),
                Prices.call(100, 0.05),
                Prices.put(90, 0.05),
                Prices.call(100, 3),
                Prices.put(60, 3));

        for (int factor = 2; factor < SurfaceFreedom.FACTORS; factor++) {
            Model low = member(freedom, factor, -2);
            Model high = member(freedom, factor, 2);
            EquityProduct option = unquoted.get(factor - 2);

            assertThat(MathArrays.distanceInf(quoted.prices(low), quoted.prices(high)))
                    .as("factor %d", factor)
                    .isLessThan(0.04);
            assertThat(Math.abs(Math.log(Prices.exact(option, high, CURVE) / Prices.exact(option, low, CURVE))))
                    .as("factor %d", factor)
                    .isGreaterThan(0.1);
        }
    }

    /** To 1e-8 of the forward, for prices between nodes are cubics: convex in the strike, rising in time, and with Lee's (2004) total variance of at most 2 |ln K| in the wings. */
    @ParameterizedTest
    @ValueSource(doubles = {-2.5, 0, 2.5})
    void evenTheOutermostMembersAreFreeOfArbitrage(double size) {
        double[] factors = new double[SurfaceFreedom.FACTORS];
        Arrays.fill(factors, size);
        Model model = new LocalVol(new SurfaceFreedom(new SurfaceFit(chain(), CURVE)).at(factors));
        double[] strikes =
                IntStream.rangeClosed(4, 300).mapToDouble(i -> i / 100.0).toArray();
        double[] before = new double[strikes.length];

        for (double years = 0.004; years < 12; years *= 1.17) {
            Smile smile = model.smile(years, Smile.Accuracy.EXACT);
            double[] calls = Arrays.stream(strikes)
                    .map(strike -> smile.vanilla(OptionType.CALL, strike))
                    .toArray();
            for (int i = 1; i < strikes.length - 1; i++) {
                assertThat(calls[i - 1] - 2 * calls[i] + calls[i + 1])
                        .as("%s years, strike %s", years, strikes[i])
                        .isGreaterThan(-1e-8);
                assertThat(calls[i] - before[i]).isGreaterThan(-1e-8);
            }
            double far = Math.exp(-8);
            assertThat(Math.pow(Black.deviation(OptionType.PUT, 1, far, smile.vanilla(OptionType.PUT, far), 0), 2))
                    .isLessThan(2 * 8);
            before = calls;
        }
    }

    @Test
    void aPriceDoesNotDependOnWhatWasAskedBefore() {
        Surface surface = new SurfaceFit(chain(), CURVE).surface();
        Model used = new LocalVol(surface);
        Prices.exact(Prices.call(100, 7), used, CURVE);

        assertThat(Prices.exact(Prices.call(103, 0.61), used, CURVE))
                .isEqualTo(Prices.exact(Prices.call(103, 0.61), new LocalVol(surface), CURVE));
    }

    /** The fit follows about a third of each of 27 quotes' errors, so the errors that it leaves understate them. */
    @Test
    void theRoomOfASparseChainIsItsTrueNoise() {
        VanillaPricer pricer = new VanillaPricer(TRUTH, CURVE);
        Random random = new Random(1);
        double noise = 0.05;
        double[] found = new double[24];
        for (int chain = 0; chain < found.length; chain++) {
            List<Quote> quotes = new ArrayList<>();
            for (double years : new double[] {0.5, 1, 2}) {
                for (double strike = 80; strike <= 120; strike += 5) {
                    OptionType type = strike < 102 ? OptionType.PUT : OptionType.CALL;
                    double mid = pricer.price(European.vanilla(type, strike, years)) + noise * random.nextGaussian();
                    quotes.add(new Quote(quotes.size(), "", type, strike, years, mid - 0.04, mid + 0.04));
                }
            }
            SurfaceFit fit = new SurfaceFit(quotes, CURVE);
            // The one-year put at 100, from volatility to price.
            int atTheMoney = fit.layout.smiles.get(0).size() + 4;
            found[chain] = fit.room(fit.linear())[atTheMoney]
                    * CURVE.discount(1)
                    * Black.vega(CURVE.forward(1), 100, fit.quoted[atTheMoney]);
        }
        assertThat(StatUtils.mean(found)).isCloseTo(noise, withinPercentage(12));
    }
}
