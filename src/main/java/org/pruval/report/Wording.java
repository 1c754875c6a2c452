package org.pruval.report;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.product.Monitoring;
import org.pruval.product.Position;
import org.pruval.result.Result;

/** Phrases that every form of the report shares. */
public final class Wording {
    static final String TITLE = "Prudent valuation: model risk";
    static final String SCOPE = "This covers model risk (Article 11) only. The other AVA categories were not assessed.";

    private Wording() {}

    public static String status(Result result) {
        Result.Totals totals = result.totals();
        return result.status() == Result.Status.COMPLETE
                ? "complete. " + Text.count(totals.positions(), "position") + " valued, in "
                        + Text.count(result.exposures().size(), "exposure") + "."
                : Text.format(
                        "INCOMPLETE. %,d of %s could not be valued, and the totals leave them out.",
                        totals.unvalued(), Text.count(totals.positions(), "position"));
    }

    public static String aggregation(Result result) {
        return "Method " + result.aggregation().method() + ", aggregation factor "
                + Text.number(100 * result.aggregation().factor()) + "%";
    }

    static String heading(Result result) {
        Result.Institution institution = result.institution();
        return Stream.of(
                        institution.name(),
                        institution.lei() == null ? null : "LEI " + institution.lei(),
                        "Valuation date " + result.valuationDate())
                .filter(Objects::nonNull)
                .collect(Collectors.joining("  ·  "));
    }

    static String confidence(Result result) {
        return Text.number(100 * result.settings().modelRisk().confidence()) + "%";
    }

    static String units(Result result) {
        return "In " + result.currency() + "; liabilities are negative.";
    }

    static String otherTerms(Position terms) {
        Map<String, @Nullable Object> parts = new LinkedHashMap<>();
        parts.put("payout", terms.payout());
        parts.put(terms.barrierType() == null ? "barrier" : Names.of(terms.barrierType()), terms.barrier());
        parts.put(
                "monitoring",
                terms.barrier() == null ? null : requireNonNullElse(terms.monitoring(), Monitoring.DAILY));
        parts.put("rebate", terms.rebate());
        parts.put("knocked", terms.knocked());
        parts.put("fixings", terms.fixings());
        parts.put("from", terms.averageStart());
        parts.put("past fixings", terms.pastFixings());
        parts.put("past average", terms.pastAverage());
        parts.put("booked at", terms.fairValue());
        parts.put("booked in", terms.bookingModel());
        return parts.entrySet().stream()
                .filter(part -> part.getValue() != null)
                .map(part -> part.getKey() + " " + Format.FREE.text(part.getValue()))
                .collect(Collectors.joining(", "));
    }
}
