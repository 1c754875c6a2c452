package org.pruval.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.Calibrator;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Loss;
import org.pruval.calibration.Posterior;
import org.pruval.calibration.Prior;
import org.pruval.calibration.SearchSpace;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.CalibrationData;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ParametricFamily;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;

/** Benchmarks whose truth is known. */
public final class Benchmarks {
    private Benchmarks() {}

    public static Calibrator calibrator(ModelClass modelClass, Benchmark benchmark, Likelihood likelihood, Loss loss) {
        return new Calibrator(
                new Posterior(
                        new SearchSpace(modelClass, Map.of()), benchmark, likelihood, Prior.NONE, ExoticBenchmark.NONE),
                loss);
    }

    /** The run's classes, fitted, drawn and weighted. */
    public static ModelSet modelSet(Benchmark benchmark, ModelRiskSettings settings) {
        return ModelSet.weigh(
                settings.models().stream()
                        .map(name -> Candidates.of(
                                new ParametricFamily(Models.named(name)), CalibrationData.of(benchmark), settings, 1))
                        .toList(),
                benchmark,
                settings);
    }

    /** The DAX surface of 5 July 2002, at the expiries of its published fit. */
    public static Benchmark dax() throws IOException {
        Map<Double, Curve.Point> points = new TreeMap<>();
        List<Quote> quotes = new ArrayList<>();
        for (CSVRecord row : Shared.csv("reference/dax-2002-07-05-surface.csv")) {
            double years = Shared.number(row, "test_days") / 365;
            double discount = Math.exp(-Shared.number(row, "test_zero_rate") * years);
            double forward = 4468.17 / discount;
            points.put(years, new Curve.Point(years, forward, discount));
            OptionType type = Shared.number(row, "strike") > forward ? OptionType.CALL : OptionType.PUT;
            double price = discount
                    * Black.price(
                            type,
                            forward,
                            Shared.number(row, "strike"),
                            Shared.number(row, "implied_vol") * Math.sqrt(years));
            quotes.add(new Quote(0, "", type, Shared.number(row, "strike"), years, price, price));
        }
        return new Benchmark(quotes, new Curve(4468.17, List.copyOf(points.values())));
    }

    /** The sum of squared errors on that surface, in volatility points. */
    public static double daxError(String name, Fit fit) throws IOException {
        Benchmark dax = dax();
        double[] prices = dax.prices(Models.named(name).model(fit.parameters()));
        return IntStream.range(0, dax.size())
                .mapToDouble(i -> 100
                        * (dax.impliedVol(i, prices[i], 0)
                                - dax.impliedVol(i, dax.quotes().get(i).mid(), 0)))
                .map(error -> error * error)
                .sum();
    }

    /** The market of the thesis's simulation study (4.2): 84 calls under Bates, without spreads. */
    public static Benchmark thesis(double kappa, double lambda) {
        return calls(
                new Bates(new Heston(0.006, kappa, 0.05, 0.6, -0.8), lambda, -0.07, 0.04), 0, 2, 1 / 12.0, 0.5, 1, 2);
    }

    /** Strikes from 80 to 120 on a spot of 100, at a rate of 1%. */
    public static Benchmark calls(Model model, double spread, int strikeStep, double... expiries) {
        Curve curve = Curve.flat(100, 0.01, 0);
        VanillaPricer pricer = new VanillaPricer(model, curve);
        List<Quote> quotes = new ArrayList<>();
        for (double years : expiries) {
            for (int strike = 80; strike <= 120; strike += strikeStep) {
                double price = pricer.price(European.vanilla(OptionType.CALL, strike, years));
                quotes.add(new Quote(
                        quotes.size(), "", OptionType.CALL, strike, years, price - spread / 2, price + spread / 2));
            }
        }
        return new Benchmark(quotes, curve);
    }
}
