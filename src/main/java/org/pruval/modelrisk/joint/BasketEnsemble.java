package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.market.Normal;
import org.pruval.model.Model;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.Ensemble;
import org.pruval.modelrisk.book.WeightedModels;
import org.pruval.notes.Basket;
import org.pruval.notes.BasketGrid;
import org.pruval.notes.Copula;
import org.pruval.notes.Scenario;

/**
 * A basket's joint set, laid out for pricing. A simulated vector holds the anchors, which set each class's level, and then the
 * designs. A design changes one thing: one underlying's model, as its own response surface asks, or one of the ranges. A member's
 * value is its class's level plus the sum of what each of its changes adds.
 */
public final class BasketEnsemble extends JointSet implements JointPart {
    /** The places in the correlations' range that are simulated, beside its middle. */
    static final double[] CORRELATIONS = {-1, -0.5, 0.5, 1};

    private static final double[] QUANTOS = {-1, 1};
    private static final double[] BEYOND = {-1.5, 1.5};

    /** The same for every basket: a member has the same place in a range wherever it is used. */
    private static final double[] BY_CORRELATION = stratified(1, u -> 2 * u - 1),
            BY_QUANTO = stratified(2, u -> 2 * u - 1),
            BY_BEYOND = stratified(3, u -> new Interval(-2.5, 2.5).clamp(Normal.quantile(u)));

    /** The slope of one class's members in a design's price less its centre's. */
    private record Column(int firstMember, int design, int centre, double[] slopes) {}

    /** Where one underlying's own simulated vector is found among the designs. */
    private record Source(int own, int design, int centre) {}

    final BasketGrid grid;
    final List<Scenario> anchors = new ArrayList<>();
    final List<Scenario> designs = new ArrayList<>();
    private final Basket basket;
    private final Map<String, ClassScenarios> classes = new HashMap<>();

    /** For each value, its anchor. */
    private final int[] levels;

    private final List<Column> columns = new ArrayList<>();
    private final List<List<Source>> sources;

    /** @param copulas by class */
    public BasketEnsemble(
            Basket basket,
            BasketGrid grid,
            List<Marginal> marginals,
            Map<String, Copula> copulas,
            SimulationSettings.Method method) {
        super(marginals);
        this.basket = basket;
        this.grid = grid;
        levels = new int[members().size() + classNames().size()];
        sources =
                marginals.stream().<List<Source>>map(each -> new ArrayList<>()).toList();
        for (String name : classNames()) {
            ClassScenarios own = new ClassScenarios(
                    name,
                    basket,
                    grid,
                    marginals,
                    marginals.stream().map(each -> each.models().centre(name)).toList(),
                    requireNonNull(copulas.get(name)));
            classes.put(name, own);
            List<Model> fits = marginals.stream()
                    .map(each -> each.models().model(each.models().bestFit(name)))
                    .toList();
            int first = weighted.indexOf(name) * SIZE;
            if (first >= 0 && method == SimulationSettings.Method.BRUTE_FORCE) {
                IntStream.range(0, SIZE).forEach(j -> levels[first + j] = anchor(member(name, j)));
            } else if (first >= 0) {
                Arrays.fill(levels, first, first + SIZE, anchor(own.centre));
                design(name, own, first);
            }
            levels[bestFit(name)] = anchor(own.at(fits, ClassScenarios.Point.CENTRE));
        }
    }

    private static double[] stratified(long seed, DoubleUnaryOperator quantile) {
        int[] order = MathArrays.natural(SIZE);
        MathArrays.shuffle(order, new Well19937c(seed));
        return Arrays.stream(order)
                .mapToDouble(rank -> quantile.applyAsDouble((rank + 0.5) / SIZE))
                .toArray();
    }

    private int anchor(Scenario wanted) {
        Scenario home = wanted.home();
        Scenario scenario = wanted.models().equals(home.models())
                        && wanted.moves().equals(home.moves())
                        && Arrays.deepEquals(wanted.loadings(), home.loadings())
                ? home
                : wanted;
        if (!anchors.contains(scenario)) {
            anchors.add(scenario);
        }
        return anchors.indexOf(scenario);
    }

    private Scenario member(String name, int j) {
        return of(name).at(
                        marginals.stream()
                                .map(each -> each.models().model(requireNonNull(each.picks(name))[j]))
                                .toList(),
                        new ClassScenarios.Point(BY_CORRELATION[j], BY_QUANTO[j], BY_BEYOND[j]));
    }

