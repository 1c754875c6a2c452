package org.pruval.prudent.priced;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Assessment.Basis;
import org.pruval.prudent.Category;
import org.pruval.prudent.Part;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Scope;
import org.pruval.spool.Spool;

/** The assessments of the positions that the models priced: model risk, price uncertainty, close-out and concentration. */
public final class Assessments {
    private final List<Assessment> ofMarkets = new ArrayList<>();
    private final Map<String, Set<String>> marketsOf = new HashMap<>();
    private final Map<String, List<ValuedPosition>> byExposure = new TreeMap<>();
    private final Map<String, List<Measures>> parts = new HashMap<>();
    private final QuotedExposures quoted = new QuotedExposures();

    /**
     * @param market a fingerprint of what the prices came from
     * @param legs the notes that are on it, among other underlyings or alone
     * @param assessor null assesses model risk alone
     */
    public void add(
            String underlying,
            String market,
            List<ValuedPosition> positions,
            List<ValuedPosition> legs,
            @Nullable InputAssessor assessor,
            Problems problems) {
        for (ValuedPosition priced : positions) {
            marketsOf
                    .computeIfAbsent(priced.kind().exposure(), id -> new TreeSet<>())
                    .add(market);
            byExposure
                    .computeIfAbsent(priced.kind().exposure(), id -> new Spool<>())
                    .add(priced);
        }
        if (assessor != null) {
            List<ValuedPosition> exposed = Views.joined(positions, legs);
            assessor.assess(exposed, problems).forEach(line -> ofMarkets.add(line.inMarket(market)));
            quoted.add(underlying, exposed, assessor);
        }
    }

    /** @param exposures the parts of each, netted */
    public void net(Map<String, List<Measures>> exposures) {
        parts.putAll(exposures);
    }

    /** @param overlaps what model risk has counted of a line of price uncertainty, by its key */
    record Assessed(List<Assessment> lines, Map<String, Double> overlaps) {}

    Assessed all(Weighting weighting) {
        List<Assessment> risks = byExposure.keySet().stream()
                .map(id -> modelRisk(id, new Netting(parts.getOrDefault(id, List.of())), weighting))
                .toList();
        Assessed ofQuotes = quoted.reconcile(risks, byExposure);
        return new Assessed(
                Stream.of(ofMarkets, risks, ofQuotes.lines())
                        .flatMap(List::stream)
                        .toList(),
                ofQuotes.overlaps());
    }

    /** The reserves of the positions file, each for its exposure's model risk. */
    List<Reserve> modelReserves() {
        return byExposure.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .map(ValuedPosition::booking)
                        .filter(booking -> booking.modelReserve() != 0)
                        .map(booking -> new Reserve(
                                new Part(
                                        entry.getKey(),
                                        booking.part().file(),
                                        booking.part().row(),
                                        1,
                                        ""),
                                Category.MODEL_RISK,
                                booking.scope(),
                                booking.modelReserve())))
                .toList();
    }

    private Assessment modelRisk(String id, Netting netting, Weighting weighting) {
        record Member(Part part, Scope scope) {}
        Set<String> models = new TreeSet<>();
        Set<String> products = new TreeSet<>();
        List<Member> members = Spool.sorted(
                requireNonNull(byExposure.get(id)).stream().map(priced -> {
                    models.add(priced.outcome().model());
                    products.add(priced.kind().product());
                    return new Member(
                            priced.booking().part().weighing(priced.outcome().absoluteDeviation()),
                            priced.booking().scope());
                }),
                Comparator.comparing(member -> member.part().id()));
        double fair = netting.sum(part -> part.values().fairValue());
        double prudent = netting.sum(part -> part.values().under(weighting).prudentValue());
        return new Assessment(
                id,
                Category.MODEL_RISK,
                members.get(0).scope(),
                Basis.MODELS,
                Names.of(weighting) + " weighting",
                fair - prudent,
                netting.sum(part -> part.values().under(weighting).expectedValue()) - prudent,
                netting.sum(Measures::upsideValue) - fair,
                String.join(", ", requireNonNull(marketsOf.get(id))),
                Views.mapped(members, Member::part),
                new Assessment.Detail(
                        String.join(", ", models), String.join(", ", products), null, null, null, null, null));
    }
}
