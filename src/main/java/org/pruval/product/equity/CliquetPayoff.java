package org.pruval.product.equity;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Interval;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;

/** A cliquet's open periods. Its controls are the sum of their returns without limits, and the underlying at expiry. */
record CliquetPayoff(Cliquet cliquet, Curve curve) implements PathPayoff {
    @Override
    public Schedule schedule() {
        return new Schedule.Listed(Stream.concat(Stream.of(cliquet.start()), cliquet.ends().stream())
                .filter(time -> time > 0)
                .toList());
    }

    @Override
    public int controls() {
        return 2;
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return new double[] {0, curve.forward(cliquet.years()) / curve.spot()};
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        return floor() + residual;
    }

    @Override
    public double floor() {
        return cliquet.bounds(curve).orElseThrow().low();
    }

    @Override
    public double cap(VanillaPricer pricer) {
        return cliquet.bounds(curve).orElseThrow().high();
    }

    /** No option of today hedges a later period's smile. Its vega under Black-Scholes is put at the money, at its expiry. */
    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        return new Greeks(0, List.of(new Greeks.Vega(cliquet.years(), curve.forward(cliquet.years()), 0)));
    }

    @Override
    public Sampler on(TimeGrid grid) {
        int[] dates = Stream.concat(Stream.of(cliquet.start()), cliquet.ends().stream())
                .mapToInt(grid::stepAt)
                .toArray();
        double[] growths = IntStream.range(1, dates.length)
                .mapToDouble(i -> curve.gross(grid.time(dates[i])) / curve.gross(grid.time(dates[i - 1])))
                .toArray();
        double[] paid = IntStream.range(1, dates.length)
                .mapToDouble(i -> grid.paid(dates[i - 1], dates[i]))
                .toArray();
        // The running period's return is measured from its fixing, not from today's spot.
        double lead = curve.spot() / requireNonNullElse(cliquet.fixing(), curve.spot());
        Interval local = cliquet.local();
        double least = cliquet.accrued() + growths.length * local.low();
        double lowest = cliquet.global().clamp(least);
        double scale = cliquet.notional() * curve.discount(cliquet.years());
        return new Sampler() {
            @Override
            public int steps() {
                return dates[dates.length - 1];
            }

            @Override
            public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
                Kernels kernels = paths.kernels();
                float[] work = controls[1];
                Arrays.fill(residual, 0);
                Arrays.fill(controls[0], paths.martingale() ? (float) -StatUtils.sum(growths) : 0);
                for (int i = 1; i < dates.length; i++) {
                    System.arraycopy(paths.logLevel(dates[i]), 0, work, 0, Kernels.LANES);
                    kernels.addScaled(-1, paths.logLevel(dates[i - 1]), work);
                    kernels.exp(work, work);
                    kernels.addScaled(paths.martingale() ? 1 : 0, work, controls[0]);
                    if (paid[i - 1] > 0 && paths.martingale()) {
                        addYield((float) paid[i - 1], paths.level(dates[i - 1]), controls[0]);
                    }
                    double factor = i == 1 ? lead : 1;
                    kernels.ramp(
                            work,
                            (float) ((1 + local.low()) / factor),
                            (float) factor,
                            0,
                            (float) (local.high() - local.low()),
                            work);
                    kernels.add(residual, work, residual);
                }
                kernels.ramp(
                        residual,
                        (float) (lowest - least),
                        (float) scale,
                        0,
                        (float) (scale * (cliquet.global().high() - lowest)),
                        residual);
                System.arraycopy(paths.level(steps()), 0, controls[1], 0, Kernels.LANES);
            }
        };
    }

    /** With its cash dividends a period's return has a known mean. A share that cannot pay them yields what it has. */
    private static void addYield(float paid, float[] levels, float[] sum) {
        for (int lane = 0; lane < Kernels.LANES; lane++) {
            sum[lane] += Math.min(paid / levels[lane], 1);
        }
    }
}
