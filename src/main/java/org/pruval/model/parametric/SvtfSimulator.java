package org.pruval.model.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.base.NumericalException;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.kernel.VarianceStep;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;

/**
 * SVTF's paths. The variances take Andersen's steps, and each kind of jump has a clock that runs at its intensity. A jump
 * counts as coming in the middle of its step. The same intensities compensate it, so the price is a martingale.
 */
final class SvtfSimulator implements Model.Simulator {
    private static final List<Shocks.Source> KINDS =
            List.of(Shocks.Source.JUMP, Shocks.Source.JUMP_CHOICE, Shocks.Source.CLOCK);
    private static final int FALL = 0;
    private static final int RISE = 1;

    private final Svtf.Dynamics model;
    private final double[] state;
    private final TimeGrid grid;
    private final VarianceStep[] firstSteps;
    private final VarianceStep[] secondSteps;

    SvtfSimulator(Svtf.Dynamics model, double[] state, TimeGrid grid) {
        this.model = model;
        this.state = state;
        this.grid = grid;
        this.firstSteps = model.first().variance.steps(grid, model.first().rho);
        this.secondSteps = model.second().variance.steps(grid, model.second().rho);
    }

    @Override
    public void simulate(Paths paths, int steps) {
        Block block = new Block(paths);
        IntStream.rangeClosed(1, steps).forEach(block::advance);
    }

    private final class Block {
        private final Paths paths;
        private final Cir.Walk first;
        private final Cir.Walk second;
        private final double[] u = new double[Kernels.LANES];
        private final float[] firstIntegral = Kernels.row();
        private final float[] secondIntegral = Kernels.row();
        private final float[] independent = Kernels.row();

        /** By kind and lane: the integrated intensity that is left before the next jump, and the draws used. */
        private final double[][] waits = new double[KINDS.size()][Kernels.LANES];

        private final int[][] drawn = new int[KINDS.size()][Kernels.LANES];

        /** Of the lane at hand: what this step's jumps add to the first variance and to U. */
        private double lift;

        private double liftU;

        Block(Paths paths) {
            this.paths = paths;
            first = new Cir.Walk(paths, state[0], Shocks.Source.VARIANCE);
            second = new Cir.Walk(paths, state[1], Shocks.Source.SECOND_VARIANCE);
            Arrays.fill(u, state[2]);
            IntStream.range(0, KINDS.size())
                    .forEach(kind -> Arrays.setAll(waits[kind], lane -> exponential(kind, lane)));
        }

        void advance(int step) {
            double dt = grid.dt(step);
            first.advance(firstSteps[step], step, firstIntegral);
            second.advance(secondSteps[step], step, secondIntegral);
            paths.kernels().log(first.work, first.work);
            paths.kernels().log(second.work, second.work);
            double halfDecay = FastMath.exp(-model.first().variance.kappa() * dt / 2);
            double halfDecayU = FastMath.exp(-model.kappaU() * dt / 2);
            double firstShare = 1 - model.first().rho * model.first().rho;
            double secondShare = 1 - model.second().rho * model.second().rho;
            double fallMean = -1 / (model.down().decay() + 1);
            double riseMean = 1 / (model.up().decay() - 1);
            float[] bridge = paths.bridgeVariance(step);
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                double integralU = u[lane] * halfDecayU * dt;
                double falls = model.down().count(dt, firstIntegral[lane], secondIntegral[lane], integralU);
                double rises = model.up().count(dt, firstIntegral[lane], secondIntegral[lane], integralU);
                lift = 0;
                liftU = 0;
                jump(step, lane, falls, rises);
                double late = lift * dt / 2;
                if (lift + liftU > 0) {
                    // What the lifted state does in the second half of the step.
                    double moreFalls = model.down().count(0, late, 0, liftU * dt / 2);
                    double moreRises = model.up().count(0, late, 0, liftU * dt / 2);
                    integralU += liftU * dt / 2;
                    jump(step, lane, moreFalls, moreRises);
                    falls += moreFalls;
                    rises += moreRises;
                    first.v[lane] += (float) (lift * halfDecay);
                }
                u[lane] = (u[lane] * halfDecayU + liftU) * halfDecayU;
                double rest = late + model.eta() * model.eta() * integralU;
                bridge[lane] = (float) (firstIntegral[lane] + secondIntegral[lane] + rest);
                independent[lane] =
                        (float) (firstShare * firstIntegral[lane] + secondShare * secondIntegral[lane] + rest);
                first.shock[lane] +=
                        (float) (second.shock[lane] - second.work[lane] - falls * fallMean - rises * riseMean);
            }
            paths.kernels()
                    .diffuse(
                            paths.logLevel(step - 1),
                            (float) grid.carry(step),
                            first.shock,
                            first.work,
                            1,
                            independent,
                            paths.shocks().steps(Shocks.Source.PRICE).normal(step - 1),
                            paths.beforeJumps(step));
            paths.applyJumps(step);
        }

        private void jump(int step, int lane, double falls, double rises) {
            for (int kind = 0; kind < waits.length; kind++) {
                waits[kind][lane] -= kind == RISE ? rises : falls;
                while (waits[kind][lane] < 0) {
                    waits[kind][lane] += exponential(kind, lane);
                    double size = exponential(kind, lane) / (kind == RISE ? model.up() : model.down()).decay();
                    if (kind == RISE) {
                        paths.addJump(step, lane, (float) size);
                    } else if (kind == FALL) {
                        paths.addJump(step, lane, (float) -size);
                        lift += model.mu1() * size * size;
                        liftU += model.muU() * (1 - model.rhoU()) * size * size;
                    } else {
                        liftU += model.muU() * model.rhoU() * size * size;
                    }
                }
            }
        }

        private double exponential(int kind, int lane) {
            if (drawn[kind][lane] > Arrivals.MOST_JUMPS) {
                throw new NumericalException("its jumps feed on each other without end");
            }
            return -paths.shocks().events(KINDS.get(kind)).log(drawn[kind][lane]++)[lane];
        }
    }
}
