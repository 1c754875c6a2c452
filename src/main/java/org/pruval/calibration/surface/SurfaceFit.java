package org.pruval.calibration.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.descriptive.rank.Median;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.NumericalException;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.local.ForwardEquation;
import org.pruval.model.local.Nodes;
import org.pruval.model.local.Sensitivities;
import org.pruval.model.local.Surface;

/**
 * The smoothest local volatility whose implied volatilities are near a chain's, by Gauss-Newton. Each error counts in units of its
 * spread, under Cauchy's loss, so that a stale quote bends nothing.
 */
public final class SurfaceFit {
    private static final int MOST_ROUNDS = 40;

    /** The search ends when a round moves the quotes by less than this many of their deviations, in root mean square. */
    private static final double SETTLED = 0.02;

    /** The least deviation of a quote, as a share of its volatility: the pricer's own error is not chased. */
    private static final double FINEST = 0.001;

    /** In deviations: an error of this size has half the weight. */
    private static final double OUTLYING = 2.5;

    /** The most that one round may move any ln sigma. */
    private static final double LONGEST_STEP = 1;

    /** Of a quote's variance, the least that a fit is taken to leave. */
    private static final double LEAST_LEFT = 0.01;

    /** An expiry is missed if its median quote is off by more than this volatility, and by more than so many deviations. */
    private static final double MISSED = 0.0025, MISSED_DEVIATIONS = 5;

    final SurfaceLayout layout;

    /** By quote, expiry after expiry. */
    final double[] quoted;

    /** What each may be off by, were its true price anywhere in its spread. */
    private final double[] deviations;

    private final RealMatrix roughness;

    /** The numbers that have no roughness. */
    private double[] smooth;

    double[] numbers;
    double[] vols;

    /** The median error over that of a normal law, at least 1: how much noisier the chain is than its spreads say. */
    private double noise = 1;

    private boolean converged;

    /** The fit's response to small changes. */
    record Linear(double[][] jacobian, double[] weights, DecompositionSolver solver) {
        double[] vols(double[] change) {
            return new Array2DRowRealMatrix(jacobian, false).operate(change);
        }

        /** The slope of a quote's fitted volatility in its quoted one. */
        double leverage(int quote) {
            RealVector row = new ArrayRealVector(jacobian[quote], false);
            return weights[quote] * row.dotProduct(solver.solve(row));
        }

        double[] gradient(double[] errors) {
            double[] gradient = new double[jacobian[0].length];
            for (int i = 0; i < errors.length; i++) {
                addScaled(weights[i] * errors[i], jacobian[i], gradient, gradient.length);
            }
            return gradient;
        }

        /** The smooth change of the surface's numbers that comes nearest to moving the volatilities by so much. */
        double[] toward(double[] moves) {
            return solver.solve(new ArrayRealVector(gradient(moves), false)).toArray();
        }
    }

    /** @throws NumericalException if no quote has an implied volatility */
    public SurfaceFit(List<Quote> quotes, Curve curve) {
        List<QuotedSmile> smiles = QuotedSmile.of(quotes, curve);
        if (smiles.isEmpty()) {
            throw new NumericalException("no quote has an implied volatility");
        }
        layout = new SurfaceLayout(smiles);
        quoted = byQuote(QuotedSmile::vols);
        deviations = byQuote(QuotedSmile::halfSpreads);
        Arrays.setAll(deviations, i -> FastMath.hypot(deviations[i] / Math.sqrt(3), FINEST * quoted[i]));
        roughness = new Array2DRowRealMatrix(Roughness.of(layout), false);
        smooth = new double[layout.size()];
        numbers = start(layout::atTheMoney);
        vols = vols(numbers);
        search();
        if (worstMiss() > 1) {
            layout.termStructure().ifPresent(this::tryAround);
        }
    }

    private void search() {
        converged = false;
        for (int round = 0; round < MOST_ROUNDS && !converged; round++) {
            converged = improve() < SETTLED;
        }
    }

    /**
     * A steep term structure is so rough that a whole expiry may pass for outliers. The second search counts roughness from the
     * quoted term structure, and is kept if it halves the worst miss.
     */
    private void tryAround(double[] levels) {
        record State(double[] smooth, double[] numbers, double[] vols, double noise, boolean converged, double miss) {}
        State first = new State(smooth, numbers, vols, noise, converged, worstMiss());
        smooth = Arrays.copyOf(levels, layout.size());
        numbers = MathArrays.ebeAdd(smooth, start(years -> layout.lastAtTheMoney()));
        vols = vols(numbers);
        search();
        if (!(worstMiss() < first.miss / 2)) {
            smooth = first.smooth;
            numbers = first.numbers;
            vols = first.vols;
            noise = first.noise;
            converged = first.converged;
        }
    }

    /** Above 1 if an expiry is missed. */
    private double worstMiss() {
        double[] errors = MathArrays.ebeSubtract(quoted, vols);
        double worst = 0;
        int from = 0;
        for (QuotedSmile smile : layout.smiles) {
            double allowed =
                    Math.max(MISSED, MISSED_DEVIATIONS * new Median().evaluate(deviations, from, smile.size()));
            worst = Math.max(worst, Math.abs(new Median().evaluate(errors, from, smile.size())) / allowed);
            from += smile.size();
        }
        return worst;
    }

