package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Prices.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.NumericalException;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.product.equity.Asian;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Vanilla;
import org.pruval.testing.Prices;

/** What must hold under every model, with seeded parameters from well outside the usual. */
class PropertiesOfPricesTest {
    static List<String> models() {
        return Models.names();
    }

    /** Up to four times beyond each end of the range in which calibration starts. */
    private static Model drawn(String name, Random random) {
        ModelClass modelClass = Models.named(name);
        double[] values = new double[modelClass.parameters().size()];
        do {
            Arrays.setAll(
                    values,
                    i -> modelClass
                            .bounds(i, values)
                            .clamp(random.nextDouble(
                                            modelClass
                                                    .parameters()
                                                    .get(i)
                                                    .starts()
                                                    .low(),
                                            modelClass
                                                    .parameters()
                                                    .get(i)
                                                    .starts()
                                                    .high())
                                    * Math.pow(4, random.nextDouble(-1, 1))));
        } while (modelClass.violation(values).isPresent());
        return modelClass.model(values);
    }

    @ParameterizedTest
    @MethodSource("models")
    void vanillasKeepTheirBoundsParityAndOrder(String name) {
        Random random = new Random(1);
        List<String> refusals = new ArrayList<>();
        for (int trial = 0; trial < 50; trial++) {
            Curve curve = Curve.flat(100, random.nextDouble(-0.02, 0.15), random.nextDouble(0.08));
            VanillaPricer pricer = new VanillaPricer(drawn(name, random), curve);
            double years = Math.pow(5000, random.nextDouble()) / 365;
            double forward = curve.forward(years);
            double discount = curve.discount(years);
            try {
                double[] before = {forward * discount, 1};
                for (double strike = 5; strike < 2000; strike *= 1.15) {
                    double call = pricer.price(European.vanilla(OptionType.CALL, strike, years));
                    double digital = pricer.price(new European(OptionType.CALL, strike, years, 1)) / discount;
                    assertThat(call).isBetween(discount * Math.max(forward - strike, 0) - 1e-10, before[0] + 1e-7);
                    assertThat(digital).isBetween(0.0, before[1] + 1e-7);
                    assertThat(call - pricer.price(European.vanilla(OptionType.PUT, strike, years)))
                            .isCloseTo(discount * (forward - strike), within(1e-9));
                    before = new double[] {call, digital};
                }
            } catch (NumericalException refused) {
                refusals.add(refused.reason());
            }
        }
        assertThat(refusals).hasSizeLessThan(3);
    }

    @ParameterizedTest
    @MethodSource("models")
    void exoticsKeepTheirBoundsAndParities(String name) {
        Random random = new Random(2);
        Curve curve = Curve.flat(100, 0.04, 0.01);
        List<String> refusals = new ArrayList<>();
        for (int trial = 0; trial < 4; trial++) {
            Vanilla option =
                    trial % 2 == 0 ? call(random.nextDouble(70, 130), 0.1) : put(random.nextDouble(70, 130), 0.1);
            double level = random.nextDouble(80, 125);
            Monitoring monitoring = trial < 2 ? Monitoring.CONTINUOUS : Monitoring.DAILY;
            Schedule fixings = Schedule.Even.upTo(0.1, 5);
            double[] prices;
            try {
                prices = all(
                                List.of(
                                        option,
                                        barrier(
                                                option,
                                                level,
                                                level > 100 ? BarrierType.UP_OUT : BarrierType.DOWN_OUT,
                                                monitoring,
                                                0),
                                        barrier(
                                                option,
                                                level,
                                                level > 100 ? BarrierType.UP_IN : BarrierType.DOWN_IN,
                                                monitoring,
                                                0),
                                        new Asian(call(option.strike(), 0.1), fixings, 0, 0),
                                        new Asian(put(option.strike(), 0.1), fixings, 0, 0)),
                                drawn(name, random),
                                curve,
                                trial,
                                2000)
                        .stream()
                        .mapToDouble(Pricer.Price::price)
                        .toArray();
            } catch (NumericalException explosive) {
                refusals.add(explosive.reason());
                continue;
            }
            assertThat(StatUtils.min(prices)).isNotNegative();
            assertThat(Math.max(prices[1], prices[2])).isLessThanOrEqualTo(prices[0]);
            assertThat(prices[3] - prices[4])
                    .isCloseTo(
                            curve.discount(0.1)
                                    * (Arrays.stream(fixings.times())
                                                    .map(curve::forward)
                                                    .average()
                                                    .orElseThrow()
                                            - option.strike()),
                            within(1e-9));
        }
        assertThat(refusals).hasSizeLessThan(2);
    }

