package org.pruval.model.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.LocalRows;
import org.pruval.kernel.LocalTable;
import org.pruval.kernel.Shocks;
import org.pruval.model.TimeGrid;
import org.pruval.model.parametric.Cir;

/**
 * Finds the leverage step by step, by the particle method of Guyon and Henry-Labordere (2012): L = sigma / sqrt(E(v | X)), with
 * the expectation taken over a cloud of paths. Its random numbers are fixed, and are none of a valuation's. For one use.
 */
final class Particles {
    private static final int BLOCKS = 192;

    /** A regression at one node takes in its neighbours until it has so many particles. */
    private static final int FEWEST = 400;

    /** Of E v: where the cloud shows less, the leverage is not raised further. */
    private static final double LEAST_SHARE = 0.01;

    private static final long SEED = 0x4c5356L;

    private final Kernels kernels = Kernels.BEST;
    private final Cir process;
    private final double rho;
    private final float[][] logLevels = new float[BLOCKS][Kernels.LANES];
    private final float[][] variances = new float[BLOCKS][Kernels.LANES];
    private final int[] state = new int[4 * Kernels.LANES];
    private final LocalRows rows = new LocalRows();
    private final float[] uniform = Kernels.row();
    private final float[] logU = Kernels.row();
    private final float[] priceShock = Kernels.row();
    private final float[] varianceShock = Kernels.row();
    private final float[] integral = Kernels.row();

    Particles(Cir process, double rho) {
        this.process = process;
        this.rho = rho;
        Arrays.setAll(state, i -> (int) Shocks.key(SEED, i));
        Arrays.stream(variances).forEach(row -> Arrays.fill(row, (float) process.v0()));
    }

    /** By step number. */
    LocalTable[] leverage(Surface surface, TimeGrid grid, MixedStep[] steps) {
        LocalTable[] tables = new LocalTable[steps.length];
        Volatilities local = new Volatilities(surface);
        double logForward = 0;
        for (int step = 1; step < steps.length; step++) {
            StepTable table = new StepTable(local, grid, step, logForward);
            double mean = (meanVariance(grid.time(step - 1)) + meanVariance(grid.time(step))) / 2;
            double[] shares = step == 1 ? atTheStart(table, mean) : conditional(table);
            double[] leverage = new double[Nodes.COUNT];
            Arrays.setAll(leverage, i -> table.volatilities[i] / Math.sqrt(mean * Math.max(LEAST_SHARE, shares[i])));
            tables[step] = table.of(leverage);
            for (int block = 0; block < BLOCKS; block++) {
                if (block % 2 == 0) {
                    draw();
                } else {
                    // Antithetic pairs: half the random numbers, and less noise.
                    kernels.quadratic(priceShock, -1, 0, priceShock);
                    kernels.quadratic(varianceShock, -1, 0, varianceShock);
                }
                advance(block, tables[step], steps[step]);
            }
            logForward += grid.carry(step);
        }
        return tables;
    }

    private double meanVariance(double years) {
        return Math.max(
                1e-10, process.theta() + (process.v0() - process.theta()) * FastMath.exp(-process.kappa() * years));
    }

    /** E(v | X) / E v while all particles are one: v moves by rho sigma / L for each unit of X. */
    private double[] atTheStart(StepTable table, double mean) {
        int money = (int) (-Nodes.LOWEST * Nodes.DENSITY);
        double slope = rho * process.sigma() / (table.volatilities[money] * Math.sqrt(mean));
        return IntStream.range(0, Nodes.COUNT)
                .mapToDouble(i -> FastMath.exp(Math.min(1, Math.max(-1, slope * table.spacing * (i - money)))))
                .toArray();
    }

    private void advance(int block, LocalTable table, MixedStep step) {
        kernels.lookUp(table, logLevels[block], rows);
        step.moveVariance(kernels, rows, varianceShock, logU, variances[block], integral);
        kernels.diffuseLocally(step.price(), rows, logLevels[block], priceShock, integral, logLevels[block]);
    }

    private void draw() {
        drawNormal(priceShock);
        drawNormal(varianceShock);
        kernels.log(uniform, logU);
    }

    private void drawNormal(float[] z) {
        kernels.uniform(state, uniform);
        kernels.parabola(uniform, z);
        kernels.log(z, z);
        kernels.normal(uniform, z, z);
    }

    /** E(v | X) / E v on the table's nodes. As a ratio it is free of the noise in the cloud's own mean. */
    private double[] conditional(StepTable table) {
        int[] counts = new int[Nodes.COUNT];
        double[] sums = new double[Nodes.COUNT];
        for (int block = 0; block < BLOCKS; block++) {
            float[] x = logLevels[block];
            float[] v = variances[block];
            for (int lane = 0; lane < Kernels.LANES; lane++) {
                int node = table.nearest(x[lane]);
                counts[node]++;
                sums[node] += v[lane];
            }
        }
        // Running sums of n, n i, n i^2, v and v i.
        double[][] running = new double[Nodes.COUNT + 1][];
        running[0] = new double[5];
        for (int i = 0; i < Nodes.COUNT; i++) {
            double n = counts[i];
            running[i + 1] = MathArrays.ebeAdd(running[i], new double[] {n, n * i, n * i * i, sums[i], sums[i] * i});
        }
        double mean = running[Nodes.COUNT][3] / running[Nodes.COUNT][0];
        double[] shares = new double[Nodes.COUNT];
        int reach = 1;
        for (int i = 0; i < Nodes.COUNT; i++) {
            reach = Math.max(1, reach - 1);
            while (window(running, i, reach)[0] < FEWEST) {
                reach++;
            }
            shares[i] = mean > 0 ? regression(window(running, i, reach), i) / mean : 1;
        }
        return shares;
    }

    private static double[] window(double[][] running, int node, int reach) {
        return MathArrays.ebeSubtract(
                running[Math.min(Nodes.COUNT, node + reach + 1)], running[Math.max(0, node - reach)]);
    }

    /** A straight line through the window, read at the node. Beyond the cloud's edge it may not fall far. */
    private static double regression(double[] sums, int node) {
        double centre = sums[1] / sums[0];
        double mean = sums[3] / sums[0];
        double spread = sums[2] / sums[0] - centre * centre;
        double slope = spread < 0.05 ? 0 : (sums[4] / sums[0] - centre * mean) / spread;
        return Math.max(mean / 2, mean + slope * (node - centre));
    }
}
