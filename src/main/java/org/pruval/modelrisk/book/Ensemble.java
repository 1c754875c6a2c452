package org.pruval.modelrisk.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.calibration.Benchmark;
import org.pruval.model.Model;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.Distribution;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.Simulation;

/**
 * A model set laid out for pricing. A vector of values holds the members, then each class's best fit. A simulated vector
 * holds the anchors, then the bystanders, then the designs:
 *
 * <ul>
 *   <li>anchors get many paths, and set the level of the members around them;
 *   <li>bystanders are best fits that carry no weight, priced for the record;
 *   <li>designs give the response surfaces.
 * </ul>
 */
public final class Ensemble {
    private record Patch(ResponseSurface surface, int firstMember, int firstDesign) {}

    final List<Model> models = new ArrayList<>();
    final List<String> classNames;
    final double[] evidence;
    final double[] plausible;
    final int[] classOf;
    final List<ModelSet.Member> members;
    final List<Alternative> alternatives;
    /** The class that weighs most by the evidence. */
    final String leadingClass;

    final List<Simulation.Entry> anchors = new ArrayList<>();
    final List<Simulation.Entry> bystanders = new ArrayList<>();
    final List<Simulation.Entry> designs = new ArrayList<>();

    private final List<Patch> patches = new ArrayList<>();
    /** For each value, the anchor or bystander that sets its level. */
    private final int[] levelOf;

    /** The slope of the mean by the evidence in each simulated price. */
    private final double[] meanSlopes;

    /** @param surfaces false makes every member its own anchor */
    public Ensemble(ModelSet set, Benchmark benchmark, boolean surfaces) {
        alternatives = set.alternatives();
        members =
                set.classes().stream().flatMap(ModelSet.WeightedClass::members).toList();
        classNames = set.classes().stream().map(ModelSet.WeightedClass::model).toList();
        leadingClass = Collections.max(set.classes(), Comparator.comparingDouble(ModelSet.WeightedClass::weight))
                .model();
        evidence = members.stream().mapToDouble(ModelSet.Member::evidence).toArray();
        plausible = members.stream().mapToDouble(ModelSet.Member::plausible).toArray();
        classOf = new int[members.size()];
        levelOf = new int[members.size() + classNames.size()];
        List<Simulation.Entry> bestFits = new ArrayList<>();
        for (ModelSet.WeightedClass weighted : set.classes()) {
            int first = models.size();
            ModelClass modelClass = Models.named(weighted.model());
            List<Simulation.Entry> centres = new ArrayList<>();
            weighted.clusters().forEach(cluster -> centres.add(add(modelClass, cluster, benchmark, surfaces)));
            Arrays.fill(classOf, first, models.size(), bestFits.size());
            bestFits.add(centres.get(0));
        }
        for (Simulation.Entry fit : bestFits) {
            int anchor = anchors.indexOf(fit);
            levelOf[models.size()] = anchor >= 0 ? anchor : anchors.size() + bystanders.size();
            models.add(fit.model());
            if (anchor < 0) {
                bystanders.add(fit);
            }
        }
        meanSlopes = meanSlopes(anchors.size() + bystanders.size() + designs.size());
    }

    /** Classes of one model each, all priced directly: a simulated vector is their prices. */
    public Ensemble(List<String> names, double[] evidence, double[] plausible) {
        this.evidence = evidence;
        this.plausible = plausible;
        classNames = names;
        alternatives = List.of();
        classOf = MathArrays.natural(names.size());
        levelOf =
                IntStream.range(0, 2 * names.size()).map(i -> i % names.size()).toArray();
        members = Arrays.stream(classOf)
                .mapToObj(i -> new ModelSet.Member(
                        new double[0],
                        evidence[i],
                        plausible[i],
                        plausible[i] > 0 ? 0 : Double.POSITIVE_INFINITY,
                        plausible[i] > 0))
                .toList();
        leadingClass = names.get(new ArrayRealVector(evidence).getMaxIndex());
        meanSlopes = meanSlopes(names.size());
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

    /** What a change of the simulated vector does to a class's best fit, or, without a class, to the mean by the evidence. */
    double effect(double[] change, @Nullable String className) {
        if (className != null) {
            return change[levelOf[bestFit(className)]];
        }
        double sum = 0;
        for (int i = 0; i < change.length; i++) {
            sum += meanSlopes[i] * change[i];
        }
        return sum;
    }

    private Simulation.Entry add(
            ModelClass modelClass, ModelSet.Cluster cluster, Benchmark benchmark, boolean surfaces) {
        double[] values = modelClass.values(cluster.fit().parameters());
        Model centre = modelClass.model(values);
        Simulation.Entry entry = new Simulation.Entry(centre, centre);
        if (cluster.members().isEmpty()) {
            return entry;
        }
        int first = models.size();
        anchors.add(entry);
        for (ModelSet.Member member : cluster.members()) {
            Model model = modelClass.model(member.values());
            if (!surfaces) {
                anchors.add(new Simulation.Entry(model, centre));
            }
            levelOf[models.size()] = anchors.size() - 1;
            models.add(model);
        }
        if (surfaces) {
            ResponseSurface surface = ResponseSurface.around(
                    values,
                    cluster.members().stream().map(ModelSet.Member::values).toList(),
                    cluster.members().stream()
                            .mapToDouble(member -> member.evidence() + member.plausible())
                            .toArray(),
                    point -> benchmark.prices(modelClass.model(point)));
            patches.add(new Patch(surface, first, designs.size()));
            designs.add(entry);
            Arrays.stream(surface.design())
                    .forEach(member -> designs.add(new Simulation.Entry(models.get(first + member), centre)));
        }
        return entry;
    }

    /** The place of a class's best fit in a vector of values; -1 if the class was not fitted. */
    int bestFit(String className) {
        int index = classNames.indexOf(className);
        return index < 0 ? -1 : evidence.length + index;
    }

    /** The place of the leading class's best fit in a simulated vector. */
    int leadingLevel() {
        return levelOf[bestFit(leadingClass)];
    }

    double[] weights(Weighting weighting) {
        return weighting == Weighting.PLAUSIBLE ? plausible : evidence;
    }

    /** From a simulated vector to a vector of values. Linear. */
    public double[] expand(double[] simulated) {
        double[] values = new double[levelOf.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = simulated[levelOf[i]];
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

    /** The worst surface's miss at its own design, beyond what noise of the size of {@code errors} explains. */
    double misfit(double[] simulated, List<double[]> errors) {
        double worst = 0;
        for (Patch patch : patches) {
            double noise = errors.stream()
                    .mapToDouble(error -> patch.surface().misfit(designOf(patch, error)))
                    .average()
                    .orElse(0);
            // Chi-squared with 3 degrees of freedom passes 6 times its mean once in two thousand.
            worst = Math.max(worst, patch.surface().misfit(designOf(patch, simulated)) - 6 * noise);
        }
        return Math.sqrt(worst);
    }

    private double[] designOf(Patch patch, double[] simulated) {
        int from = anchors.size() + bystanders.size() + patch.firstDesign();
        return Arrays.copyOfRange(simulated, from, from + patch.surface().design().length + 1);
    }
}
