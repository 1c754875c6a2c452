package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Names;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.model.Model;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.product.equity.Vanilla;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;
import org.pruval.testing.Surfaces;
import org.pruval.testing.Trades;
import org.pruval.testing.Tree;

class AmericanTest {
    private static final List<Dividend> QUARTERLY = Stream.of(42, 133, 224, 315)
            .map(day -> new Dividend(day / 365.0, 1.5))
            .toList();

    @TempDir
    Path root;

    private static EquityProduct american(String type, double strike, int days) {
        return Trades.product(
                "vanilla",
                "type",
                type,
                "strike",
                strike,
                "expiry",
                Runs.TODAY.plusDays(days).toString(),
                "exercise",
                "american");
    }

    private static Pricer.Price price(EquityProduct product, Model model, Curve curve) {
        return Pricer.price(List.of(product), model, curve, Runs.TODAY, new Pricer.Effort(1, 102_400, 1e12))
                .get(0);
    }

    /**
     * QuantLib 1.29's FdHestonVanillaEngine on 800 x 300 x 80 nodes, and FdBatesVanillaEngine on 400 x 200 x 40. Without dividends,
     * the grid's own error on the European option is taken off. A learnt rule may lose 0.1%.
     */
    @ParameterizedTest
    @CsvSource({
        "put, 100, 365, 0.05, 0, false, 0.04, 1.5, 0.04, 0.5, -0.7, 0, 5.6799",
        "put, 120, 672, 0.05, 0, false, 0.09, 2, 0.09, 0.6, -0.5, 0, 23.4381",
        "put, 105, 91, 0.05, 0, false, 0.04, 3, 0.06, 0.6, -0.7, 0, 6.1948",
        "call, 95, 365, 0.02, 0.06, false, 0.04, 1.5, 0.04, 0.5, -0.7, 0, 8.1059",
        "put, 110, 365, 0.05, 0, true, 0.04, 1.5, 0.05, 0.5, -0.7, 0, 13.6707",
        "call, 90, 365, 0.03, 0, true, 0.04, 1.5, 0.05, 0.5, -0.7, 0, 12.5725",
        "put, 100, 365, 0.05, 0, false, 0.03, 1.5, 0.03, 0.4, -0.7, 0.4, 6.4369"
    })
    void hestonAndBatesMatchFiniteDifferences(
            String type,
            double strike,
            int days,
            double rate,
            double yield,
            boolean cash,
            double v0,
            double kappa,
            double theta,
            double sigma,
            double rho,
            double lambda,
            double expected) {
        Pricer.Price price = price(
                american(type, strike, days),
                new Bates(new Heston(v0, kappa, theta, sigma, rho), lambda, -0.15, 0.12),
                Curve.flat(100, rate, yield).paying(cash ? QUARTERLY : List.of(), 0.2));
        assertThat(price.price()).isCloseTo(expected, within(1e-3 * expected + 3 * price.standardError()));
        assertThat(price.standardError()).isLessThan(1.5e-3 * expected);
    }

    /** A Heston with no volatility of variance is simulated, and is Black-Scholes. */
    @ParameterizedTest
    @CsvSource({"put, 100, 365", "put, 112, 200", "put, 160, 30", "put, 101, 3", "call, 90, 133", "call, 100, 330"})
    void theSimulationMatchesATree(String type, double strike, int days) {
        Tree tree = new Tree(
                100, 0.08, 0, 0.25, QUARTERLY.stream().collect(Collectors.toMap(Dividend::years, Dividend::amount)));
        Pricer.Price price = price(
                american(type, strike, days),
                new Heston(0.0625, 1, 0.0625, 0, 0),
                Curve.flat(100, 0.08, 0).paying(QUARTERLY, 0.25));
        assertThat(price.price())
                .isCloseTo(
                        tree.price(Names.parse(OptionType.class, type).orElseThrow(), strike, days / 365.0, true, 3000),
                        within(4e-3 + 3 * price.standardError()));
    }

