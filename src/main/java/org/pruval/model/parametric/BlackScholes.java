package org.pruval.model.parametric;

import java.util.Arrays;
import java.util.List;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Shocks;
import org.pruval.model.Dynamics;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.fourier.Complexes;
import org.pruval.model.fourier.FourierModel;
import org.pruval.model.fourier.Spectrum;

/** dS / S = (r - q) dt + sigma dW. */
public record BlackScholes(double sigma) implements FourierModel {
    static final ModelClass CLASS =
            new ModelClass("black-scholes", List.of(Parameter.nonNegative("sigma", 1e-3, 5, 0.1, 0.8))) {
                @Override
                public Model model(double[] values) {
                    return new BlackScholes(values[0]);
                }

                @Override
                public Dynamics dynamics() {
                    return Dynamics.LOCAL;
                }
            };

    @Override
    public void cumulants(Spectrum nodes, double years) {
        for (int i = 0; i < Complexes.SIZE; i++) {
            nodes.cumulant.set(i, -(nodes.u[i] * nodes.u[i] + 0.25) * sigma * sigma * years / 2, 0);
        }
    }

    @Override
    public double logMoment(double p, double years) {
        return p * (p - 1) * sigma * sigma * years / 2;
    }

    @Override
    public Simulator simulator(TimeGrid grid) {
        float[] zero = Kernels.row();
        return (paths, steps) -> {
            Shocks.Draws draws = paths.shocks().steps(Shocks.Source.PRICE);
            for (int step = 1; step <= steps; step++) {
                float[] variance = paths.bridgeVariance(step);
                Arrays.fill(variance, (float) (sigma * sigma * grid.dt(step)));
                paths.kernels()
                        .diffuse(
                                paths.logLevel(step - 1),
                                (float) grid.carry(step),
                                zero,
                                zero,
                                1,
                                variance,
                                draws.normal(step - 1),
                                paths.logLevel(step));
            }
        };
    }
}
