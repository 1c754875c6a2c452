package org.pruval.prudent.priced;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Views;
import org.pruval.contract.RiskCategory;
import org.pruval.pricing.Greeks;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.prudent.uncertainty.InputCurve;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.IdMap;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** The rate, rate volatility, dividend, exchange rate and correlation exposures of the priced positions, put on the bank's own inputs. */
public final class CarryExposures {
    public enum Status {
        ASSESSED,
        /** The inputs file lacks the input, or its unit, or enough of its prices. */
        NO_PRICES,
        /** Rows of the bank's sensitivities name the position on the same curve, and stand for these. */
        BANKS_OWN
    }

    /** @param weight the change in value for a move of 1 in the factor: 100 points, or 100% of an exchange rate or a rate's volatility */
    public record Item(
            InputCurve curve, InputCurve.Pillar pillar, Status status, Part part, Scope scope, double weight) {
        public String id() {
            return part.id();
        }
    }

    public final List<Item> items = new Spool<>();

    private final List<Exposure> bank;

    /** The inputs of the bank's rows, by the priced position or exposure that they name. */
    private final Map<String, Set<String>> givenByBank = new HashMap<>();

    private final Set<String> insensitive = new Ids();

    /** Rows under a name that an external position has are that position's. */
    public CarryExposures(List<Exposure> bank, List<Booking> bookings) {
        this.bank = bank;
        Set<String> priced = new Ids();
        Set<String> external = new Ids();
        if (!bank.isEmpty()) {
            bookings.forEach(booking ->
                    (booking.treatment() == Booking.Treatment.EXTERNAL ? external : priced).addAll(booking.names()));
        }
        for (Exposure row : bank) {
            String name = requireNonNullElse(row.part().owner().exposure(), "");
            if (row.scope().source() == Scope.Source.POSITIONS && priced.contains(name) && !external.contains(name)) {
                givenByBank.computeIfAbsent(name, key -> new HashSet<>()).add(row.input());
            }
        }
    }

    /** @param curves those of the positions' underlying */
    public void add(List<ValuedPosition> positions, List<InputCurve> curves) {
        for (ValuedPosition priced : positions) {
            Greeks greeks = priced.outcome().greeks();
            int before = items.size();
            curves.forEach(curve -> add(priced, curve));
            if (items.size() == before
                    && greeks.delta() == 0
                    && greeks.vegas().stream().allMatch(vega -> vega.amount() == 0)) {
                insensitive.add(priced.id());
            }
        }
    }

    /** The notes' exposures through one of their underlyings. A note's currency is its basket's, and not that one's. */
    public void addLegs(List<ValuedPosition> legs, List<InputCurve> curves) {
        legs.forEach(leg -> curves.stream()
                .filter(curve -> curve.factor() != InputCurve.Factor.EXCHANGE_RATE)
                .forEach(curve -> add(leg, curve)));
    }

    private void add(ValuedPosition priced, InputCurve curve) {
        Greeks greeks = priced.outcome().greeks();
        switch (curve.factor()) {
            case RATE -> greeks.rhos().forEach(rho -> add(priced, curve, rho.years(), rho.amount()));
            case RATE_VOLATILITY ->
                greeks.rateVegas().forEach(vega -> add(priced, curve, vega.years(), vega.tenor(), vega.amount()));
            case DIVIDEND ->
                greeks.rhos().stream().findFirst().ifPresent(rho -> add(priced, curve, rho.years(), -greeks.carry()));
            case EXCHANGE_RATE -> add(priced, curve, 0, priced.outcome().fairValue());
            case CORRELATION ->
                add(
                        priced,
                        curve,
                        0,
                        requireNonNull(priced.outcome().basket()).correlations().getOrDefault(curve.name(), 0.0));
        }
    }

    private void add(ValuedPosition priced, InputCurve curve, double years, double amount) {
        add(priced, curve, years, 0, amount);
    }

    private void add(ValuedPosition priced, InputCurve curve, double years, double swapTenor, double amount) {
        Booking booking = priced.booking();
        Status status =
                isGiven(priced, curve) ? Status.BANKS_OWN : curve.hasPrices() ? Status.ASSESSED : Status.NO_PRICES;
        if (amount != 0) {
            curve.shares(years, swapTenor)
                    .forEach((pillar, share) -> items.add(
                            new Item(curve, pillar, status, booking.part(), booking.scope(), share * amount)));
        }
    }

    /** With no prices for the curve of a product on rates, any rows that name it are taken to be its exposures to that curve. */
    private boolean isGiven(ValuedPosition priced, InputCurve curve) {
        boolean anyInput = curve.factor() == InputCurve.Factor.RATE
                && !curve.hasPrices()
                && priced.outcome().basket() == null
                && priced.outcome().greeks().delta() == 0
                && priced.outcome().greeks().vegas().isEmpty();
        return priced.booking().names().stream()
                .flatMap(name -> givenByBank.getOrDefault(name, Set.of()).stream())
                .anyMatch(input -> anyInput || input.equals(curve.name()) || input.startsWith(curve.name() + " "));
    }

    /** The bank's exposures and these. Each joins the risk category in which the bank holds its input, so that a hedge on another desk nets. */
    public List<Exposure> withTheBanks() {
        List<Item> assessed = Views.where(items, item -> item.status() == Status.ASSESSED);
        Map<String, Set<Scope>> ofBank = bank.stream()
                .collect(Collectors.groupingBy(
                        Exposure::input, Collectors.mapping(Exposure::scope, Collectors.toSet())));
        Map<String, Set<Scope>> own = assessed.stream()
                .collect(Collectors.groupingBy(
                        item -> item.pillar().input(), Collectors.mapping(Item::scope, Collectors.toSet())));
        return Views.joined(bank, Views.mapped(assessed, item -> {
            String input = item.pillar().input();
            Scope home = item.scope().in(item.curve().factor().home);
            Scope scope = Stream.concat(
                            Stream.of(item.scope(), home),
                            Arrays.stream(RiskCategory.values()).map(item.scope()::in))
                    .filter(ofBank.getOrDefault(input, Set.of())::contains)
                    .findFirst()
                    .orElse(requireNonNull(own.get(input)).contains(home) ? home : item.scope());
            return new Exposure(
                    input,
                    scope,
                    item.part()
                            .weighing(
                                    item.weight() * requireNonNull(item.pillar().scale())),
                    null,
                    null);
        }));
    }

    public CoverageMatrix.Priced findings() {
        Map<String, List<String>> lacking = new IdMap<>();
        items.stream()
                .filter(item -> item.status() == Status.NO_PRICES)
                .forEach(item -> lacking.merge(
                        item.id(),
                        List.of(item.curve().name()),
                        (some, more) -> Stream.concat(some.stream(), more.stream())
                                .distinct()
                                .sorted()
                                .toList()));
        return new CoverageMatrix.Priced(insensitive, lacking);
    }
}