    /** Exercise gains at most the interest on the strike (Carr, Jarrow and Myneni 1992). */
    @Test
    @Tag("slow")
    void everyClassPaysAPremiumInsideItsBounds() {
        Curve curve = Curve.flat(100, 0.06, 0);
        List<Model> models = new ArrayList<>(Prices.models());
        Surface surface = Surfaces.of(Surfaces.EUROSTOXX, 0.5);
        models.addAll(
                List.of(new LocalVol(surface), Surfaces.mixed(surface, new double[] {0.04, 1.5, 0.05, 0.9, -0.7}, 1)));
        for (Model model : models) {
            double premium = price(american("put", 105, 91), model, curve).price()
                    - price(new Vanilla(OptionType.PUT, 105, 91 / 365.0), model, curve)
                            .price();
            assertThat(premium)
                    .as(model.getClass().getSimpleName())
                    .isBetween(0.05, 105 * (1 - curve.discount(91 / 365.0)));
        }
    }

    @Test
    void aCallWithNoDividendIsEuropean() {
        assertThat(american("call", 100, 200).claim(Curve.flat(100, 0.03, 0)))
                .isEqualTo(European.vanilla(OptionType.CALL, 100, 200 / 365.0));
        assertThat(american("call", 100, 200).claim(Curve.flat(100, -0.01, 0))).isInstanceOf(AmericanPayoff.class);
    }

    @Test
    void itsGreeksAreThoseOfATree() {
        Curve curve = Curve.flat(100, 0.05, 0.01);
        Greeks greeks = ((AmericanPayoff) american("put", 110, 365).claim(curve))
                .greeks(new double[0], new VanillaPricer(new BlackScholes(0.3), curve));
        ToDoubleFunction<double[]> tree =
                at -> new Tree(at[0], at[1], at[2], at[3], Map.of()).price(OptionType.PUT, 110, 1, true, 2000);
        BiFunction<Integer, Double, Double> slope = (index, bump) -> {
            double[] up = {100, 0.05, 0.01, 0.3};
            double[] down = up.clone();
            up[index] += bump;
            down[index] -= bump;
            return (tree.applyAsDouble(up) - tree.applyAsDouble(down)) / (2 * bump);
        };
        assertThat(greeks.delta()).isCloseTo(slope.apply(0, 2.0), withinPercentage(0.5));
        assertThat(greeks.rhos().get(0).amount()).isCloseTo(slope.apply(1, 0.002), withinPercentage(0.5));
        assertThat(greeks.carry()).isCloseTo(-slope.apply(2, 0.002), withinPercentage(0.5));
        assertThat(greeks.vegas().get(0).amount()).isCloseTo(slope.apply(3, 0.02), withinPercentage(0.5));
    }

    /** The one-dividend case of {@code BlackScholesAmericanTest}. */
    @Test
    void valueTakesDividendsAndTheStyle() throws IOException {
        String request = """
                {"market": {"spot": 100, "dividends": [{"years": 0.9, "amount": 7}]},
                 "model": {"name": "black-scholes", "parameters": {"sigma": 0.3}},
                 "positions": [{"id": "E", "product": "vanilla", "type": "call", "strike": 100, "years": 1},
                               {"id": "A", "product": "vanilla", "type": "call", "strike": 100, "years": 1, "exercise": "american"}]}
                """;
        Runs runs = new Runs(root);
        JsonNode prices = runs.invoke("value", request).get("prices");
        assertThat(prices.get(0).get("price").asDouble()).isCloseTo(9.07480013, within(2e-5));
        assertThat(prices.get(1).get("price").asDouble()).isCloseTo(11.3967, within(1e-4));
        assertThatThrownBy(() -> runs.invoke("value", request.replace("\"amount\": 7", "\"amount\": 700")))
                .hasMessageContainingAll("market.dividends[0]", "not below the spot of 100", "cash for one share");
    }
}
