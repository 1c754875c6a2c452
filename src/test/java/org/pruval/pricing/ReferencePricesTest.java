package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.testing.Prices.assertClose;
import static org.pruval.testing.Prices.call;
import static org.pruval.testing.Prices.exact;
import static org.pruval.testing.Prices.put;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.product.equity.Asian;
import org.pruval.product.equity.Barrier;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Digital;
import org.pruval.product.equity.Vanilla;
import org.pruval.testing.Prices;

/** Published prices. They are quoted as QuantLib's test suite and PyFENG's benchmarks give them, not from the papers. */
class ReferencePricesTest {
    /** 1e-8 of a spot of 100 would be 1e-6. */
    private static final double FOURIER = 1e-8;

    private static final Curve HAUG = Curve.flat(100, 0.08, 0.04);

    private record Case(double years, double rate, double dividend, Heston model) {}

    private static final Map<String, Case> HESTON = Map.ofEntries(
            Map.entry("lewis", new Case(1, 0.01, 0.02, new Heston(0.04, 4, 0.25, 1, -0.5))),
            Map.entry("lewis-short", new Case(0.01, 0.01, 0.02, new Heston(0.01, 4, 0.25, 1, -0.5))),
            Map.entry("kahl-jaeckel", new Case(10, 0, 0, new Heston(0.16, 1, 0.16, 2, -0.8))),
            Map.entry("andersen-1", new Case(10, 0, 0, new Heston(0.04, 0.5, 0.04, 1, -0.9))),
            Map.entry("andersen-2", new Case(15, 0, 0, new Heston(0.04, 0.3, 0.04, 0.9, -0.5))),
            Map.entry("van-haastrecht-pelsser", new Case(5, 0.05, 0, new Heston(0.09, 1, 0.09, 1, -0.3))),
            Map.entry("andersen-3", new Case(5, 0, 0, new Heston(0.09, 1, 0.09, 1, -0.3))),
            Map.entry("broadie-kaya-1", new Case(1, 0.0319, 0, new Heston(0.010201, 6.21, 0.019, 0.61, -0.7))),
            Map.entry("broadie-kaya-2", new Case(5, 0.05, 0, new Heston(0.09, 2, 0.09, 1, -0.3))),
            Map.entry("fang-oosterlee", new Case(1, 0, 0, new Heston(0.0175, 1.5768, 0.0398, 0.5751, -0.5711))),
            Map.entry("fang-oosterlee-10", new Case(10, 0, 0, new Heston(0.0175, 1.5768, 0.0398, 0.5751, -0.5711))));

