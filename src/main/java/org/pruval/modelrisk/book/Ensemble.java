package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.calibration.Benchmark;
import org.pruval.market.Market;
import org.pruval.model.Model;
import org.pruval.model.ModelState;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.modelrisk.weighting.ModelSet.Member;
import org.pruval.pricing.Simulation;
import org.pruval.prudent.group.Group;

/**
 * A model set laid out for pricing. A simulated vector holds the panels in their order.
 */
public final class Ensemble implements SimulatedModels {

    /** Where a model is simulated. */
    record Place(Panel panel, int index) {}

    /** The members around one fit, from {@code firstMember} on, and the design that gives their differences from it. */
    record Patch(ResponseSurface surface, int firstMember, int members, Place design) {}

    /** One for each value. */
    final List<Model> models = new ArrayList<>();

    final List<Member> members = new ArrayList<>();
    final List<String> classNames;
    final double[] evidence;
    final double[] plausible;
    final List<Alternative> alternatives;

    /** The class that weighs most by the evidence. */
    final String leadingClass;

    private final Map<Panel, List<Simulation.Entry>> panels = new EnumMap<>(Panel.class);
    /** The places of each group in its panel. */
    private final Map<Group, List<Integer>> groups = new LinkedHashMap<>();

    private final List<Patch> patches = new ArrayList<>();

    /** For each value, the anchor or bystander that sets its level. */
    private final List<Place> levels = new ArrayList<>();

    /** The same in a simulated vector, for speed. */
    private final int[] levelIndices;

    /** The slope of the mean by the evidence in each simulated price. */
    private final double[] meanSlopes;

    /** @param surfaces false makes every member its own anchor */
    Ensemble(ModelSet set, Benchmark benchmark, boolean surfaces) {
        List<ModelSet.Member> weighted =
                set.classes().stream().flatMap(ModelSet.WeightedClass::members).toList();
        alternatives = set.alternatives();
        classNames = set.classes().stream().map(ModelSet.WeightedClass::model).toList();
        leadingClass = Collections.max(set.classes(), Comparator.comparingDouble(ModelSet.WeightedClass::weight))
                .model();
        evidence = weighted.stream().mapToDouble(ModelSet.Member::evidence).toArray();
        plausible = weighted.stream().mapToDouble(ModelSet.Member::plausible).toArray();
        List<Simulation.Entry> bestFits = new ArrayList<>();
        for (ModelSet.WeightedClass each : set.classes()) {
            List<Simulation.Entry> centres = new ArrayList<>();
            each.clusters().forEach(cluster -> centres.add(add(each.model(), cluster, benchmark, surfaces)));
            bestFits.add(centres.get(0));
        }
        for (int c = 0; c < bestFits.size(); c++) {
            Simulation.Entry fit = bestFits.get(c);
            int anchor = panel(Panel.ANCHORS).indexOf(fit);
            levels.add(
                    anchor >= 0 ? new Place(Panel.ANCHORS, anchor) : enter(Panel.BYSTANDERS, classNames.get(c), fit));
            models.add(fit.model());
        }
        levelIndices = levels.stream().mapToInt(this::indexOf).toArray();
        meanSlopes = meanSlopes(simulatedCount());
    }

    public static Ensemble of(ModelSet set, Market market, SimulationSettings simulation) {
        return new Ensemble(
                set,
                new Benchmark(market.benchmark(), market.curve()),
                simulation.method() == SimulationSettings.Method.RESPONSE_SURFACE);
    }

    /** Returns the fit of the cluster. */
    private Simulation.Entry add(String className, ModelSet.Cluster cluster, Benchmark benchmark, boolean surfaces) {
        Model fit = cluster.centre().model();
        if (cluster.members().isEmpty()) {
            return new Simulation.Entry(fit, fit);
        }
        ModelState pivot = cluster.centre().pivot();
        Model centre = pivot.equals(cluster.centre()) ? fit : pivot.model();
        Simulation.Entry entry = new Simulation.Entry(centre, centre);
        int first = models.size();
        // A model keeps what it has solved, so each state's is made once.
        IdentityHashMap<ModelState, Model> built = new IdentityHashMap<>();
        built.put(pivot, centre);
        Place anchor = enter(Panel.ANCHORS, className, entry);
        for (ModelSet.Member member : cluster.members()) {
            Model model = member.state().model();
            built.put(member.state(), model);
            levels.add(surfaces ? anchor : enter(Panel.ANCHORS, className, new Simulation.Entry(model, centre)));
            models.add(model);
            members.add(new Member(className, member.distance(), member.inside()));
        }
        if (surfaces) {
            ResponseSurface surface = ResponseSurface.around(
                    pivot,
                    cluster.members().stream().map(ModelSet.Member::state).toList(),
                    cluster.members().stream()
                            .mapToDouble(member -> member.evidence() + member.plausible())
                            .toArray(),
                    state -> benchmark.prices(requireNonNull(built.get(state))));
            patches.add(new Patch(surface, first, cluster.members().size(), enter(Panel.DESIGNS, className, entry)));
            Arrays.stream(surface.design())
                    .forEach(member ->
                            enter(Panel.DESIGNS, className, new Simulation.Entry(models.get(first + member), centre)));
        }
        return new Simulation.Entry(fit, fit);
    }

