package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Prices.assertClose;
import static org.pruval.testing.Shared.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.pruval.base.Names;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.product.equity.Asian;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Digital;
import org.pruval.product.equity.Vanilla;
import org.pruval.store.Json;
import org.pruval.testing.Prices;
import org.pruval.testing.Shared;

/** Every price of the reference files that these models and products cover. */
class ReferencePricesTest {
    /** 1e-8 of a spot of 100 would be 1e-6. */
    private static final double FOURIER = 1e-8;

    private static Curve curve(CSVRecord row) {
        return Curve.flat(number(row, "spot"), number(row, "rate"), number(row, "dividend"));
    }

    private static Heston heston(CSVRecord row) {
        return new Heston(
                number(row, "v0"),
                number(row, "kappa"),
                number(row, "theta"),
                number(row, "vol_of_vol"),
                number(row, "rho"));
    }

    private static Vanilla option(CSVRecord row, double years) {
        return new Vanilla(Names.parse(OptionType.class, row.get("type")).orElseThrow(), number(row, "strike"), years);
    }

    private static EquityProduct barrier(CSVRecord row) {
        return Prices.barrier(
                option(row, number(row, "years")),
                number(row, "barrier"),
                Names.parse(BarrierType.class, row.get("barrier_type")).orElseThrow(),
                Monitoring.CONTINUOUS,
                number(row, "rebate"));
    }

    @Test
    void hestonVanillas() throws IOException {
        assertThat(Shared.csv("reference/heston-vanilla.csv"))
                .hasSizeGreaterThan(30)
                .allSatisfy(row -> assertThat(Prices.exact(option(row, number(row, "years")), heston(row), curve(row)))
                        .isCloseTo(number(row, "independent"), within(FOURIER)));
    }

    @Test
    void batesVanilla() throws IOException {
        CSVRecord row = Shared.csv("reference/bates-svcj-vanilla.csv").get(0);
        Model model = new Bates(
                heston(row), number(row, "jump_intensity"), number(row, "log_jump_mean"), number(row, "log_jump_sd"));
        assertThat(Prices.exact(option(row, number(row, "years")), model, curve(row)))
                .isCloseTo(number(row, "independent"), within(FOURIER));
    }

    @Test
    void nigCirVanillasAndDigitals() throws IOException {
        JsonNode reference = Json.mapper()
                .readTree(Shared.path("reference/other-models.json").toFile())
                .get("cases")
                .get(0);
        ModelClass modelClass = Models.named(reference.get("model").asText());
        Model model = modelClass.model(modelClass.parameterNames().stream()
                .mapToDouble(name -> reference.get("parameters").get(name).asDouble())
                .toArray());
        Curve curve = Curve.flat(100, 0.03, 0.01);
        assertThat(reference.get("prices")).hasSize(9).allSatisfy(row -> {
            double strike = row.get("strike").asDouble();
            double years = row.get("years").asDouble();
            assertThat(Prices.exact(Prices.call(strike, years), model, curve))
                    .isCloseTo(row.get("call").asDouble(), within(1e-6));
            assertThat(Prices.exact(new Digital(OptionType.CALL, strike, years, 1), model, curve))
                    .isCloseTo(row.get("digitalCall").asDouble(), within(1e-6));
        });
    }

    /** An asset-or-nothing put is its strike in digitals, less the vanilla. */
    @Test
    void blackScholesDigitals() throws IOException {
        assertThat(Shared.csv("reference/digital-black-scholes.csv")).hasSize(2).allSatisfy(row -> {
            Vanilla put = option(row, number(row, "years"));
            Model model = new BlackScholes(number(row, "vol"));
            boolean cash = !row.get("cash").isEmpty();
            double digital = Prices.exact(
                    new Digital(put.type(), put.strike(), put.years(), cash ? number(row, "cash") : put.strike()),
                    model,
                    curve(row));
            assertThat(cash ? digital : digital - Prices.exact(put, model, curve(row)))
                    .isCloseTo(number(row, "quantlib_1_29"), within(FOURIER));
        });
    }

    @Test
    void blackScholesBarriers() throws IOException {
        assertThat(Shared.csv("reference/barrier-black-scholes.csv"))
                .hasSizeGreaterThan(60)
                .allSatisfy(row -> assertClose(
                        Prices.of(barrier(row), new BlackScholes(number(row, "vol")), curve(row), 200_000),
                        number(row, "published"),
                        number(row, "tolerance"),
                        row));
    }

    @Test
    void hestonBarriers() throws IOException {
        assertThat(Shared.csv("reference/barrier-heston.csv"))
                .hasSize(3)
                .allSatisfy(row -> assertClose(
                        Prices.of(barrier(row), heston(row), curve(row), 2_000_000),
                        number(row, "published"),
                        number(row, "tolerance"),
                        row));
    }

    @Test
    void blackScholesAsians() throws IOException {
        assertThat(Shared.csv("reference/asian-black-scholes-discrete.csv"))
                .hasSize(30)
                .allSatisfy(row -> {
                    double first = number(row, "first_fixing_months") / 12;
                    double last = first + number(row, "averaging_months") / 12;
                    int count = (int) number(row, "fixings");
                    EquityProduct asian = first == 0
                            ? new Asian(option(row, last), Schedule.Even.upTo(last, count - 1), 1, number(row, "spot"))
                            : new Asian(option(row, last), new Schedule.Even(first, last, count), 0, 0);
                    assertClose(
                            Prices.of(asian, new BlackScholes(number(row, "vol")), curve(row), 100_000),
                            number(row, "independent"),
                            4 * number(row, "independent_se"),
                            row);
                });
    }

    @Test
    void hestonAsians() throws IOException {
        assertThat(Shared.csv("reference/asian-heston.csv")).hasSize(6).allSatisfy(row -> {
            double years = number(row, "years");
            EquityProduct asian =
                    new Asian(option(row, years), Schedule.Even.upTo(years, (int) number(row, "fixings")), 0, 0);
            assertClose(
                    Prices.of(asian, heston(row), curve(row), 100_000),
                    number(row, "published"),
                    number(row, "tolerance"),
                    row);
        });
    }
}