    public Surface surface() {
        return layout.surface(numbers);
    }

    public boolean converged() {
        return converged;
    }

    /**
     * By quote: how far its true volatility may be from its mid, as a standard deviation. A fit follows a part h of each quote's own
     * error, which in a sparse chain is large, so the errors that it leaves are first divided by sqrt(1 - h).
     */
    double[] room(Linear linear) {
        double[] errors = MathArrays.ebeSubtract(quoted, vols);
        Arrays.setAll(errors, i -> errors[i] / Math.sqrt(Math.max(LEAST_LEFT, 1 - linear.leverage(i))));
        return MathArrays.scale(noise(errors), deviations);
    }

    private double noise(double[] errors) {
        double[] sizes = Arrays.stream(MathArrays.ebeDivide(errors, deviations))
                .map(Math::abs)
                .toArray();
        return Math.max(1, 1.48 * new Median().evaluate(sizes));
    }

    double[] byQuote(Function<QuotedSmile, double[]> figures) {
        return layout.smiles.stream()
                .map(figures)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    double[] vols(double[] trial) {
        ForwardEquation equation = new ForwardEquation(layout.surface(trial));
        return byQuote(smile -> smile.volsOf(equation.smile(smile.years())));
    }

    /** Wings that are too high give every quote a price, and so a slope to follow. */
    private double[] start(DoubleUnaryOperator volatility) {
        double[] start = new double[layout.size()];
        for (int j = 0; j < layout.rows; j++) {
            double level = FastMath.log(volatility.applyAsDouble(layout.frame.knots()[j]));
            for (int k = 0; k < Nodes.COEFFICIENTS; k++) {
                start[layout.index(j, k)] = level + 0.4 * (FastMath.hypot(1, Nodes.u(k)) - 1);
            }
        }
        return start;
    }

    /** Returns how far the quotes' volatilities moved. */
    private double improve() {
        double[] errors = MathArrays.ebeSubtract(quoted, vols);
        noise = noise(errors);
        Linear linear = linear();
        RealVector step = linear.solver()
                .solve(new ArrayRealVector(MathArrays.ebeSubtract(
                        linear.gradient(errors), roughness.operate(MathArrays.ebeSubtract(numbers, smooth)))));
        double before = cost(numbers, vols);
        for (double length = Math.min(1, LONGEST_STEP / step.getLInfNorm()); length > 1e-3; length /= 3) {
            double[] trial = MathArrays.ebeAdd(numbers, step.mapMultiply(length).toArray());
            double[] moved = vols(trial);
            if (cost(trial, moved) < before) {
                double change =
                        MathArrays.safeNorm(MathArrays.ebeDivide(MathArrays.ebeSubtract(moved, vols), deviations));
                numbers = trial;
                vols = moved;
                return change / Math.sqrt(vols.length) / noise;
            }
        }
        return 0;
    }

    private double cost(double[] trial, double[] trialVols) {
        double[] rough = MathArrays.ebeSubtract(trial, smooth);
        double cost = MathArrays.linearCombination(rough, roughness.operate(rough));
        for (int i = 0; i < quoted.length; i++) {
            double error = (trialVols[i] - quoted[i]) / (noise * deviations[i] * OUTLYING);
            cost += OUTLYING * OUTLYING * FastMath.log1p(error * error);
        }
        return cost;
    }

    Linear linear() {
        double[][] jacobian = jacobian();
        double[] weights = new double[quoted.length];
        double[][] normal = roughness.getData();
        for (int i = 0; i < quoted.length; i++) {
            weights[i] =
                    1 / (FastMath.pow(noise * deviations[i], 2) + FastMath.pow((vols[i] - quoted[i]) / OUTLYING, 2));
            double[] row = jacobian[i];
            for (int p = 0; p < row.length; p++) {
                if (Math.abs(row[p]) > 1e-12) {
                    addScaled(weights[i] * row[p], row, normal[p], p + 1);
                }
            }
        }
        for (int p = 0; p < normal.length; p++) {
            for (int q = 0; q < p; q++) {
                normal[q][p] = normal[p][q];
            }
        }
        try {
            return new Linear(
                    jacobian, weights, new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver());
        } catch (MathIllegalArgumentException singular) {
            throw new NumericalException("the quotes do not determine a surface");
        }
    }

    /** By quote and number: the slope of its implied volatility. */
    private double[][] jacobian() {
        Sensitivities sensitivities = new Sensitivities(surface(), layout.rows);
        List<double[]> jacobian = new ArrayList<>();
        for (QuotedSmile smile : layout.smiles) {
            double root = Math.sqrt(smile.years());
            double[][] slopes = sensitivities.at(smile.years(), smile.moneyness());
            for (int i = 0; i < slopes.length; i++) {
                double vega = Black.vega(1, smile.moneyness()[i], vols[jacobian.size()] * root) * root;
                jacobian.add(MathArrays.scale(vega > 1e-12 ? 1 / vega : 0, slopes[i]));
            }
        }
        return jacobian.toArray(double[][]::new);
    }

    private static void addScaled(double weight, double[] row, double[] sum, int length) {
        for (int p = 0; p < length; p++) {
            sum[p] += weight * row[p];
        }
    }
}
