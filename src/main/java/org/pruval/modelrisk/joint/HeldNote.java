package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pruval.base.Views;
import org.pruval.modelrisk.book.Panel;
import org.pruval.modelrisk.book.SimulatedModels;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.notes.NoteEstimate;
import org.pruval.pricing.Estimate;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;

/** The positions of one slice in one note, and its simulations so far. */
final class HeldNote {
    final Autocallable note;

    /** Each counted in units of its notional. */
    final List<Position> positions = new ArrayList<>();

    /** None if its payments are fixed. */
    final Map<Panel, NoteEstimate> estimates = new EnumMap<>(Panel.class);

    /** The groups whose paths are to be doubled next. */
    final Set<SimulatedModels.Group> wanted = new LinkedHashSet<>();

    /** Of a note whose payments are fixed. */
    double exact;

    HeldNote(Autocallable note) {
        this.note = note;
    }

    NoteEstimate estimate(Panel panel) {
        return requireNonNull(estimates.get(panel));
    }

    int paths(BasketEnsemble ensemble, SimulatedModels.Group group) {
        return estimate(group.panel()).paths(ensemble.places(group).get(0));
    }

    /** Over a panel of so many scenarios. */
    int mostPaths(Panel panel, int scenarios) {
        return estimates.isEmpty()
                ? 0
                : IntStream.range(0, scenarios)
                        .map(estimate(panel)::paths)
                        .max()
                        .orElse(0);
    }

    /** Each is made when it is asked for: one holds a hundred vectors of errors. */
    List<Valuation> valuations(BasketEnsemble ensemble) {
        if (estimates.isEmpty()) {
            double[] prices = ensemble.laidOut(name -> member -> exact, name -> exact);
            return Views.mapped(
                    positions, position -> Valuation.of(position, prices, new double[0], List.of(), ensemble));
        }
        double[] simulated = new double[ensemble.anchors.size() + ensemble.designs.size()];
        double[][] errors = new double[(ensemble.designs.isEmpty() ? 1 : 2) * Estimate.BATCHES][simulated.length];
        for (int index = 0; index < simulated.length; index++) {
            Panel panel = index < ensemble.anchors.size() ? Panel.ANCHORS : Panel.DESIGNS;
            simulated[index] = estimate(panel).price(index - ensemble.start(panel));
            double[] byBatch = estimate(panel).errors(index - ensemble.start(panel));
            for (int batch = 0; batch < byBatch.length; batch++) {
                errors[(panel == Panel.DESIGNS ? Estimate.BATCHES : 0) + batch][index] = byBatch[batch];
            }
        }
        double[] prices = ensemble.expand(simulated);
        return Views.mapped(
                positions, position -> Valuation.of(position, prices, simulated, List.of(errors), ensemble));
    }
}
