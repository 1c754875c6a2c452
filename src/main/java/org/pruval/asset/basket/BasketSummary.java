package org.pruval.asset.basket;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.Schedule;
import org.pruval.input.note.TermSheets;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.joint.BasketCopulas;
import org.pruval.modelrisk.joint.BasketPrices;
import org.pruval.modelrisk.joint.JointSet;
import org.pruval.notes.Basket;
import org.pruval.notes.Leg;
import org.pruval.pricing.Greeks;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.NoteHolding;
import org.pruval.result.BasketResult;
import org.pruval.spool.Spool;

/** A basket's part of the result. */
record BasketSummary(
        BasketSteps.Basis basis, Map<String, Autocallable> notes, BasketCopulas copulas, Problems problems) {
    /** A class that keeps less of its weight than this is reported. */
    private static final double LEAST_KEPT = 0.5;

    record Priced(PricedBook.BasketGreeks greeks, BasketPrices.Profile profile) {}

    /** @param set null if no note could be valued */
    BasketResult of(@Nullable JointSet set, List<Position> positions, Map<String, Priced> priced) {
        Basket basket = basis.basket();
        double[] values = basket.correlationsAt(0);
        List<BasketResult.JointClass> classes = set == null
                ? List.of()
                : set.classNames().stream()
                        .map(name -> {
                            BasketCopulas.OfClass own = copulas.named(name);
                            return new BasketResult.JointClass(
                                    name,
                                    set.weightOf(name, Weighting.EVIDENCE),
                                    set.weightOf(name, Weighting.PLAUSIBLE),
                                    own.fades().length == 0 ? null : StatUtils.mean(own.fades()),
                                    own.centre().drivers(values),
                                    own.centre().reached(values));
                        })
                        .toList();
        warn(classes.stream()
                .filter(each -> each.kept() != null && each.kept() < LEAST_KEPT)
                .map(BasketResult.JointClass::model)
                .toList());
        return new BasketResult(
                basket.names(),
                basket.currency(),
                basket.correlations().stream()
                        .map(each -> new BasketResult.Correlation(
                                List.of(each.first(), each.second()),
                                each.value(),
                                each.low(),
                                each.high(),
                                each.origin(),
                                each.windows().stream()
                                        .map(window -> new BasketResult.Window(window.years(), window.correlation()))
                                        .toList()))
                        .toList(),
                basket.quantos().stream()
                        .map(each -> new BasketResult.Quanto(
                                each.underlying(), each.fxVolatility(), each.correlation(), each.low(), each.high()))
                        .toList(),
                classes,
                positions.stream()
                        .flatMap(position -> Stream.ofNullable(priced.get(position.id()))
                                .map(own -> note(position, own.greeks, own.profile)))
                        .collect(Spool.collector()));
    }

    private void warn(List<String> classes) {
        if (!classes.isEmpty()) {
            problems.warning(
                    copulas.faded() ? "correlation-fade" : "correlation-out-of-reach",
                    "under " + String.join(", ", classes)
                            + " the underlyings' fits move too differently to have their correlations. "
                            + (copulas.faded()
                                    ? "Those models lose most or all of their weight for these notes."
                                    : "No other class is left, so the notes are valued at correlations that are too weak. Add local-vol to modelRisk.models."));
        }
    }

    private BasketResult.Note note(Position position, PricedBook.BasketGreeks greeks, BasketPrices.Profile profile) {
        Autocallable note = requireNonNull(notes.get(TermSheets.nameOf(position)));
        List<Leg> legs = basis.basket().legs();
        double notional = position.units() * NoteHolding.notionalOf(position.terms());
        Map<String, Double> ofCorrelations = new TreeMap<>();
        greeks.correlations().forEach((input, amount) -> ofCorrelations.put(input, amount / 100));
        return new BasketResult.Note(
                position.id(),
                requireNonNull(TermSheets.nameOf(position)),
                notional,
                IntStream.range(0, legs.size())
                        .mapToDouble(leg ->
                                legs.get(leg).curve().spot() / note.initial().get(leg))
                        .min()
                        .orElseThrow(),
                note.standing().knockedIn(),
                note.standing().couponsOwed(),
                note.standing().called(),
                profile.chances().call(),
                profile.chances().knockIn(),
                profile.chances().life(),
                IntStream.range(0, legs.size())
                        .filter(leg -> note.fixedPayments().isEmpty()
                                && basis.markets()
                                        .get(leg)
                                        .endsBefore(Schedule.years(
                                                basis.today(), note.last().date())))
                        .mapToObj(leg -> legs.get(leg).name())
                        .toList(),
                profile.byCorrelation().stream()
                        .map(point -> new BasketResult.Point(point.correlation(), notional * point.price()))
                        .toList(),
                legs.stream()
                        .flatMap(leg -> Stream.ofNullable(greeks.byUnderlying().get(leg.name()))
                                .map(own -> new BasketResult.Exposure(
                                        leg.name(),
                                        own.delta() * leg.curve().spot() / 100,
                                        own.vegas().stream()
                                                        .mapToDouble(Greeks.Vega::amount)
                                                        .sum()
                                                / 100,
                                        -own.carry() / 1e4)))
                        .toList(),
                ofCorrelations);
    }
}