    @Override
    public Set<Group> groups() {
        return groups.keySet();
    }

    @Override
    public List<Integer> places(Group group) {
        return requireNonNull(groups.get(group));
    }

    private Place enter(Panel panel, String className, Simulation.Entry entry) {
        groups.computeIfAbsent(new Group(panel, className), key -> new ArrayList<>())
                .add(panel(panel).size());
        panels.computeIfAbsent(panel, key -> new ArrayList<>()).add(entry);
        return new Place(panel, panel(panel).size() - 1);
    }

    List<Patch> patches() {
        return patches;
    }

    List<Simulation.Entry> panel(Panel panel) {
        return panels.getOrDefault(panel, List.of());
    }

    /** In the order of a simulated vector. */
    List<Model> simulatedModels() {
        return Stream.of(Panel.ANCHORS, Panel.BYSTANDERS, Panel.DESIGNS)
                .flatMap(panel -> panel(panel).stream())
                .map(Simulation.Entry::model)
                .toList();
    }

    int simulatedCount() {
        return panels.values().stream().mapToInt(List::size).sum();
    }

    /** In a simulated vector. */
    int indexOf(Place place) {
        return start(place.panel()) + place.index();
    }

    @Override
    public int start(Panel panel) {
        return switch (panel) {
            case ANCHORS -> 0;
            case BYSTANDERS -> panel(Panel.ANCHORS).size();
            case DESIGNS ->
                panel(Panel.ANCHORS).size() + panel(Panel.BYSTANDERS).size();
        };
    }

    private double[] meanSlopes(int size) {
        return IntStream.range(0, size)
                .mapToDouble(i -> {
                    double[] unit = new double[size];
                    unit[i] = 1;
                    return Distribution.mean(expand(unit), evidence);
                })
                .toArray();
    }

    @Override
    public double effect(double[] change, @Nullable String className) {
        if (className != null) {
            return change[levelIndices[bestFit(className)]];
        }
        double sum = 0;
        for (int i = 0; i < change.length; i++) {
            sum += meanSlopes[i] * change[i];
        }
        return sum;
    }

    /** Of the leading class's best fit. */
    Place leadingPlace() {
        return levels.get(bestFit(leadingClass));
    }

    @Override
    public List<Member> members() {
        return members;
    }

    @Override
    public List<String> classNames() {
        return classNames;
    }

    @Override
    public double[] evidence() {
        return evidence;
    }

    @Override
    public double[] plausible() {
        return plausible;
    }

    @Override
    public List<Alternative> alternatives() {
        return alternatives;
    }

    @Override
    public String leadingClass() {
        return leadingClass;
    }

    @Override
    public double[] expand(double[] simulated) {
        double[] values = new double[levelIndices.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = simulated[levelIndices[i]];
        }
        for (Patch patch : patches) {
            double[] design = designOf(patch, simulated);
            if (StatUtils.sumSq(design) > 0) {
                double[] differences = patch.surface().differences(design);
                for (int i = 0; i < differences.length; i++) {
                    values[patch.firstMember() + i] += differences[i];
                }
            }
        }
        return values;
    }

    @Override
    public List<double[]> misses(double[] simulated, List<double[]> errors) {
        List<double[]> misses = new ArrayList<>();
        for (Patch patch : patches) {
            double noise = errors.stream()
                    .mapToDouble(error -> patch.surface().misfit(designOf(patch, error)))
                    .average()
                    .orElse(0);
            // Chi-squared with 3 degrees of freedom passes 6 times its mean once in two thousand.
            double excess = patch.surface().misfit(designOf(patch, simulated)) - 6 * noise;
            if (excess > 0) {
                double[] miss = new double[models.size()];
                Arrays.fill(miss, patch.firstMember(), patch.firstMember() + patch.members(), Math.sqrt(excess));
                misses.add(miss);
            }
        }
        return misses;
    }

    private double[] designOf(Patch patch, double[] simulated) {
        int from = indexOf(patch.design());
        return Arrays.copyOfRange(simulated, from, from + patch.surface().design().length + 1);
    }
}
