package org.pruval.model.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Vanilla;
import org.pruval.testing.Prices;
import org.pruval.testing.Surfaces;

/** Barriers by finite differences, against closed forms, a second solver and simulation. */
class LocalBarrierTest {
    private static final Curve CURVE = Curve.flat(100, 0.02, 0.01);
    private static final Surface STEEP =
            Surfaces.of(new Bates(new Heston(0.025, 2, 0.04, 0.8, -0.8), 0.3, -0.08, 0.1), 0.5);

    private static Model flat(double volatility) {
        double[] row = new double[Nodes.COEFFICIENTS];
        Arrays.fill(row, Math.log(volatility));
        return new LocalVol(new Surface(
                0.002,
                new double[] {0, 1},
                new double[] {0.045 * volatility, volatility},
                new double[][] {row, row},
                new double[0],
                new double[0]));
    }

    private static double solved(EquityProduct product, Model model, Curve curve) {
        Pricer.Price price = Prices.toTolerance(product, model, curve);
        assertThat(price.method()).as("%s", product).isEqualTo("finite-differences");
        return price.price();
    }

    /** Haug (2007), table 4-13: half a year, a rate of 8%, a yield of 4%, a volatility of 25% and a rebate of 3. */
    @ParameterizedTest
    @CsvSource({
        "DOWN_OUT, CALL, 90, 95, 9.0246", "DOWN_OUT, CALL, 110, 95, 4.8759", "UP_OUT, CALL, 90, 105, 2.6789",
        "UP_OUT, CALL, 110, 105, 2.3453", "DOWN_IN, CALL, 90, 95, 7.7627", "DOWN_IN, CALL, 100, 95, 4.0109",
        "UP_IN, CALL, 100, 105, 8.4482", "DOWN_OUT, PUT, 110, 95, 2.6252", "UP_OUT, PUT, 100, 105, 5.4932",
        "DOWN_IN, PUT, 100, 95, 6.5677", "UP_IN, PUT, 90, 105, 1.4653"
    })
    void aFlatSurfaceGivesTheClosedForms(
            BarrierType kind, OptionType type, double strike, double level, double expected) {
        EquityProduct option = Prices.barrier(new Vanilla(type, strike, 0.5), level, kind, Monitoring.CONTINUOUS, 3);

        assertThat(solved(option, flat(0.25), Curve.flat(100, 0.08, 0.04))).isCloseTo(expected, withinPercentage(0.1));
    }

    /** Broadie, Glasserman and Kou (1997), table 1: 50 days in 0.2 years, a rate of 10% and a volatility of 30%. */
    @ParameterizedTest
    @CsvSource({"95, 4.907", "99, 2.337"})
    void aDailyWatchGivesThePublishedPrices(double level, double expected) {
        EquityProduct option = Prices.barrier(Prices.call(100, 0.2), level, BarrierType.DOWN_OUT, Monitoring.DAILY, 0);

        assertThat(solved(option, flat(0.3), Curve.flat(100, 0.1, 0))).isCloseTo(expected, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 96, 104", "0.5, 96, 110", "0.5, 60, 100.3", "1.5, 96, 125"})
    void aSteepSurfaceMatchesASecondSolver(double years, double strike, double level) {
        EquityProduct option =
                Prices.barrier(Prices.call(strike, years), level, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 0);
        double expected = BackwardEquation.price(
                STEEP::volatility,
                CURVE,
                years,
                100 * Math.exp(-1.5 * Math.sqrt(years)),
                level,
                spot -> Math.max(0, spot - strike));

        assertThat(solved(option, new LocalVol(STEEP), CURVE)).isCloseTo(expected, withinPercentage(0.1));
    }

    /** The simulation's daily steps are allowed the 0.3% that {@link LocalVolTest} allows them. */
    @ParameterizedTest
    @EnumSource
    void everyKindMatchesSimulation(Monitoring monitoring) {
        Model model = new LocalVol(STEEP);
        List<EquityProduct> options = new ArrayList<>();
        for (BarrierType kind : BarrierType.values()) {
            double level = kind.up() ? 109 : 88;
            options.add(Prices.barrier(Prices.call(97, 0.5), level, kind, monitoring, 0));
            options.add(Prices.barrier(Prices.put(103, 0.5), level, kind, monitoring, 2));
        }

        List<Pricer.Price> simulated = Prices.all(options, model, CURVE, 1, 400_000);

        for (int i = 0; i < options.size(); i++) {
            double price = solved(options.get(i), model, CURVE);
            Prices.assertClose(simulated.get(i), price, 0.003 * price, options.get(i));
        }
    }

    @Test
    void inAndOutMakeTheVanilla() {
        Model model = new LocalVol(STEEP);
        Vanilla put = Prices.put(100, 0.5);

        double in = solved(Prices.barrier(put, 80, BarrierType.DOWN_IN, Monitoring.CONTINUOUS, 0), model, CURVE);
        double out = solved(Prices.barrier(put, 80, BarrierType.DOWN_OUT, Monitoring.CONTINUOUS, 0), model, CURVE);

        assertThat(in + out).isCloseTo(Prices.exact(put, model, CURVE), within(1e-3 * in));
    }

    @Test
    void aBarrierThatNoGridResolvesIsSimulated() {
        EquityProduct option =
                Prices.barrier(Prices.put(100, 0.02), Math.nextUp(100.0), BarrierType.UP_OUT, Monitoring.DAILY, 0);

        Pricer.Price price = Prices.toTolerance(option, flat(0.2), CURVE);

        assertThat(price.method()).isEqualTo("monte-carlo");
        assertThat(price.price()).isBetween(0.1, Prices.exact(Prices.put(100, 0.02), flat(0.2), CURVE));
    }
}