    /**
     * Lewis (2019), Kahl and Jaeckel (2005), Andersen (2008), van Haastrecht and Pelsser (2010), Broadie and Kaya
     * (2006), and Fang and Oosterlee (2008), each to its own precision. The last column is QuantLib 1.29's.
     */
    @ParameterizedTest
    @CsvSource(textBlock = """
            lewis,                  PUT,  80,  7.9588781132567682,    1e-10, 7.958878113257
            lewis,                  CALL, 80,  26.7747587439988542,   1e-10, 26.774758743999
            lewis,                  PUT,  90,  12.0179667073463049,   1e-10, 12.017966707346
            lewis,                  CALL, 90,  20.9333490005967103,   1e-10, 20.933349000597
            lewis,                  PUT,  100, 17.0552709612701094,   1e-10, 17.055270961270
            lewis,                  CALL, 100, 16.0701549170288342,   1e-10, 16.070154917029
            lewis,                  PUT,  110, 23.0178258984428005,   1e-10, 23.017825898443
            lewis,                  CALL, 110, 12.1322115167098448,   1e-10, 12.132211516710
            lewis,                  PUT,  120, 29.8110262026824718,   1e-10, 29.811026202682
            lewis,                  CALL, 120, 9.0249134834578356,    1e-10, 9.024913483458
            lewis-short,            PUT,  90,  4.5183603586861701e-8, 1e-10, 0.000000045184
            lewis-short,            PUT,  95,  4.6195485565385098e-4, 1e-10, 0.000461954856
            lewis-short,            PUT,  100, 0.477781171629504,     1e-10, 0.477781171630
            lewis-short,            CALL, 100, 0.467782671512844,     1e-10, 0.467782671513
            lewis-short,            CALL, 105, 2.5274478231947e-6,    1e-10, 0.000002527448
            lewis-short,            CALL, 110, 1.29932760052624e-13,  1e-10, 0.000000000000
            kahl-jaeckel,           CALL, 200, 4.95212,               1e-5,  4.952114720880
            andersen-1,             CALL, 60,  44.32997507,           1e-8,  44.329975070174
            andersen-1,             CALL, 70,  35.84976970,           1e-8,  35.849769703838
            andersen-1,             CALL, 100, 13.08467014,           1e-8,  13.084670136992
            andersen-1,             CALL, 140, 0.29577444,            1e-8,  0.295774435798
            andersen-2,             CALL, 60,  45.287,                0.001, 45.286863969981
            andersen-2,             CALL, 100, 16.649,                0.001, 16.649222920360
            andersen-2,             CALL, 140, 5.138,                 0.001, 5.138190493785
            van-haastrecht-pelsser, CALL, 60,  56.575,                0.001, 56.575024669754
            van-haastrecht-pelsser, CALL, 100, 33.597,                0.001, 33.596818064564
            van-haastrecht-pelsser, CALL, 140, 18.157,                0.001, 18.156956893323
            andersen-2,             CALL, 70,  ,                      ,      37.169664717769
            andersen-3,             CALL, 70,  ,                      ,      38.772044102980
            andersen-3,             CALL, 100, ,                      ,      21.795287742474
            andersen-3,             CALL, 140, ,                      ,      9.983067823799
            broadie-kaya-1,         CALL, 100, 6.80611331,            1e-8,  6.806113313462
            broadie-kaya-2,         CALL, 100, 34.99975835,           1e-8,  34.999758351184
            fang-oosterlee,         CALL, 100, 5.785155450,           2e-8,  5.785155434376
            fang-oosterlee-10,      CALL, 100, 22.318945791,          1e-8,  22.318945791155
            """)
    void hestonVanillas(
            String name, OptionType type, double strike, Double published, Double precision, double quantLib) {
        Case given = HESTON.get(name);
        double price = exact(
                new Vanilla(type, strike, given.years()),
                given.model(),
                Curve.flat(100, given.rate(), given.dividend()));
        assertThat(price).isCloseTo(quantLib, within(FOURIER));
        if (published != null) {
            assertThat(price).isCloseTo(published, within(precision));
        }
    }

    /** Broadie and Kaya (2006), and then QuantLib 1.29. */
    @Test
    void batesVanilla() {
        Model model =
                new Bates(new Heston(0.008836, 3.99, 0.014, 0.27, -0.79), 0.11, Math.log(0.88) - 0.15 * 0.15 / 2, 0.15);
        assertThat(exact(call(100, 5), model, Curve.flat(100, 0.0319, 0)))
                .isCloseTo(20.1642, within(1e-4))
                .isCloseTo(20.164154582, within(FOURIER));
    }

    /** Haug (1998), pages 88 and 90, and then QuantLib 1.29. */
    @Test
    void blackScholesDigitals() {
        assertThat(exact(
                        new Digital(OptionType.PUT, 80, 0.75, 10), new BlackScholes(0.35), Curve.flat(100, 0.06, 0.06)))
                .isCloseTo(2.6710, within(1e-4))
                .isCloseTo(2.67104568, within(FOURIER));

        // An asset-or-nothing put is its strike in digitals, less the vanilla.
        Model model = new BlackScholes(0.27);
        Curve curve = Curve.flat(70, 0.07, 0.05);
        assertThat(exact(new Digital(OptionType.PUT, 65, 0.5, 65), model, curve) - exact(put(65, 0.5), model, curve))
                .isCloseTo(20.2069, within(1e-4))
                .isCloseTo(20.20694730, within(FOURIER));
    }

