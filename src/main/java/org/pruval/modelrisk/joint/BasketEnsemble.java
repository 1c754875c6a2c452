package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.market.Normal;
import org.pruval.model.Model;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.Panel;
import org.pruval.modelrisk.book.SimulatedModels;
import org.pruval.modelrisk.book.WeightedModels;
import org.pruval.notes.Basket;
import org.pruval.notes.BasketGrid;
import org.pruval.notes.Scenario;
import org.pruval.prudent.group.Group;

/**
 * A basket's joint set, laid out for pricing. A simulated vector holds the anchors, which set each class's level, and then the
 * designs, which give differences from them: each distinct member, and some places in each range. A member's value is its class's
 * level, plus its models' difference, plus those of its places in the ranges.
 */
public final class BasketEnsemble extends JointSet implements JointPart, SimulatedModels {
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

    final BasketGrid grid;
    final List<Scenario> anchors = new ArrayList<>();
    final List<Scenario> designs = new ArrayList<>();
    private final Basket basket;
    private final Map<String, ClassScenarios> classes = new HashMap<>();

    /** For each value, its anchor. */
    private final int[] levels;

    private final List<Column> columns = new ArrayList<>();
    private final BasketCopulas copulas;
    private final Map<Group, List<Integer>> groups = new LinkedHashMap<>();

    public BasketEnsemble(
            Basket basket,
            BasketGrid grid,
            List<Marginal> marginals,
            BasketCopulas copulas,
            SimulationSettings simulation) {
        super(marginals, distinctFor(simulation), copulas::fade);
        this.basket = basket;
        this.grid = grid;
        this.copulas = copulas;
        levels = new int[members().size() + classNames().size()];
        for (String name : classNames()) {
            ClassScenarios own = new ClassScenarios(
                    name,
                    basket,
                    grid,
                    marginals,
                    BasketCopulas.centre(marginals, name),
                    copulas.named(name).centre());
            classes.put(name, own);
            int[] before = {anchors.size(), designs.size()};
            List<Model> fits = marginals.stream()
                    .map(each ->
                            each.model(each.set.named(name).clusters().get(0).centre()))
                    .toList();
            levels[bestFit(name)] = anchor(own.at(fits, own.copula, ClassScenarios.Point.CENTRE));
            if (weighted.contains(name)) {
                addMembers(name, weighted.indexOf(name) * SIZE);
            }
            groups.put(
                    new Group(Panel.ANCHORS, name),
                    IntStream.range(before[0], anchors.size()).boxed().toList());
            if (designs.size() > before[1]) {
                groups.put(
                        new Group(Panel.DESIGNS, name),
                        IntStream.range(before[1], designs.size()).boxed().toList());
            }
        }
    }

    /** One with no weight takes the best fit's value. */
    private void addMembers(String name, int first) {
        Arrays.fill(levels, first, first + SIZE, anchorOf(name));
        int[] counted = IntStream.range(0, distinct)
                .filter(member -> copulas.fade(name, member) > 0)
                .toArray();
        if (distinct == SIZE) {
            Arrays.stream(counted)
                    .forEach(j -> levels[first + j] = anchor(
                            member(name, j, new ClassScenarios.Point(BY_CORRELATION[j], BY_QUANTO[j], BY_BEYOND[j]))));
        } else if (counted.length > 0) {
            Arrays.fill(levels, first, first + SIZE, anchor(of(name).centre));
            design(name, first, counted);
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
                        && wanted.ties().equals(home.ties())
                ? home
                : wanted;
        if (!anchors.contains(scenario)) {
            anchors.add(scenario);
        }
        return anchors.indexOf(scenario);
    }

    private Scenario member(String name, int member, ClassScenarios.Point point) {
        return of(name).at(
                        BasketCopulas.member(marginals, name, distinct, member),
                        copulas.named(name).members().get(member),
                        point);
    }

    private void design(String name, int first, int[] counted) {
        ClassScenarios own = of(name);
        int centre = designs.size();
        designs.add(own.centre);
        for (int member : counted) {
            Scenario scenario = member(name, member, ClassScenarios.Point.CENTRE);
            if (!designs.contains(scenario)) {
                designs.add(scenario);
            }
            columns.add(new Column(
                    first,
                    designs.indexOf(scenario),
                    centre,
                    IntStream.range(0, SIZE)
                            .mapToDouble(j -> j % distinct == member ? 1 : 0)
                            .toArray()));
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
            designs.add(own.at(point.apply(place)));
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
    public Set<Group> groups() {
        return groups.keySet();
    }

    @Override
    public List<Integer> places(Group group) {
        return requireNonNull(groups.get(group));
    }

    @Override
    public int start(Panel panel) {
        return panel == Panel.DESIGNS ? anchors.size() : 0;
    }

    @Override
    public int distinct() {
        return distinct;
    }

    @Override
    public double fade(String className, int member) {
        return copulas.fade(className, member);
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
                className -> {
                    int first = weighted.indexOf(className) * SIZE;
                    return member -> values[first + member];
                },
                className -> values[bestFit(className)]);
    }
}
