package org.pruval.market.exercise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;
import org.pruval.kernel.Elementary;

/**
 * The fixed points and weights of {@link BoundaryEquation}. The boundary is known at Chebyshev's nodes in the root of the time
 * left, t. An integral over the time s that passes is Gauss-Legendre's in the angle a, with s = t sin^2 a, which smooths both ends.
 * One more lane has s = t, and stands for the payoff at expiry.
 */
public final class Collocation {
    /** To about 1e-9 of the strike. */
    public static final Collocation EXACT = new Collocation(20, 16, 128, 16);

    /**
     * One row of lanes, in shares of the life. A lane that is left over has no weight.
     *
     * @param roots of s
     * @param atExpiry 1 in a lane that stands for the payoff
     * @param interpolation by node: its share in the boundary's squared depth, with t - s left
     */
    record Row(
            int[] nodes,
            double[] roots,
            double[] inverseRoots,
            double[] weights,
            double[] atExpiry,
            double[][] interpolation) {}

    final double[] nodeRoots;
    final int rounds;
    final Row[] equations;
    final Row[] price;

    /** @param nodes at most {@link Elementary#NODES} less one */
    public Collocation(int nodes, int lanesOfNode, int lanesOfPrice, int rounds) {
        this.rounds = rounds;
        nodeRoots = IntStream.rangeClosed(1, nodes)
                .mapToDouble(i -> (1 - FastMath.cos(Math.PI * i / nodes)) / 2)
                .toArray();
        equations = rows(nodeRoots, lanesOfNode);
        price = rows(new double[] {1}, lanesOfPrice);
    }

    private Row[] rows(double[] ends, int lanes) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(lanes - 1, 0, Math.PI / 2);
        int size = Elementary.NODES;
        Row[] rows = new Row[(ends.length * lanes + size - 1) / size];
        Arrays.setAll(
                rows,
                i -> new Row(
                        new int[size],
                        new double[size],
                        new double[size],
                        new double[size],
                        new double[size],
                        new double[nodeRoots.length][size]));
        for (int at = 0; at < ends.length * lanes; at++) {
            Row row = rows[at / size];
            int k = at % size;
            double end = ends[at / lanes];
            boolean last = at % lanes == lanes - 1;
            double angle = last ? Math.PI / 2 : rule.getPoint(at % lanes);
            row.nodes[k] = at / lanes;
            row.roots[k] = end * FastMath.sin(angle);
            row.inverseRoots[k] = 1 / row.roots[k];
            row.atExpiry[k] = last ? 1 : 0;
            row.weights[k] = last ? 0 : rule.getWeight(at % lanes) * end * end * FastMath.sin(2 * angle);
            for (int node = 0; node < nodeRoots.length && !last; node++) {
                row.interpolation[node][k] = lagrange(node, end * FastMath.cos(angle));
            }
        }
        return rows;
    }

    /** The depth is 0 at expiry, which is a further node. */
    private double lagrange(int node, double root) {
        double product = root / nodeRoots[node];
        for (int other = 0; other < nodeRoots.length; other++) {
            product *= other == node ? 1 : (root - nodeRoots[other]) / (nodeRoots[node] - nodeRoots[other]);
        }
        return product;
    }
}