    /** Haug (1998), page 72: half a year, a rebate of 3, and strikes of 90, 100 and 110. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            DOWN_OUT, CALL, 95,  0.25, 9.0246,  6.7924, 4.8759
            DOWN_OUT, CALL, 100, 0.25, 3.0000,  3.0000, 3.0000
            UP_OUT,   CALL, 105, 0.25, 2.6789,  2.3580, 2.3453
            DOWN_IN,  CALL, 95,  0.25, 7.7627,  4.0109, 2.0576
            DOWN_IN,  CALL, 100, 0.25, 13.8333, 7.8494, 3.9795
            UP_IN,    CALL, 105, 0.25, 14.1112, 8.4482, 4.5910
            DOWN_OUT, CALL, 95,  0.30, 8.8334,  7.0285, 5.4137
            DOWN_OUT, CALL, 100, 0.30, 3.0000,  3.0000, 3.0000
            UP_OUT,   CALL, 105, 0.30, 2.6341,  2.4389, 2.4315
            DOWN_IN,  CALL, 95,  0.30, 9.0093,  5.1370, 2.8517
            DOWN_IN,  CALL, 100, 0.30, 14.8816, 9.2045, 5.3043
            UP_IN,    CALL, 105, 0.30, 15.2098, 9.7278, 5.8350
            DOWN_OUT, PUT,  95,  0.25, 2.2798,  2.2947, 2.6252
            DOWN_OUT, PUT,  100, 0.25, 3.0000,  3.0000, 3.0000
            UP_OUT,   PUT,  105, 0.25, 3.7760,  5.4932, 7.5187
            DOWN_IN,  PUT,  95,  0.25, 2.9586,  6.5677, 11.9752
            DOWN_IN,  PUT,  100, 0.25, 2.2845,  5.9085, 11.6465
            UP_IN,    PUT,  105, 0.25, 1.4653,  3.3721, 7.0846
            DOWN_OUT, PUT,  95,  0.30, 2.4170,  2.4258, 2.6246
            DOWN_OUT, PUT,  100, 0.30, 3.0000,  3.0000, 3.0000
            UP_OUT,   PUT,  105, 0.30, 4.2293,  5.8032, 7.5649
            DOWN_IN,  PUT,  95,  0.30, 3.8769,  7.7989, 13.3078
            DOWN_IN,  PUT,  100, 0.30, 3.3328,  7.2636, 12.9713
            UP_IN,    PUT,  105, 0.30, 2.0658,  4.4226, 8.3686
            """)
    void blackScholesBarriers(
            BarrierType kind, OptionType type, double level, double vol, double low, double middle, double high) {
        List<EquityProduct> products = Stream.of(90, 100, 110)
                .<EquityProduct>map(
                        strike -> Prices.barrier(new Vanilla(type, strike, 0.5), level, kind, Monitoring.CONTINUOUS, 3))
                .toList();
        assertAllClose(Prices.all(products, new BlackScholes(vol), HAUG, 1, 400_000), 1e-4, low, middle, high);
    }

    /** The finite-difference value in QuantLib's test suite. A finer grid gives 9.1556. */
    @Test
    void hestonBarrier() {
        Barrier barrier = Prices.barrier(call(100, 1), 135, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 0);
        assertClose(
                Prices.of(barrier, new Heston(0.04, 2.5, 0.04, 0.66, -0.8), Curve.flat(100, 0.05, 0), 2_000_000),
                9.1530,
                0.01,
                barrier);
    }

    @Test
    void hestonBarriersTendToHaugsAsTheVolOfVolVanishes() {
        List<EquityProduct> products = Stream.of(BarrierType.DOWN_OUT, BarrierType.DOWN_IN)
                .<EquityProduct>map(kind -> Prices.barrier(call(90, 0.5), 95, kind, Monitoring.CONTINUOUS, 3))
                .toList();
        assertAllClose(
                Prices.all(products, new Heston(0.0625, 1, 0.0625, 0.001, 0), HAUG, 1, 2_000_000),
                0.001,
                9.0246,
                7.7627);
    }

