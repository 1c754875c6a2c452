package org.pruval.product.equity;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.base.NumericalException;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.FourierModel;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;

/**
 * A variance swap's future returns, simulated day by day, so that jumps and the cap count as the contract counts them. Its
 * hedge is that of Demeterfi, Derman, Kamal and Zou (1999): 2 dK / K^2 of each option that is out of the money, and a
 * constant amount of cash in the underlying. With both as controls, little is left but the jumps' third powers.
 */
final class VariancePayoff implements PathPayoff {
    /** The strip's log strikes over the forward are SCALE sqrt(T) sinh(SPACING j): dense at the money, and far reaching. */
    private static final double SCALE = 0.1;

    private static final double SPACING = 0.25;
    private static final int REACH = 16;

    /** The hedge follows the log level this far to each side, so that it stays finite. */
    private static final float FOLLOWED = 5;

    private static final float SHIFT = (float) FastMath.exp(-FOLLOWED);

    private final VarianceSwap swap;
    private final Curve curve;
    private final double discount;

    /** The amount of each option that gives the sum of the squared returns. */
    private final Map<European, Double> strip = new LinkedHashMap<>();

    VariancePayoff(VarianceSwap swap, Curve curve) {
        this.swap = swap;
        this.curve = curve;
        discount = curve.discount(swap.years());
        double scale = SCALE * Math.sqrt(swap.years());
        for (int j = -REACH; j < REACH; j++) {
            double node = SPACING * (j + 0.5);
            double strike = curve.forward(swap.years()) * FastMath.exp(scale * FastMath.sinh(node));
            strip.put(
                    European.vanilla(j < 0 ? OptionType.PUT : OptionType.CALL, strike, swap.years()),
                    2 * scale * SPACING * FastMath.cosh(node) / strike);
        }
    }

    @Override
    public Schedule schedule() {
        return swap.days();
    }

    /** The strip, the underlying at expiry, and the gains of the daily hedge. */
    @Override
    public int controls() {
        return 3;
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return new double[] {
            strip.entrySet().stream()
                    .mapToDouble(option -> option.getValue() * pricer.price(option.getKey()))
                    .sum(),
            curve.forward(swap.years()) / curve.spot(),
            0
        };
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        // A law with no negative moment at all has a tail like a power's. A simulation would give a finite mean all the
        // same.
        if (Double.isInfinite(swap.cap())
                && pricer.model() instanceof FourierModel model
                && Double.isInfinite(model.logMoment(-1e-6, swap.years()))) {
            throw new NumericalException(
                    "the returns of a stable law, as in svls, have infinite variance, so a variance swap needs a volatility_cap");
        }
        return floor() + residual;
    }

    /** The whole strip, or under a cap as much of it as the regression finds. */
    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        Map<European, Double> hedge = new LinkedHashMap<>();
        double whole = swap.varianceNotional() * swap.weight();
        double strips = Double.isInfinite(swap.cap()) ? whole : new Interval(0, whole).clamp(coefficients[0]);
        strip.forEach((option, amount) -> hedge.put(option, amount * strips));
        return Greeks.of(hedge, 0, pricer, curve);
    }

    @Override
    public double floor() {
        return discount * swap.payoff(0);
    }

    @Override
    public double cap(VanillaPricer pricer) {
        return discount * swap.payoff(Double.POSITIVE_INFINITY);
    }

    @Override
    public Sampler on(TimeGrid grid) {
        int[] closes = Arrays.stream(swap.days().times()).mapToInt(grid::stepAt).toArray();
        float[] growths = new float[closes.length + 1];
        float[] paid = new float[closes.length];
        growths[0] = 1;
        for (int i = 0; i < closes.length; i++) {
            growths[i + 1] = (float) (curve.gross(grid.time(closes[i])) / curve.spot());
            paid[i] = (float) grid.paid(0, closes[i]);
        }
        float slope = (float) (discount * swap.varianceNotional() * swap.weight());
        float room = (float) (discount * swap.payoff(Double.POSITIVE_INFINITY) - floor());
        return new Sampler() {
            @Override
            public int steps() {
                return closes[closes.length - 1];
            }

            @Override
            public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
                Kernels kernels = paths.kernels();
                // Until their own turn, the control rows serve as scratch.
                float[] one = controls[0];
                float[] work = controls[1];
                Arrays.fill(one, 1);
                Arrays.fill(residual, 0);
                for (int i = 0; i < closes.length; i++) {
                    float[] from = paths.logLevel(i == 0 ? 0 : closes[i - 1]);
                    float[] to = paths.logLevel(closes[i]);
                    kernels.gap(1, to, from, one, work);
                    kernels.gap(1, to, from, work, work);
                    kernels.add(residual, work, residual);
                }
                kernels.ramp(residual, 0, slope, 0, room, residual);
                Arrays.fill(controls[2], 0);
                if (paths.martingale()) {
                    addGains(paths, closes, growths, paid, controls[2]);
                }

                float[] levels = paths.level(steps());
                Arrays.fill(controls[0], 0);
                strip.forEach((option, amount) -> {
                    option.sample(kernels, levels, curve.spot(), discount, work);
                    kernels.addScaled(amount.floatValue(), work, controls[0]);
                });
                System.arraycopy(levels, 0, controls[1], 0, Kernels.LANES);
            }
        };
    }

    /**
     * Adds the returns of M = S / F, each as the change in M over a rounded M. Rounding then biases nothing.
     *
     * @param growths the gross F over today's spot: today, and at each close
     * @param paid the cash dividends up to each close, which are put back into S
     */
    private static void addGains(Paths paths, int[] closes, float[] growths, float[] paid, float[] sum) {
        Kernels kernels = paths.kernels();
        float[][] deflated = {Kernels.row(), Kernels.row()};
        float[] work = Kernels.row();
        Arrays.fill(deflated[0], 1);
        for (int i = 0; i < closes.length; i++) {
            float[] now = deflated[(i + 1) % 2];
            kernels.ramp(paths.level(closes[i]), -paid[i], 1 / growths[i + 1], 0, Float.POSITIVE_INFINITY, now);
            kernels.ramp(paths.logLevel(i == 0 ? 0 : closes[i - 1]), FOLLOWED, -1, 0, 2 * FOLLOWED, work);
            kernels.exp(work, work);
            kernels.gap(growths[i] * SHIFT, now, deflated[i % 2], work, work);
            kernels.add(sum, work, sum);
        }
    }
}
