package org.pruval.product.equity;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Claim;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;

/**
 * An option on the average of the future fixings, with the past ones moved into the strike. The side that is out of the
 * money is simulated, and put-call parity gives the other.
 */
public final class AsianPayoff implements PathPayoff {
    /** Vanillas at this many of the fixing dates are controls, beside the average itself. */
    private static final int HEDGES = 4;

    private final Asian asian;
    private final Curve curve;
    private final double strike;
    private final double forward;
    /** The discount factor times the future fixings' share of the average. */
    private final double scale;

    private final OptionType simulated;
    private final List<European> hedges;

    private AsianPayoff(Asian asian, Curve curve, double[] times, double strike, double forward, double scale) {
        this.asian = asian;
        this.curve = curve;
        this.strike = strike;
        this.forward = forward;
        this.scale = scale;
        simulated = strike >= forward ? OptionType.CALL : OptionType.PUT;
        hedges = IntStream.range(0, HEDGES)
                .mapToDouble(i -> times[(int) ((i + 0.5) * times.length / HEDGES)])
                .distinct()
                .mapToObj(time -> European.vanilla(simulated, strike * curve.forward(time) / forward, time))
                .toList();
    }

    static Claim of(Asian asian, Curve curve) {
        Vanilla option = asian.option();
        double[] times = asian.fixings().times();
        double discount = curve.discount(option.years());
        if (times.length == 0) {
            return new Claim.Cash(discount * option.type().payoff(asian.pastAverage(), option.strike()));
        }
        double share = times.length / ((double) times.length + asian.pastFixings());
        double strike = (option.strike() - (1 - share) * asian.pastAverage()) / share;
        double forward = Arrays.stream(times).map(curve::forward).sum() / times.length;
        return strike <= 0
                ? new Claim.Cash(discount * share * option.type().payoff(forward, strike))
                : new AsianPayoff(asian, curve, times, strike, forward, discount * share);
    }

    @Override
    public Schedule schedule() {
        return asian.fixings();
    }

    @Override
    public int controls() {
        return hedges.size() + 1;
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return DoubleStream.concat(hedges.stream().mapToDouble(pricer::price), DoubleStream.of(forward))
                .toArray();
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        return floor() + residual;
    }

    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        Map<European, Double> hedge = new LinkedHashMap<>();
        IntStream.range(0, hedges.size()).forEach(i -> hedge.put(hedges.get(i), coefficients[i]));
        double onAverage = coefficients[hedges.size()]
                + (asian.option().type() != simulated
                        ? scale * asian.option().type().sign()
                        : 0);
        return Greeks.of(hedge, onAverage * forward / curve.spot(), pricer, curve);
    }

    @Override
    public double floor() {
        return scale * asian.option().type().payoff(forward, strike);
    }

    @Override
    public Sampler on(TimeGrid grid) {
        int[] fixings =
                Arrays.stream(asian.fixings().times()).mapToInt(grid::stepAt).toArray();
        int[] hedgeSteps =
                hedges.stream().mapToInt(hedge -> grid.stepAt(hedge.years())).toArray();
        double[] hedgeDiscounts = hedges.stream()
                .mapToDouble(hedge -> curve.discount(hedge.years()))
                .toArray();
        European option = European.vanilla(simulated, strike, asian.years());
        return new Sampler() {
            @Override
            public int steps() {
                return fixings[fixings.length - 1];
            }

            @Override
            public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
                Kernels kernels = paths.kernels();
                for (int i = 0; i < hedgeSteps.length; i++) {
                    hedges.get(i)
                            .sample(kernels, paths.level(hedgeSteps[i]), curve.spot(), hedgeDiscounts[i], controls[i]);
                }
                float[] sum = controls[hedgeSteps.length];
                System.arraycopy(paths.level(fixings[0]), 0, sum, 0, Kernels.LANES);
                for (int i = 1; i < fixings.length; i++) {
                    kernels.add(sum, paths.level(fixings[i]), sum);
                }
                double unit = curve.spot() / fixings.length;
                option.sample(kernels, sum, unit, scale, residual);
                kernels.ramp(sum, 0, (float) unit, 0, Float.POSITIVE_INFINITY, sum);
            }
        };
    }
}
