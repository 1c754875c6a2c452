package org.pruval.modelrisk.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.pruval.base.Names;
import org.pruval.base.Parallel;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Posterior;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.sampling.CalibrationData;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ParametricFamily;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.equity.BarrierType;
import org.pruval.store.Json;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;
import org.pruval.testing.Settings;

/**
 * How often the true value of a barrier lies above its 90% prudent value, over markets whose truth is known. Each has 27
 * quotes whose errors follow the likelihood in use; the models are those of the thesis's simulation study.
 */
public final class Coverage {
    /** By sampler and weighting: the markets in which the long, and the short, position was covered. */
    public final Map<Sampler, Map<Weighting, int[]>> covered = new EnumMap<>(Sampler.class);

    public final Map<Sampler, Integer> unconverged = new EnumMap<>(Sampler.class);

    static final Curve CURVE = Curve.flat(100, 0.02, 0);
    static final EquityProduct BARRIER =
            Prices.barrier(Prices.call(95, 0.25), 110, BarrierType.UP_OUT, Monitoring.DAILY, 0);

    private final int markets;
    private final int paths;

    /**
     * @param jumps the truth is Bates, which is not among the classes; else it is Heston
     * @param paths of each valuation; the truth gets several times as many
     */
    public Coverage(
            int markets, boolean jumps, Likelihood likelihood, String models, List<Sampler> samplers, int paths) {
        this.markets = markets;
        this.paths = paths;
        List<Map<Sampler, PricedBook>> books = new ArrayList<>(Collections.nCopies(markets, null));
        double[] truths = new double[markets];
        Parallel.forEach(markets, number -> {
            RandomGenerator random = new Well19937c(Shocks.key(jumps ? 2 : 1, number));
            DoubleBinaryOperator between = (low, high) -> low + (high - low) * random.nextDouble();
            Heston heston = new Heston(
                    between.applyAsDouble(0.02, 0.06),
                    between.applyAsDouble(1, 3),
                    between.applyAsDouble(0.03, 0.07),
                    between.applyAsDouble(0.3, 0.8),
                    between.applyAsDouble(-0.8, -0.4));
            Model truth = jumps
                    ? new Bates(
                            heston,
                            between.applyAsDouble(0.2, 1),
                            between.applyAsDouble(-0.15, -0.05),
                            between.applyAsDouble(0.05, 0.15))
                    : heston;
            truths[number] = Prices.all(List.of(BARRIER), truth, CURVE, -1 - number, 20 * paths / 3)
                    .get(0)
                    .price();
            books.set(
                    number,
                    value(
                            market(truth, likelihood, random),
                            "'models': " + models + ", 'likelihood': '" + Names.of(likelihood) + "'",
                            samplers,
                            number));
        });
        for (int number = 0; number < markets; number++) {
            double truth = truths[number];
            books.get(number)
                    .forEach((sampler, book) -> Arrays.stream(Weighting.values())
                            .forEach(weighting -> {
                                int[] counts = covered.computeIfAbsent(sampler, key -> new EnumMap<>(Weighting.class))
                                        .computeIfAbsent(weighting, key -> new int[2]);
                                counts[0] += truth
                                                > book.exposures()
                                                        .get("long")
                                                        .values()
                                                        .under(weighting)
                                                        .prudentValue()
                                        ? 1
                                        : 0;
                                counts[1] += -truth
                                                > book.exposures()
                                                        .get("short")
                                                        .values()
                                                        .under(weighting)
                                                        .prudentValue()
                                        ? 1
                                        : 0;
                            }));
        }
    }

    /** Each side apart: a true 90% falls below the bound at most once in 100 times. */
    public void assertEachSideCovered(Sampler sampler, Weighting weighting) {
        int fewest = new BinomialDistribution(markets, 0.9).inverseCumulativeProbability(0.01);
        int[] counts = covered.get(sampler).get(weighting);
        assertThat(counts[0]).as("long, %s, %s", sampler, weighting).isGreaterThanOrEqualTo(fewest);
        assertThat(counts[1]).as("short, %s, %s", sampler, weighting).isGreaterThanOrEqualTo(fewest);
    }

