package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.notes.Basket;
import org.pruval.notes.BasketGrid;
import org.pruval.notes.Copula;
import org.pruval.notes.ImpliedVols;
import org.pruval.notes.Move;
import org.pruval.notes.Scenario;

/** One class's joint scenarios, as functions of what vanillas cannot tell: the correlations, and the volatility beyond the quotes. */
final class ClassScenarios {
    /** One deviation of the volatility for each factor of e in time beyond the last quotes, counted from 0.7: as a surface's members have it. */
    private static final double BEYOND = 0.06, BEYOND_AT_ONCE = 0.7;

    /** From -1 to 1 across its range, or in deviations for {@code beyond}. */
    record Point(double correlation, double quanto, double beyond) {
        static final Point CENTRE = new Point(0, 0, 0);
    }

    final Scenario centre;
    final Copula copula;
    private final Basket basket;
    private final BasketGrid grid;

    /** By leg: the last expiry that its class was fitted to. Infinite where its members already differ beyond the quotes. */
    private final double[] fittedTo;

    private final Map<String, ImpliedVols> vols = new HashMap<>();

    ClassScenarios(
            String className,
            Basket basket,
            BasketGrid grid,
            List<Marginal> marginals,
            List<Model> models,
            Copula copula) {
        this.basket = basket;
        this.grid = grid;
        this.copula = copula;
        fittedTo = marginals.stream()
                .mapToDouble(each -> ModelFamilies.hasLikelihood(className)
                        ? each.market.benchmark().stream()
                                .mapToDouble(Quote::years)
                                .max()
                                .orElseThrow()
                        : Double.POSITIVE_INFINITY)
                .toArray();
        basket.quantos()
                .forEach(quanto -> vols.put(
                        quanto.underlying(),
                        new ImpliedVols(models.get(basket.names().indexOf(quanto.underlying())), grid.years())));
        centre = new Scenario(models, copula.ties(basket.correlationsAt(0)), moves(Point.CENTRE));
    }

    boolean outlivesItsQuotes() {
        return StatUtils.min(fittedTo) < grid.years();
    }

    Scenario at(Point point) {
        return at(centre.models(), copula, point);
    }

    /** @param own the copula of these models */
    Scenario at(List<Model> models, Copula own, Point point) {
        return new Scenario(
                models,
                own.ties(basket.correlationsAt(point.correlation())),
                point.quanto() == 0 && point.beyond() == 0 ? centre.moves() : moves(point),
                0,
                centre);
    }

    private List<Move> moves(Point point) {
        return IntStream.range(0, fittedTo.length)
                .mapToObj(leg -> {
                    double last = fittedTo[leg];
                    Move stretch = point.beyond() == 0 || last >= grid.years()
                            ? Move.NONE
                            : Move.stretching((from, time) -> time <= last
                                    ? 0
                                    : BEYOND * point.beyond() * (BEYOND_AT_ONCE + FastMath.log(time / last)));
                    return basket.quanto(basket.legs().get(leg).name())
                            .map(quanto -> {
                                double covariance = quanto.covariance(point.quanto());
                                ImpliedVols own = requireNonNull(vols.get(quanto.underlying()));
                                return Move.shifting(time -> -covariance * own.atTheMoney(time) * time)
                                        .and(stretch);
                            })
                            .orElse(stretch);
                })
                .toList();
    }
}
