package org.pruval.modelrisk.joint;

import java.util.ArrayList;
import java.util.List;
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

    /** The anchors', then the designs'; none if its payments are fixed. */
    final List<NoteEstimate> estimates = new ArrayList<>();

    /** By panel: the doublings of its paths that it is to have. */
    final int[] wanted = new int[2];

    /** Of a note whose payments are fixed. */
    double exact;

    HeldNote(Autocallable note) {
        this.note = note;
    }

    List<Valuation> valuations(BasketEnsemble ensemble) {
        int[] sizes = {ensemble.anchors.size(), ensemble.designs.size()};
        double[] simulated = new double[estimates.isEmpty() ? 0 : sizes[0] + sizes[1]];
        double[][] errors =
                new double[estimates.isEmpty() ? 0 : (sizes[1] == 0 ? 1 : 2) * Estimate.BATCHES][simulated.length];
        for (int panel = 0; panel < estimates.size(); panel++) {
            for (int scenario = 0; scenario < sizes[panel]; scenario++) {
                int index = panel * sizes[0] + scenario;
                simulated[index] = estimates.get(panel).price(scenario);
                double[] byBatch = estimates.get(panel).errors(scenario);
                for (int batch = 0; batch < byBatch.length; batch++) {
                    errors[panel * Estimate.BATCHES + batch][index] = byBatch[batch];
                }
            }
        }
        double[] prices = estimates.isEmpty()
                ? ensemble.laidOut((name, member) -> exact, name -> exact)
                : ensemble.expand(simulated);
        return positions.stream()
                .map(position -> Valuation.of(position, prices, simulated, List.of(errors), ensemble))
                .toList();
    }
}