    @Test
    void theEdgeCasesHoldUnderEveryModel() {
        for (Model model :
                Stream.concat(Prices.models().stream(), jumpModels().stream()).toList()) {
            Curve zero = Curve.flat(100, 0, 0);
            assertThat(exact(call(200, 1 / 365.0), model, zero)).isBetween(0.0, 1e-6);
            assertThat(exact(put(200, 1 / 365.0), model, zero)).isCloseTo(100, within(1e-6));
            assertThat(exact(call(111, 0), model, Curve.flat(111.205, 0.05, 0))).isCloseTo(0.205, within(1e-12));
            assertThat(exact(
                            new Asian(call(100, 30 / 365.0), Schedule.Even.upTo(30 / 365.0, 0), 3, 104),
                            model,
                            Curve.flat(100, 0.05, 0)))
                    .isCloseTo(3.9835953751, within(1e-9));
            Curve crossed = Curve.flat(90, 0.08, 0.04);
            assertThat(exact(barrier(call(100, 0.5), 95, BarrierType.DOWN_IN, Monitoring.DAILY, 0), model, crossed))
                    .isEqualTo(exact(call(100, 0.5), model, crossed));
            assertThat(exact(barrier(call(100, 0.5), 95, BarrierType.DOWN_OUT, Monitoring.DAILY, 0), model, crossed))
                    .isZero();
        }
    }

    /** With every jump off, each model is the Heston of the edge cases. */
    @ParameterizedTest
    @ValueSource(strings = {"bates", "svcj", "svvg", "svls", "svtf"})
    void hestonsEdgeCasesHoldInEveryModelThatNestsIt(String name) {
        Function<double[], Model> nested = heston -> {
            ModelClass modelClass = Models.named(name);
            double[] values = modelClass.parameterNames().stream()
                    .mapToDouble(
                            each -> each.equals("alpha") ? 1.5 : each.equals("nu") || each.matches("lambda.+") ? 9 : 0)
                    .toArray();
            System.arraycopy(heston, 0, values, 0, 5);
            return modelClass.model(values);
        };
        Curve rates = Curve.flat(100, 0.05, 0);
        assertThat(exact(call(100, 0.02), nested.apply(new double[] {0.04, 1.5, 0.04, 0.3, -0.7}), rates))
                .isCloseTo(1.1775156238, within(1e-6));
        assertThat(exact(call(100, 1), nested.apply(new double[] {0.04, 2, 0.09, 0, -0.5}), rates))
                .isCloseTo(12.77148777, within(1e-6));
        assertThat(exact(call(100, 1), nested.apply(new double[] {0.04, 2, 0.09, 1e-8, -0.5}), rates))
                .isCloseTo(12.77148777, within(1e-6));
        assertThat(exact(call(100, 10), nested.apply(new double[] {0.04, 1, 0.04, 1, 0.5}), Curve.flat(100, 0, 0)))
                .isCloseTo(22.3773097562, within(1e-6));
        assertThat(exact(
                        barrier(call(100, 1), 107, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 0),
                        nested.apply(new double[] {1e-14, 1, 1e-14, 0, 0}),
                        Curve.flat(100, 0.03, 0.01)))
                .isCloseTo(1.9604300201, within(1e-6));
    }
}
