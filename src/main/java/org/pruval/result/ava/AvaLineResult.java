package org.pruval.result.ava;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import org.pruval.base.Views;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.ledger.Attribution;
import org.pruval.prudent.ledger.AvaLine;

/** One line of the total AVA: an assessment after reserves, the CET1 share and aggregation. */
public record AvaLineResult(
        @JsonSetter(nulls = Nulls.FAIL) AssessmentResult exposure,
        double reserve,
        double overlap,
        int method,
        double ava,
        double aggregated,
        double operationalRisk,
        double upside) {
    public static AvaLineResult of(AvaLine source) {
        return new AvaLineResult(
                AssessmentResult.of(source.exposure()),
                source.reserve(),
                source.overlap(),
                source.method(),
                source.ava(),
                source.aggregated(),
                source.operationalRisk(),
                source.upside());
    }

    /** What it adds to the total AVA. */
    public double total() {
        return aggregated + operationalRisk;
    }

    public Category category() {
        return exposure.category();
    }

    /** As a later run's movement starts from it. */
    public Attribution.Line attributed() {
        return new Attribution.Line(
                exposure.key(),
                total(),
                reserve,
                overlap,
                exposure.market(),
                Views.mapped(
                        exposure.parts(),
                        part -> new Part(part.id(), part.file(), part.row(), part.weight(), part.terms())));
    }
}
