package org.pruval.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
    private static final double[] DAX_STRIKES = {
        3400, 3600, 3800, 4000, 4200, 4400, 4500, 4600, 4800, 5000, 5200, 5400, 5600
    };

    /**
     * Sepp, "Pricing European-Style Options under Jump Diffusion Processes with Stochastic Volatility", as QuantLib's
     * test suite quotes it: the days, rounded to whole weeks, the zero rate, and the implied volatility at each strike.
     */
    private static final String DAX = """
             14 0.0356714286 0.6625 0.6007 0.5084 0.4541 0.4060 0.3726 0.3550 0.3428 0.3302 0.3343 0.3460 0.3857 0.3976
             42 0.0348764706 0.4875 0.4543 0.4221 0.3869 0.3607 0.3396 0.3277 0.3209 0.3062 0.2959 0.2845 0.2860 0.2860
             77 0.0341311111 0.4204 0.3967 0.3718 0.3492 0.3330 0.3108 0.3012 0.2958 0.2799 0.2705 0.2624 0.2578 0.2607
            168 0.0355131868 0.3667 0.3511 0.3327 0.3149 0.2999 0.2781 0.2781 0.2740 0.2631 0.2540 0.2463 0.2399 0.2356
            259 0.0359303371 0.3431 0.3279 0.3155 0.2963 0.2887 0.2788 0.2781 0.2688 0.2573 0.2504 0.2425 0.2357 0.2297
            343 0.0367797753 0.3267 0.3154 0.3027 0.2926 0.2811 0.2722 0.2661 0.2627 0.2533 0.2464 0.2385 0.2327 0.2268
            525 0.0386083799 0.3121 0.2984 0.2919 0.2819 0.2751 0.2661 0.2661 0.2580 0.2504 0.2448 0.2373 0.2312 0.2241
            700 0.0400748603 0.3121 0.2921 0.2889 0.2800 0.2775 0.2686 0.2681 0.2620 0.2544 0.2462 0.2422 0.2351 0.2320
            """;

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
    public static Benchmark dax() {
        List<Curve.Point> points = new ArrayList<>();
        List<Quote> quotes = new ArrayList<>();
        for (String line : DAX.lines().toList()) {
            double[] row = Arrays.stream(line.strip().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double years = row[0] / 365;
            double discount = Math.exp(-row[1] * years);
            double forward = 4468.17 / discount;
            points.add(new Curve.Point(years, forward, discount));
            for (int i = 0; i < DAX_STRIKES.length; i++) {
                double strike = DAX_STRIKES[i];
                OptionType type = strike > forward ? OptionType.CALL : OptionType.PUT;
                double price = discount * Black.price(type, forward, strike, row[2 + i] * Math.sqrt(years));
                quotes.add(new Quote(0, "", type, strike, years, price, price));
            }
        }
        return new Benchmark(quotes, new Curve(4468.17, points));
    }

    /** The sum of squared errors on that surface, in volatility points. */
    public static double daxError(String name, Fit fit) {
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
