package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Interval;
import org.pruval.market.Normal;
import org.pruval.model.Model;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weighting;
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

    /** The slope of some members, so many apart, in a design's price less its centre's. */
    private record Column(int firstMember, int apart, int design, int centre, double[] slopes) {}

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
            levels[bestFit(name)] = entered(anchors, own.at(fits, own.copula, ClassScenarios.Point.CENTRE));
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
                    .forEach(j -> levels[first + j] = entered(
                            anchors,
                            member(name, j, new ClassScenarios.Point(BY_CORRELATION[j], BY_QUANTO[j], BY_BEYOND[j]))));
        } else if (counted.length > 0) {
            Arrays.fill(levels, first, first + SIZE, entered(anchors, of(name).centre));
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

    /** Its place in a panel, which holds each scenario once. */
    private static int entered(List<Scenario> panel, Scenario wanted) {
        Scenario home = wanted.home();
        Scenario scenario = wanted.models().equals(home.models())
                        && wanted.moves().equals(home.moves())
                        && wanted.ties().equals(home.ties())
                ? home
                : wanted;
        if (!panel.contains(scenario)) {
            panel.add(scenario);
        }
        return panel.indexOf(scenario);
    }

    private Scenario member(String name, int member, ClassScenarios.Point point) {
        return of(name).at(
                        BasketCopulas.member(marginals, name, distinct, member),
                        copulas.named(name).members().get(member),
                        point);
    }

    private void design(String name, int first, int[] counted) {
        ClassScenarios own = of(name);
        int centre = entered(designs, own.centre);
        for (int member : counted) {
            int design = entered(designs, member(name, member, ClassScenarios.Point.CENTRE));
            columns.add(new Column(
                    first + member, distinct, design, centre, new ArrayRealVector(SIZE / distinct, 1.0).toArray()));
        }
        // A centre that cannot reach the correlations would not move with them, so the ranges then start from a member
        // that can.
        int best = Arrays.stream(counted)
                .boxed()
                .max(Comparator.comparingDouble(member -> copulas.fade(name, member)))
                .orElseThrow();
        Function<ClassScenarios.Point, Scenario> at = reach(name) < copulas.fade(name, best) && copulas.faded()
                ? point -> member(name, best, point)
                : own::at;
        int from = entered(designs, at.apply(ClassScenarios.Point.CENTRE));
        if (basket.hasQuantoRange()) {
            range(first, from, QUANTOS, BY_QUANTO, place -> at.apply(new ClassScenarios.Point(0, place, 0)));
        }
        if (own.outlivesItsQuotes()) {
            range(first, from, BEYOND, BY_BEYOND, place -> at.apply(new ClassScenarios.Point(0, 0, place)));
        }
        if (basket.hasCorrelationRange()) {
            range(first, from, CORRELATIONS, BY_CORRELATION, place -> at.apply(new ClassScenarios.Point(place, 0, 0)));
        }
    }

    /** On each side of the centre, the value is the polynomial through it and these places. */
    private void range(int first, int centre, double[] places, double[] draws, DoubleFunction<Scenario> scenario) {
        for (double place : places) {
            double[] side = Arrays.stream(places)
                    .filter(other -> other * place > 0 && other != place)
                    .toArray();
            columns.add(new Column(
                    first,
                    1,
                    designs.size(),
                    centre,
                    Arrays.stream(draws)
                            .map(draw -> draw * place <= 0
                                    ? 0
                                    : Arrays.stream(side)
                                            .map(other -> (draw - other) / (place - other))
                                            .reduce(draw / place, (a, b) -> a * b))
                            .toArray()));
            designs.add(scenario.apply(place));
        }
    }

    private double reach(String className) {
        return of(className).copula.fade(basket.correlationsAt(0));
    }

    /** That of the sensitivities: the heaviest class, among those whose centre reaches the correlations. */
    String typicalClass() {
        return Collections.max(
                weighted,
                Comparator.comparing((String name) -> reach(name) == 1 && weightOf(name, Weighting.PLAUSIBLE) > 0)
                        .thenComparingDouble(name -> weightOf(name, Weighting.EVIDENCE))
                        .thenComparingDouble(name -> weightOf(name, Weighting.PLAUSIBLE)));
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
        for (int i = 0; i < values.length; i++) {
            values[i] = simulated[levels[i]];
        }
        for (Column column : columns) {
            double change = simulated[anchors.size() + column.design()] - simulated[anchors.size() + column.centre()];
            double[] slopes = column.slopes();
            int first = column.firstMember();
            for (int j = 0; change != 0 && j < slopes.length; j++) {
                values[first + j * column.apart()] += slopes[j] * change;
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