    private Map<Sampler, PricedBook> value(Market market, String common, List<Sampler> samplers, int seed) {
        Benchmark benchmark = new Benchmark(market.benchmark(), CURVE);
        ModelRiskSettings base = Settings.modelRisk("{" + common + "}");
        Map<Posterior, List<Fit>> fits = new LinkedHashMap<>();
        base.models().stream()
                .map(name -> CalibrationData.of(benchmark).posterior(Models.named(name), base))
                .forEach(posterior -> fits.put(posterior, new Calibrator(posterior, null).fit()));
        Map<Sampler, PricedBook> books = new EnumMap<>(Sampler.class);
        for (Sampler sampler : samplers) {
            ModelRiskSettings settings = Settings.modelRisk("{" + common
                    + ", 'modelsPerClass': 500, 'mcmc': {'steps': 600}, 'sampler': '" + Names.of(sampler) + "'}");
            List<Candidates> candidates = fits.entrySet().stream()
                    .map(fit -> new ParametricFamily(fit.getKey().space().modelClass())
                            .around(fit.getValue(), fit.getKey(), settings, seed))
                    .toList();
            synchronized (unconverged) {
                unconverged.merge(
                        sampler,
                        candidates.stream()
                                        .anyMatch(each -> each.sampling() != null
                                                && !each.sampling().converged())
                                ? 1
                                : 0,
                        Integer::sum);
            }
            List<Holding<EquityProduct>> book = List.of(holding("long", 1), holding("short", -1));
            SimulationSettings simulation = new SimulationSettings(
                    seed,
                    paths,
                    SimulationSettings.Method.RESPONSE_SURFACE,
                    SimulationSettings.ErrorTarget.DEFAULT,
                    null);
            books.put(
                    sampler,
                    new BookPricer(
                                    "S",
                                    market,
                                    List.of(),
                                    ModelSet.weigh(candidates, benchmark, settings),
                                    settings,
                                    simulation)
                            .price(
                                    book,
                                    Stream.of("long", "short")
                                            .map(id -> new Slice(id, 1, 1, List.of(id)))
                                            .toList(),
                                    Runs.TODAY,
                                    message -> {}));
        }
        return books;
    }

    private static Holding holding(String id, int quantity) {
        return new Holding<>(
                Json.mapper()
                        .convertValue(
                                Map.of("id", id, "product", "barrier", "quantity", quantity, "exposure", id),
                                Position.class),
                BARRIER);
    }

    /** Spreads run from 0.06 to about 0.2. Flat-top errors have tails of 0.03; Gaussian ones a deviation of 0.4 spreads. */
    static Market market(Model truth, Likelihood likelihood, RandomGenerator random) {
        VanillaPricer pricer = new VanillaPricer(truth, CURVE);
        List<Quote> quotes = new ArrayList<>();
        for (double years : new double[] {0.5, 1, 2}) {
            for (int strike = 80; strike <= 120; strike += 5) {
                OptionType type = strike > 100 ? OptionType.CALL : OptionType.PUT;
                double price = pricer.price(European.vanilla(type, strike, years));
                double spread = 0.06 + 0.01 * price;
                double normal = random.nextGaussian();
                double error = likelihood == Likelihood.GAUSSIAN
                        ? 0.4 * spread * normal
                        : random.nextDouble() < spread / (spread + Math.sqrt(2 * Math.PI) * 0.03)
                                ? spread * (random.nextDouble() - 0.5)
                                : 0.03 * normal + Math.copySign(spread / 2, normal);
                quotes.add(new Quote(
                        quotes.size(),
                        "",
                        type,
                        strike,
                        years,
                        price + error - spread / 2,
                        price + error + spread / 2));
            }
        }
        return new Market(CURVE, quotes, List.of(), quotes, List.of(), null);
    }
}
