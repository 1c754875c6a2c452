package org.pruval.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.Pair;
import org.pruval.base.NumericalException;
import org.pruval.model.Model;
import org.pruval.model.Smile;

/** One Levenberg-Marquardt descent from one start. */
final class LocalSearch implements ValueAndJacobianFunction {
    private static final double BUMP = 1e-6;
    /** The residual of parameters that cannot be priced: the optimiser then takes a shorter step. */
    private static final double WALL = 1e30;

    /**
     * How far a descent is taken.
     *
     * @param margin how far inside its bounds it starts, as a share of their range
     */
    record Effort(double fourierTolerance, double costTolerance, int iterations, double margin) {
        static final Effort SCOUT = new Effort(1e-7, 1e-4, 60, 0.02);
        static final Effort FINISH = new Effort(Benchmark.FINE, 1e-10, 400, 1e-4);
    }

    /** The quotes' residuals times a weight, and then the parameters' penalties. */
    record Objective(Residuals residuals, double weight, UnaryOperator<double[]> penalties) {
        static Objective of(Residuals residuals) {
            return new Objective(residuals, 1, values -> new double[0]);
        }

        double[] terms(double[] values, double[] ofQuotes) {
            return MathArrays.concatenate(MathArrays.scale(weight, ofQuotes), penalties.apply(values));
        }
    }

    /** @param cost the sum of squared residuals */
    record Outcome(double[] values, double cost, boolean converged) {}

    private final Posterior posterior;
    private final Benchmark benchmark;
    private final Objective objective;

    private final Effort effort;

    private double[] point = {};
    private double[] atPoint = {};
    private List<Smile> smiles = List.of();
    private double[] prices = {};
    private double[] residuals = {};
    private double[] best = {};
    private double bestCost = WALL;

    private LocalSearch(Posterior posterior, Objective objective, Effort effort) {
        this.posterior = posterior;
        this.benchmark = posterior.benchmark;
        this.objective = objective;
        this.effort = effort;
    }

    /** Empty if the start cannot be priced. */
    static Optional<Outcome> from(double[] start, Posterior posterior, Objective objective, Effort effort) {
        return new LocalSearch(posterior, objective, effort).descend(start);
    }

    /** The optimiser may move anywhere: a logistic curve maps its coordinates into the search space's cube. */
    private double[] values(double[] free) {
        return posterior
                .space()
                .values(Arrays.stream(free).map(x -> 1 / (1 + FastMath.exp(-x))).toArray());
    }

    private Optional<Outcome> descend(double[] start) {
        double[] free = Arrays.stream(posterior.space().unit(start))
                .map(share -> Math.min(Math.max(share, effort.margin()), 1 - effort.margin()))
                .map(share -> FastMath.log(share / (1 - share)))
                .toArray();
        int count = computeValue(free).getDimension();
        if (bestCost >= WALL) {
            return Optional.empty();
        }
        if (free.length == 0) {
            return Optional.of(new Outcome(values(free), bestCost, true));
        }
        boolean converged;
        try {
            int iterations = new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.5)
                    .withCostRelativeTolerance(effort.costTolerance())
                    .optimize(new LeastSquaresBuilder()
                            .model(this)
                            .lazyEvaluation(true)
                            .start(free)
                            .target(new double[count])
                            .checker((iteration, previous, current) -> iteration >= effort.iterations())
                            .maxIterations(Integer.MAX_VALUE)
                            .maxEvaluations(20 * effort.iterations())
                            .build())
                    .getIterations();
            converged = iterations < effort.iterations();
        } catch (MathRuntimeException stalled) {
            converged = false;
        }
        return Optional.of(new Outcome(values(best), bestCost, converged));
    }

    @Override
    public RealVector computeValue(double[] free) {
        if (atPoint.length == 0 || !Arrays.equals(free, point)) {
            point = free.clone();
            try {
                double[] values = values(free);
                smiles = benchmark.smiles(posterior.model(values), effort.fourierTolerance());
                prices = benchmark.prices(smiles);
                residuals = objective.residuals().apply(prices);
                atPoint = objective.terms(values, residuals);
            } catch (NumericalException unpriceable) {
                atPoint = new double[Math.max(1, atPoint.length)];
                Arrays.fill(atPoint, WALL);
            }
            double cost = StatUtils.sumSq(atPoint);
            if (cost < bestCost) {
                bestCost = cost;
                best = point;
            }
        }
        return new ArrayRealVector(atPoint);
    }

    @Override
    public RealMatrix computeJacobian(double[] free) {
        RealVector base = computeValue(free);
        RealMatrix jacobian = new Array2DRowRealMatrix(base.getDimension(), free.length);
        Residuals near = objective.residuals().near(prices, residuals);
        for (int column = 0; column < free.length; column++) {
            double[] bumped = free.clone();
            bumped[column] += BUMP;
            try {
                double[] values = values(bumped);
                Model model = posterior.model(values);
                double[] moved = benchmark.prices(
                        smiles.stream().map(smile -> model.smileLike(smile)).toList());
                jacobian.setColumnVector(
                        column,
                        new ArrayRealVector(objective.terms(values, near.apply(moved)), false)
                                .subtract(base)
                                .mapDivide(BUMP));
            } catch (NumericalException atTheEdge) {
                // The column stays zero, so this parameter is held for one step.
            }
        }
        return jacobian;
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector free) {
        return new Pair<>(computeValue(free.toArray()), computeJacobian(free.toArray()));
    }
}
