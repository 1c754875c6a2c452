package org.pruval.asset.basket;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.input.note.TermSheets;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.joint.BasketPrices;
import org.pruval.modelrisk.joint.JointSet;
import org.pruval.notes.Basket;
import org.pruval.notes.Copula;
import org.pruval.notes.Leg;
import org.pruval.pricing.Greeks;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.NoteHolding;
import org.pruval.result.BasketResult;

/** A basket's part of the result. */
final class BasketSummary {
    /** A class that misses a correlation by more than this is reported. */
    private static final double MISS = 0.02;

    private BasketSummary() {}

    /** @param set null if no class is plausible for all the underlyings */
    static BasketResult of(
            BasketSteps.Basis basis,
            @Nullable JointSet set,
            List<Position> positions,
            PricedBook book,
            Map<String, BasketPrices.Profile> profiles,
            Problems problems) {
        Basket basket = basis.data().basket();
        double[] values = basket.correlationsAt(0);
        List<BasketResult.JointClass> classes = set == null
                ? List.of()
                : set.classNames().stream()
                        .map(name -> {
                            Copula copula =
                                    requireNonNull(basis.copulas().byClass().get(name));
                            double[] drivers = copula.drivers(values);
                            return new BasketResult.JointClass(
                                    name,
                                    set.weightOf(name, Weighting.EVIDENCE),
                                    set.weightOf(name, Weighting.PLAUSIBLE),
                                    drivers,
                                    copula.ofReturns(drivers));
                        })
                        .toList();
        classes.stream()
                .filter(each -> each.weight() + each.plausibleWeight() > 0)
                .forEach(each -> IntStream.range(0, values.length)
                        .filter(pair -> Math.abs(each.reached()[pair] - values[pair]) > MISS)
                        .forEach(pair -> problems.warning(
                                "correlation-out-of-reach",
                                Text.format(
                                        "under %s the %s is %.2f and not %.2f: the underlyings' fits jump or move too differently to come nearer.",
                                        each.model(),
                                        basket.correlations().get(pair).input(),
                                        each.reached()[pair],
                                        values[pair]))));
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
                        .filter(position -> profiles.containsKey(position.id()))
                        .map(position -> note(
                                basis,
                                position,
                                requireNonNull(requireNonNull(book.positions().get(position.id()))
                                        .basket()),
                                requireNonNull(profiles.get(position.id()))))
                        .toList());
    }

    private static BasketResult.Note note(
            BasketSteps.Basis basis, Position position, PricedBook.BasketGreeks greeks, BasketPrices.Profile profile) {
        Autocallable note = basis.data().noteOf(position);
        List<Leg> legs = basis.data().basket().legs();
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
