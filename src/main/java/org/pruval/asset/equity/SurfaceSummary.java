package org.pruval.asset.equity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.calibration.Benchmark;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.model.DividendSmile;
import org.pruval.model.Model;
import org.pruval.model.Smile;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.local.SurfaceState;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.result.fit.SurfaceResult;

/** The surface that a run fitted, as the result shows it. */
final class SurfaceSummary {
    private static final double[] YEARS = {1 / 52.0, 1 / 12.0, 0.25, 0.5, 1, 2, 5};
    private static final Interval SHOWN = new Interval(0.5, 1.5);
    private static final int STRIKES = 61;

    /** The local volatility is averaged over so many times. */
    private static final int TIMES = 64;

    private SurfaceSummary() {}

    /** Empty if no class is built on one. */
    static Optional<SurfaceResult> of(ModelSet set, Market market) {
        return set.classes().stream()
                .map(each -> each.clusters().get(0).centre())
                .filter(SurfaceState.class::isInstance)
                .findFirst()
                .map(state -> of(((SurfaceState) state).surface(), market));
    }

    private static SurfaceResult of(Surface surface, Market market) {
        Curve curve = market.curve();
        Model model = new LocalVol(surface);
        List<Quote> outside = market.quotes().stream()
                .filter(quote -> quote.type().payoff(curve.forward(quote.years()), quote.strike()) == 0)
                .toList();
        Benchmark chain = new Benchmark(outside.isEmpty() ? market.quotes() : outside, curve);
        double[] prices = chain.prices(model);
        List<SurfaceResult.Slice> slices = new ArrayList<>();
        double before = 0;
        for (double years : shown(surface.expiries())) {
            slices.add(
                    slice(surface, DividendSmile.of(model.smile(years, Smile.Accuracy.EXACT), curve), before, market));
            before = years;
        }
        return new SurfaceResult(
                chain.size(),
                chain.quotes().stream().anyMatch(Quote::twoSided) ? chain.insideSpread(prices) : null,
                new Median().evaluate(chain.volatilityErrors(prices)),
                slices);
    }

    private static double[] shown(double[] expiries) {
        return Arrays.stream(YEARS)
                .map(wanted -> Collections.min(
                        Arrays.stream(expiries).boxed().toList(),
                        Comparator.comparingDouble(years -> Math.abs(FastMath.log(years / wanted)))))
                .distinct()
                .toArray();
    }

    private static SurfaceResult.Slice slice(Surface surface, Smile smile, double before, Market market) {
        double years = smile.years();
        Curve curve = market.curve();
        DoubleSummaryStatistics quoted = market.quotes().stream()
                .filter(quote -> quote.years() == years)
                .mapToDouble(quote -> quote.strike() / curve.spot())
                .summaryStatistics();
        // Far from the money a price is too small to show a volatility.
        double reach = 8 * surface.scale(years);
        double low = SHOWN.clamp(Math.max(quoted.getMin(), FastMath.exp(-reach)));
        double high = SHOWN.clamp(Math.min(quoted.getMax(), FastMath.exp(reach / 2)));
        double[] moneyness = IntStream.range(0, STRIKES)
                .mapToDouble(i -> low + (high - low) * i / (STRIKES - 1))
                .toArray();
        double[] strikes = MathArrays.scale(curve.spot() / curve.forward(years), moneyness);
        double[] implied = smile.timeValues(strikes);
        Arrays.setAll(
                implied,
                i -> Black.deviation(strikes[i] < 1 ? OptionType.PUT : OptionType.CALL, 1, strikes[i], implied[i], 0)
                        / Math.sqrt(years));
        double[] local = new double[STRIKES];
        for (int step = 0; step < TIMES; step++) {
            double time = before + (years - before) * (step + 0.5) / TIMES;
            DoubleUnaryOperator volatility = surface.volatility(time);
            for (int i = 0; i < STRIKES; i++) {
                local[i] += FastMath.pow(
                        volatility.applyAsDouble(FastMath.log(moneyness[i] * curve.spot() / curve.forward(time))), 2);
            }
        }
        Arrays.setAll(local, i -> Math.sqrt(local[i] / TIMES));
        return new SurfaceResult.Slice(years, moneyness, implied, local);
    }
}
