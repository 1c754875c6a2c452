package org.pruval.product.equity;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Views;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.RarePaths;
import org.pruval.pricing.Reflection;
import org.pruval.pricing.SingleBarrier;
import org.pruval.pricing.VanillaPricer;

/**
 * A knock-out is the option cut off at the barrier, less what paths that hit and came back would have earned; a knock-in
 * is the vanilla less the knock-out. Only those paths and the rebate are simulated.
 */
public final class BarrierPayoff implements PathPayoff {
    private final Barrier barrier;
    private final Curve curve;
    private final European option;
    private final List<European> hedges;

    public BarrierPayoff(Barrier barrier, Curve curve) {
        this.barrier = barrier;
        this.curve = curve;
        double strike = barrier.option().strike();
        double level = barrier.level();
        double years = barrier.years();
        OptionType beyond = barrier.kind().up() ? OptionType.CALL : OptionType.PUT;
        option = European.vanilla(barrier.option().type(), strike, years);
        // The static hedge of Carr, Ellis and Gupta (1998), and one strike between.
        hedges = List.of(
                European.vanilla(beyond, level, years),
                new European(beyond, level, years, 1),
                option,
                European.vanilla(beyond, (strike + level) / 2, years),
                European.vanilla(beyond, level * level / strike, years));
    }

    @Override
    public Schedule schedule() {
        return barrier.days();
    }

    @Override
    public int controls() {
        return hedges.size();
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return hedges.stream().mapToDouble(pricer::price).toArray();
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        double price = residual + (barrier.kind().knocksOut() ? 0 : barrier.rebate() * curve.discount(barrier.years()));
        for (Map.Entry<European, Double> part : exactPart().entrySet()) {
            price += part.getValue() * pricer.price(part.getKey());
        }
        return price;
    }

    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        return Greeks.of(hedge(coefficients), 0, pricer, curve);
    }

    @Override
    public Map<European, Double> hedge(double[] coefficients) {
        Map<European, Double> hedge = exactPart();
        IntStream.range(0, hedges.size()).forEach(i -> hedge.merge(hedges.get(i), coefficients[i], Double::sum));
        return hedge;
    }

    /** The option's payoff where the underlying ends at or beyond the barrier; for a knock-out, the rest of it. */
    private Map<European, Double> exactPart() {
        double sign = barrier.kind().knocksOut() ? -1 : 1;
        double atBarrier = option.payoff(barrier.level());
        boolean rising = option.type() == hedges.get(0).type();
        Map<European, Double> parts = new LinkedHashMap<>();
        parts.put(option, barrier.kind().knocksOut() ? 1.0 : 0.0);
        if (atBarrier > 0) {
            parts.merge(hedges.get(0), rising ? sign : -sign, Double::sum);
            parts.merge(hedges.get(1), sign * atBarrier, Double::sum);
            if (!rising) {
                parts.merge(European.vanilla(hedges.get(0).type(), option.strike(), option.years()), sign, Double::sum);
            }
        } else if (rising) {
            parts.merge(option, sign, Double::sum);
        }
        return parts;
    }

    @Override
    public double cap(VanillaPricer pricer) {
        return pricer.price(option) + barrier.rebate() * Math.max(1, curve.discount(barrier.years()));
    }

    @Override
    public List<RarePaths> rarePaths(VanillaPricer pricer) {
        double sign = barrier.kind().knocksOut() ? -1 : 1;
        Reflection reflection = new Reflection(
                barrier.kind().up()
                        ? new Interval(0, barrier.level())
                        : new Interval(barrier.level(), Double.POSITIVE_INFINITY),
                barrier.years(),
                pricer,
                curve);
        return Views.joined(
                reflection.atExpiry(sign, option),
                barrier.rebate() == 0 ? List.of() : reflection.onHit(-sign * barrier.rebate()));
    }

    @Override
    public Optional<SingleBarrier> singleBarrier() {
        return Optional.of(new SingleBarrier(
                option,
                barrier.level(),
                barrier.kind().knocksOut(),
                barrier.monitoring() == Monitoring.CONTINUOUS,
                barrier.days(),
                barrier.rebate()));
    }

    @Override
    public Sampler on(TimeGrid grid) {
        return new OnGrid(grid);
    }

    private final class OnGrid implements Sampler {
        private final boolean up = barrier.kind().up();
        private final boolean continuous = barrier.monitoring() == Monitoring.CONTINUOUS;
        private final float side = up ? 1 : -1;
        private final float logBarrier = (float) FastMath.log(barrier.level() / curve.spot());
        private final double discount = curve.discount(barrier.years());
        private final double blur = CorridorPayoff.blur(barrier.years(), logBarrier);
        private final int last;
        /** The steps that are monitored; null if all are. */
        private final int @Nullable [] monitored;
        /** By step, for a rebate that is paid at the hit. */
        private final double[] hitDiscounts;

        OnGrid(TimeGrid grid) {
            last = grid.stepAt(barrier.years());
            int[] days =
                    Arrays.stream(barrier.days().times()).mapToInt(grid::stepAt).toArray();
            monitored = continuous || days.length == last ? null : days;
            hitDiscounts = new double[barrier.rebate() > 0 && barrier.kind().knocksOut() ? last + 1 : 0];
            Arrays.setAll(
                    hitDiscounts,
                    step -> curve.discount(grid.time(step) - (continuous && step > 0 ? grid.dt(step) / 2 : 0)));
        }

        @Override
        public int steps() {
            return last;
        }

        @Override
        public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
            Kernels kernels = paths.kernels();
            // The first two control rows serve as scratch until their own turn.
            float[] endsBeyond = controls[0];
            float[] hit = controls[1];
            float[] payoff = controls[2];
            float[] levels = paths.level(last);
            // 1 past the barrier and 0 before it, with a ramp of this slope between.
            float sharpness = side * (smooth && blur > 0 ? (float) (0.5 / blur) : Float.MAX_VALUE);
            kernels.ramp(paths.logLevel(last), logBarrier, sharpness, 0.5f, 1, endsBeyond);
            kernels.ramp(extreme(paths), logBarrier, sharpness, 0.5f, 1, hit);
            kernels.extreme(true, hit, endsBeyond, hit);
            option.sample(kernels, levels, curve.spot(), discount, payoff);
            boolean out = barrier.kind().knocksOut();
            kernels.gap(out ? -1 : 1, hit, endsBeyond, payoff, residual);
            if (!out && barrier.rebate() > 0) {
                kernels.addScaled((float) (-barrier.rebate() * discount), hit, residual);
            }
            for (int lane = 0; hitDiscounts.length > 0 && lane < Kernels.LANES; lane++) {
                if (hit[lane] > 0) {
                    residual[lane] += (float) (hit[lane] * barrier.rebate() * hitDiscounts[firstHit(paths, lane)]);
                }
            }
            for (int i = 0; i < controls(); i++) {
                if (i != 2) {
                    hedges.get(i).sample(kernels, levels, curve.spot(), discount, controls[i]);
                }
            }
        }

        private float[] extreme(Paths paths) {
            return monitored == null ? paths.extreme(up, continuous, last) : paths.extreme(up, monitored);
        }

        private int firstHit(Paths paths, int lane) {
            if (monitored != null) {
                for (int step : monitored) {
                    if (side * (paths.logLevel(step)[lane] - logBarrier) >= 0) {
                        return step;
                    }
                }
                return last;
            }
            int low = 1;
            int high = last;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (side * (paths.extreme(up, continuous, middle)[lane] - logBarrier) >= 0) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }
}
