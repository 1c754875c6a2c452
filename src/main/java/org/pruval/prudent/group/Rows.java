package org.pruval.prudent.group;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Part;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Rules;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.accounts.Matching;
import org.pruval.prudent.uncertainty.BankSensitivities;
import org.pruval.prudent.uncertainty.InputData;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Spool;

/**
 * All that the files hold, of every entity. Matches, reductions and completeness are tested again within each return.
 *
 * @param inputs those that a sensitivity names
 */
public record Rows(
        List<Completeness.Held> positions,
        List<Matching.Side> claims,
        List<Assessment> adjustments,
        List<Assessment> misMarks,
        List<Reserve> reserves,
        BankSensitivities sensitivities,
        List<Completeness.Cover> covers,
        Set<String> inputs,

        InputData data,
        Rules.Rates rates) {
    /** @param entity null for the consolidation, or for a single institution */
    public Books within(@Nullable String entity, Problems problems) {
        List<Assessment> given = of(entity, adjustments, line -> line.parts().get(0));
        BankSensitivities.Reduced reduced = sensitivities
                .within(entity)
                .reduce(data, given.stream().map(Assessment::key).collect(Collectors.toSet()), rates, problems);
        Set<String> denied =
                Matching.denied(of(entity, claims, side -> side.booking().part()), problems);
        List<Completeness.Held> held = Views.mapped(
                of(entity, positions, each -> each.booking().part()),
                each -> denied.contains(each.position().id()) ? each.unmatched() : each);
        Collection<Assessment> added = given.stream()
                .collect(Collectors.toMap(
                        Assessment::key,
                        line -> standingIn(line, reduced.exposures()),
                        Assessment::plus,
                        LinkedHashMap::new))
                .values();
        return new Books(
                Stream.concat(
                                added.stream(),
                                of(entity, misMarks, line -> line.parts().get(0)).stream())
                        .toList(),
                reduced.exposures(),
                of(entity, reserves, Reserve::part),
                reduced.varianceTests(),
                denied.stream().sorted().toList(),
                Completeness.gaps(
                        held,
                        Views.joined(
                                of(entity, covers, Completeness.Cover::part),
                                Completeness.Cover.ofAdjustments(given, inputs))));
    }

    private static <T> List<T> of(@Nullable String entity, List<T> rows, Function<T, Part> part) {
        return Views.where(rows, row -> part.apply(row).owner().within(entity));
    }

    /** An adjustment that stands in for an input assesses the rows that are sensitive to it, and is borne by them. */
    private Assessment standingIn(Assessment line, List<Exposure> exposures) {
        Part own = line.parts().get(0);
        if (!Completeness.NEEDED.contains(line.category()) || !inputs.contains(line.id())) {
            return line;
        }
        List<Part> rows = exposures.stream()
                .filter(row -> row.input().equals(line.id()))
                .map(Exposure::part)
                .collect(Spool.collector());
        return line.withParts(Views.joined(
                List.of(own.of(own.owner().named(null)).weighing(rows.isEmpty() ? 1 : 0)),
                Views.mapped(rows, part -> part.weighing(Math.abs(part.weight())))));
    }
}
