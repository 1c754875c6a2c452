package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.Sampler;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.product.Position;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.ledger.Ledger;

/** Warnings on figures that were computed, but may mislead. */
final class Warnings {
    private Warnings() {}

    static void ofError(Netting netting, Problems here) {
        if (netting.missesErrorTarget()) {
            here.warning(
                    "error-target",
                    Text.format(
                            "the AVA's standard error, %,.2f, is above its target of %,.2f. Set a higher simulation.paths, or simulation.method: brute-force.",
                            netting.sum(Measures::standardError), netting.sum(Measures::errorTarget)));
        }
    }

    /** A booked value per unit, or in another currency, would pass for a huge AVA or for none. */
    static void ofBooking(Position position, Measures measures, Problems here) {
        double modelled = measures.values().under(Weighting.EVIDENCE).expectedValue();
        double range = measures.histogram().high() - measures.histogram().low();
        if (position.fairValue() != null
                && Math.abs(position.fairValue() - modelled) > 0.25 * Math.abs(modelled) + range) {
            here.warning(
                    "fair-value-gap",
                    Text.format(
                            "fair_value is %,.2f, but the models give about %,.2f. Check that it is signed and for the whole position.",
                            position.fairValue(), modelled));
        }
    }

    /** See the coverage table of docs/measurements.md. */
    static void ofCoverage(RunFile run, Problems problems) {
        if (run.modelRisk().sampler() == Sampler.BOX) {
            problems.warning(
                    "under-coverage",
                    "the box sampler is known to under-cover: in simulated markets the true value fell below the prudent value far more often than the confidence level allows. Use sampler: ellipsoid.");
        }
        if (run.modelRisk().weighting() != Weighting.PRUDENT) {
            problems.warning(
                    "under-coverage",
                    "the " + Names.of(run.modelRisk().weighting())
                            + " weighting alone is known to under-cover in simulated markets. Use weighting: prudent.");
        }
    }

    static void ofThreshold(RunFile run, Ledger.Threshold threshold, Problems problems) {
        if (threshold.approach() != run.regulation().approach()) {
            problems.warning(
                    "threshold",
                    Text.format(
                            "the simplified approach is not allowed, so the core approach is used: %s.",
                            run.regulation().groupAboveThreshold()
                                    ? "the group is above the threshold"
                                    : Text.format(
                                            "fair values of %,.0f are not below the threshold of %,.0f",
                                            threshold.base(), requireNonNull(threshold.limit()))));
        }
    }

    static void ofReserves(List<Reserve> reserves, Predicate<Reserve> hasLine, Problems problems) {
        reserves.stream()
                .filter(reserve -> reserve.category() != null && !hasLine.test(reserve))
                .forEach(reserve -> problems.at(
                                reserve.part().file(), reserve.part().row())
                        .warning(
                                "no-offset",
                                "there is no AVA '" + reserve.key()
                                        + "', so this reserve is reported but offsets nothing."));
    }

    /** @param fallsBack it has the figures that Article 7 needs */
    static void ofUnvalued(String reason, boolean fallsBack, Problems here) {
        if (fallsBack) {
            here.warning("fall-back", "it goes to the fall-back of Article 7, because " + reason + ".");
        } else {
            here.error("unvalued", "not valued, because " + reason + ". It is missing from the totals.");
        }
    }
}