    private void design(String name, ClassScenarios own, int first) {
        int centre = designs.size();
        designs.add(own.centre);
        for (int leg = 0; leg < marginals.size(); leg++) {
            Ensemble ensemble = marginals.get(leg).models();
            int[] picks = requireNonNull(marginals.get(leg).picks(name));
            List<Model> simulated = ensemble.simulatedModels();
            Map<Model, Integer> placed =
                    new IdentityHashMap<>(Map.of(own.centre.models().get(leg), centre));
            for (int s = 0; s < simulated.size(); s++) {
                double[] unit = new double[simulated.size()];
                unit[s] = 1;
                double[] ofMembers = ensemble.expand(unit);
                double[] slopes = Arrays.stream(picks)
                        .mapToDouble(pick -> ofMembers[pick])
                        .toArray();
                if (StatUtils.sumSq(slopes) > 0) {
                    if (placed.putIfAbsent(simulated.get(s), designs.size()) == null) {
                        designs.add(own.centre.with(leg, simulated.get(s)));
                    }
                    int design = requireNonNull(placed.get(simulated.get(s)));
                    columns.add(new Column(first, design, centre, slopes));
                    sources.get(leg).add(new Source(s, design, centre));
                }
            }
        }
        if (basket.hasQuantoRange()) {
            range(own, first, centre, QUANTOS, BY_QUANTO, place -> new ClassScenarios.Point(0, place, 0));
        }
        if (own.outlivesItsQuotes()) {
            range(own, first, centre, BEYOND, BY_BEYOND, place -> new ClassScenarios.Point(0, 0, place));
        }
        if (basket.hasCorrelationRange()) {
            range(own, first, centre, CORRELATIONS, BY_CORRELATION, place -> new ClassScenarios.Point(place, 0, 0));
        }
    }

    /** On each side of the centre, the value is the polynomial through it and these places. */
    private void range(
            ClassScenarios own,
            int first,
            int centre,
            double[] places,
            double[] draws,
            DoubleFunction<ClassScenarios.Point> point) {
        for (double place : places) {
            double[] side = Arrays.stream(places)
                    .filter(other -> other * place > 0 && other != place)
                    .toArray();
            columns.add(new Column(
                    first,
                    designs.size(),
                    centre,
                    Arrays.stream(draws)
                            .map(draw -> draw * place <= 0
                                    ? 0
                                    : Arrays.stream(side)
                                            .map(other -> (draw - other) / (place - other))
                                            .reduce(draw / place, (a, b) -> a * b))
                            .toArray()));
            designs.add(own.at(own.centre.models(), point.apply(place)));
        }
    }

    ClassScenarios of(String className) {
        return requireNonNull(classes.get(className));
    }

    /** The anchor of a class's best fit. */
    int anchorOf(String className) {
        return levels[bestFit(className)];
    }

    @Override
    public double[] expand(double[] simulated) {
        double[] values = new double[levels.length];
        Arrays.setAll(values, i -> simulated[levels[i]]);
        for (Column column : columns) {
            double change = simulated[anchors.size() + column.design()] - simulated[anchors.size() + column.centre()];
            double[] slopes = column.slopes();
            int first = column.firstMember();
            for (int j = change == 0 ? SIZE : 0; j < SIZE; j++) {
                values[first + j] += slopes[j] * change;
            }
        }
        return values;
    }

    @Override
    public List<double[]> misses(double[] simulated, List<double[]> errors) {
        return IntStream.range(0, marginals.size())
                .boxed()
                .flatMap(leg -> {
                    Marginal marginal = marginals.get(leg);
                    int size = marginal.models().simulatedModels().size();
                    UnaryOperator<double[]> own = joint -> {
                        double[] vector = new double[size];
                        sources.get(leg)
                                .forEach(source -> vector[source.own()] = joint[anchors.size() + source.design()]
                                        - joint[anchors.size() + source.centre()]);
                        return vector;
                    };
                    return marginal
                            .models()
                            .misses(
                                    own.apply(simulated),
                                    errors.stream().map(own).toList())
                            .stream()
                            .map(miss -> marginal.lift(this, miss));
                })
                .toList();
    }

    @Override
    public List<Marginal> marginals() {
        return marginals;
    }

    @Override
    public WeightedModels models() {
        return this;
    }

    @Override
    public double unit() {
        return 1;
    }

    @Override
    public double[] lift(JointSet target, double[] values) {
        return target.laidOut(
                (className, member) -> values[weighted.indexOf(className) * SIZE + member],
                className -> values[bestFit(className)]);
    }
}
