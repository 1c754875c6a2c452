package org.pruval.modelrisk.book;

import java.util.List;
import java.util.Set;

/** Weighted models whose simulated vector comes in groups, each with its own number of paths. */
public interface SimulatedModels extends WeightedModels {
    /** One class's models in one panel. */
    record Group(Panel panel, String className) {}

    Set<Group> groups();

    /** In its panel. */
    List<Integer> places(Group group);

    /** Where a panel starts in a simulated vector. */
    int start(Panel panel);

    /** A simulated vector with all but this group's part set to zero. */
    default double[] only(Group group, double[] simulated) {
        double[] part = new double[simulated.length];
        int start = start(group.panel());
        places(group).forEach(place -> part[start + place] = simulated[start + place]);
        return part;
    }
}