    /**
     * Levy (1997), in Clewlow and Strickland's Exotic Options: puts that average over eleven months, from this month on.
     * His prices are good to 0.02, so a separate simulation in NumPy and its standard error follow.
     */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0, 2,    1.3942835683,  1.39401, 0.00009
            0, 4,    1.5852442983,  1.58621, 0.00014
            0, 8,    1.66970673,    1.67157, 0.00014
            0, 12,   1.6980019214,  1.69927, 0.00014
            0, 26,   1.7255070456,  1.72807, 0.00014
            0, 52,   1.7401553533,  1.74069, 0.00014
            0, 100,  1.7478303712,  1.74666, 0.00014
            0, 250,  1.7490291943,  1.75024, 0.00035
            0, 500,  1.7515113291,  1.75200, 0.00034
            0, 1000, 1.7537344885,  1.75181, 0.00036
            1, 2,    1.8496053697,  1.84730, 0.00029
            1, 4,    2.0111495205,  2.01251, 0.00019
            1, 8,    2.0852138818,  2.08752, 0.00017
            1, 12,   2.1105094397,  2.11153, 0.00016
            1, 26,   2.1346526695,  2.13728, 0.00016
            1, 52,   2.147489651,   2.14849, 0.00016
            1, 100,  2.154728109,   2.15381, 0.00015
            1, 250,  2.1564276565,  2.15699, 0.00040
            1, 500,  2.1594238588,  2.15858, 0.00040
            1, 1000, 2.1595367326,  2.15873, 0.00040
            3, 2,    2.63315092584, 2.64317, 0.00037
            3, 4,    2.76723962361, 2.77650, 0.00023
            3, 8,    2.83124836881, 2.83835, 0.00019
            3, 12,   2.84290301412, 2.85853, 0.00018
            3, 26,   2.88179560417, 2.87961, 0.00017
            3, 52,   2.88447044543, 2.88881, 0.00017
            3, 100,  2.89985329603, 2.89315, 0.00017
            3, 250,  2.90047296063, 2.89582, 0.00044
            3, 500,  2.89813412160, 2.89622, 0.00044
            3, 1000, 2.89703362437, 2.89740, 0.00044
            """)
    void blackScholesAsians(int month, int fixings, double published, double simulated, double error) {
        double last = month / 12.0 + 11 / 12.0;
        // A fixing today is the spot.
        Asian asian = month == 0
                ? new Asian(put(87, last), Schedule.Even.upTo(last, fixings - 1), 1, 90)
                : new Asian(put(87, last), new Schedule.Even(month / 12.0, last, fixings), 0, 0);
        Pricer.Price price = Prices.of(asian, new BlackScholes(0.13), Curve.flat(90, 0.025, 0.06), 100_000);
        assertClose(price, published, 0.02, "published");
        assertClose(price, simulated, 4 * error, "simulated");
    }

    /** Zeng and Kwok (2013): ten years of monthly fixings. {@link MonteCarloTest} has a one-year price. */
    @Test
    void hestonAsians() {
        List<EquityProduct> products = Stream.of(60, 80, 100, 120, 140)
                .<EquityProduct>map(strike -> new Asian(call(strike, 10), Schedule.Even.upTo(10, 120), 0, 0))
                .toList();
        assertAllClose(
                Prices.all(
                        products,
                        new Heston(0.0175, 1.5768, 0.0398, 0.5751, -0.5711),
                        Curve.flat(100, 0.03, 0),
                        1,
                        100_000),
                0.03,
                42.5990,
                29.3698,
                18.2360,
                10.0565,
                4.9609);
    }

    private static void assertAllClose(List<Pricer.Price> prices, double tolerance, double... published) {
        assertThat(prices).hasSameSizeAs(published);
        for (int i = 0; i < published.length; i++) {
            assertClose(prices.get(i), published[i], tolerance, "price " + (i + 1));
        }
    }
}
