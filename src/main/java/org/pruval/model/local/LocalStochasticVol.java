package org.pruval.model.local;

import java.util.Arrays;
import java.util.Map;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.LocalRows;
import org.pruval.kernel.LocalTable;
import org.pruval.kernel.Shocks;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.Cir;
import org.pruval.model.parametric.Models;

/**
 * dX = -L^2 v / 2 dt + L(t, X) sqrt(v) dW, where v is Heston's variance. The leverage L makes E(L^2 v | X) the surface's local
 * variance, so the European prices are the surface's (Gyongy 1986).
 */
public final class LocalStochasticVol extends SurfaceModel {
    public static final String NAME = "local-stochastic-vol";
    public static final String MIXING = "mixing";

    /** Heston's parameters, of which {@code sigma} counts {@code mixing} times. */
    public record Variance(double v0, double kappa, double theta, double sigma, double rho, double mixing) {
        /** From Heston's parameters, by name. */
        public static Variance of(Map<String, Double> heston, double mixing) {
            double[] values = Models.named("heston").values(heston);
            return new Variance(values[0], values[1], values[2], values[3], values[4], mixing);
        }
    }

    private final Variance variance;

    public LocalStochasticVol(Surface surface, Variance variance) {
        super(surface);
        this.variance = variance;
    }

    @Override
    Simulator onGrid(TimeGrid grid) {
        Cir process = new Cir(variance.v0(), variance.kappa(), variance.theta(), variance.mixing() * variance.sigma());
        MixedStep[] constants = MixedStep.along(grid, process, variance.rho());
        LocalTable[] tables = new Particles(process, variance.rho()).leverage(surface, grid, constants);
        // The two sources are turned, so that the price's Brownian motion does not depend on rho.
        double rho = variance.rho();
        float cos = (float) (OWN * Math.sqrt(1 - rho * rho) - SHARED * rho);
        float sin = (float) (SHARED * Math.sqrt(1 - rho * rho) + OWN * rho);
        return (paths, steps) -> {
            Kernels kernels = paths.kernels();
            Shocks.Draws own = paths.shocks().steps(Shocks.Source.PRICE);
            Shocks.Draws shared = paths.shocks().steps(Shocks.Source.VARIANCE);
            // A variance near zero takes a uniform in place of its normal, and that must be independent of the price's.
            Shocks.Draws nearZero = paths.shocks().steps(Shocks.Source.SECOND_VARIANCE);
            float[] z = Kernels.row();
            LocalRows rows = new LocalRows();
            float[] v = Kernels.row();
            Arrays.fill(v, (float) process.v0());
            for (int step = 1; step <= steps; step++) {
                float[] from = paths.logLevel(step - 1);
                float[] integral = paths.bridgeVariance(step);
                kernels.lookUp(tables[step], from, rows);
                mix(kernels, cos, shared.normal(step - 1), -sin, own.normal(step - 1), z);
                constants[step].moveVariance(kernels, rows, z, nearZero.log(step - 1), v, integral);
                mix(kernels, sin, shared.normal(step - 1), cos, own.normal(step - 1), z);
                kernels.diffuseLocally(constants[step].price(), rows, from, z, integral, paths.logLevel(step));
                paths.bridgeSkews(step, rows.skew);
            }
        };
    }
}
