package org.pruval.modelrisk.joint;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.Precision;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.contract.Schedule;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Panel;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.Slice;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.notes.Basket;
import org.pruval.notes.Copula;
import org.pruval.notes.ImpliedVols;
import org.pruval.notes.NoteBumps;
import org.pruval.notes.NoteEstimate;
import org.pruval.notes.NoteSimulation;
import org.pruval.pricing.Claim;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.Simulation;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;

/** Prices the notes on one basket under its whole joint set, and nets them by exposure. For one use. */
public final class BasketPricer {
    private static final int BUMP_PATHS = 4 * Simulation.BLOCK;

    /** A correlation that has no range is shown this far to each side. */
    private static final double SHOWN = 0.05;

    private final Basket basket;
    private final BasketEnsemble ensemble;
    private final LocalDate today;
    private final RiskCalculator calculator;
    private final NoteSimulation simulation;
    private final @Nullable Integer paths;
    private final NoteBumps bumps;

    /** The correlations that the value is shown at, by pair. Their scenarios follow the bumps'. */
    private final List<double[]> shown;

    private final NoteSimulation.Panel bumped;

    /** @param name the basket's */
    public BasketPricer(
            String name,
            Basket basket,
            BasketEnsemble ensemble,
            LocalDate today,
            ModelRiskSettings settings,
            SimulationSettings simulation) {
        this.basket = basket;
        this.ensemble = ensemble;
        this.today = today;
        paths = simulation.paths();
        calculator = new RiskCalculator(ensemble, 1, settings, simulation.errorTarget());
        ClassScenarios typical = ensemble.of(ensemble.typicalClass());
        double volatility = typical.centre.models().stream()
                .mapToDouble(model -> new ImpliedVols(model, 1).atTheMoney(1))
                .average()
                .orElseThrow();
        this.simulation = new NoteSimulation(ensemble.grid, basket.discounts(), volatility, simulation.seedOf(name));
        double[] values = basket.correlationsAt(0);
        bumps = new NoteBumps(
                ensemble.grid,
                typical.centre,
                typical.copula,
                values,
                basket.names().stream()
                        .mapToDouble(leg -> basket.quanto(leg)
                                .map(each -> each.covariance(0))
                                .orElse(0.0))
                        .toArray());
        shown = values.length == 0
                ? List.of()
                : Arrays.stream(BasketEnsemble.CORRELATIONS)
                        .mapToObj(place -> basket.hasCorrelationRange()
                                ? basket.correlationsAt(place)
                                : Arrays.stream(values)
                                        .map(value -> new Interval(-1, 1).clamp(value + SHOWN * place))
                                        .toArray())
                        .toList();
        bumped = new NoteSimulation.Panel(
                Stream.concat(
                                bumps.scenarios().stream(),
                                shown.stream().map(each -> typical.centre.tied(typical.copula.ties(each))))
                        .toList(),
                2,
                true);
    }

    /** @param notes by position id */
    public BasketPrices price(
            List<Position> book, Map<String, Autocallable> notes, List<Slice> slices, Consumer<String> progress) {
        Map<String, Position> byId = book.stream().collect(Collectors.toMap(Position::id, position -> position));
        Map<String, String> unvalued = new TreeMap<>();
        Map<Slice, List<HeldNote>> held = new LinkedHashMap<>();
        for (Slice slice : slices) {
            Map<Autocallable, HeldNote> own = new LinkedHashMap<>();
            // In the order of their ids, so that the order of the rows cannot touch a sum.
            slice.positions().stream()
                    .sorted()
                    .map(id -> requireNonNull(byId.get(id)))
                    .forEach(position -> {
                        if (position.bookingModel() != null && ensemble.bestFit(position.bookingModel()) < 0) {
                            unvalued.put(
                                    position.id(),
                                    "its booking model " + position.bookingModel()
                                            + " could not be fitted to each of its underlyings");
                        } else {
                            own.computeIfAbsent(requireNonNull(notes.get(position.id())), HeldNote::new)
                                    .positions
                                    .add(position);
                        }
                    });
            if (!own.isEmpty()) {
                held.put(slice, List.copyOf(own.values()));
            }
        }
        List<HeldNote> all = held.values().stream().flatMap(List::stream).toList();
        all.forEach(each -> each.note
                .fixedPayments()
                .ifPresent(payments -> each.exact = each.note.presentValue(payments, basket.discounts(), today)));
        new NoteRefinement(ensemble, simulation, calculator, paths).run(held.values(), progress);
        Map<HeldNote, NoteEstimate> sensitivities = bump(all, progress);
        Map<String, PricedBook.PricedPosition> priced = new ConcurrentSkipListMap<>();
        Map<String, BasketPrices.Profile> profiles = new ConcurrentSkipListMap<>();
        Parallel.forEach(all.size(), i -> measure(all.get(i), sensitivities.get(all.get(i)), priced, profiles));
        Map<Slice, Valuation> sums = new LinkedHashMap<>();
        held.forEach((slice, own) -> sums.put(slice, NoteRefinement.total(own, ensemble)));
        return new BasketPrices(PricedBook.of(priced, sums, calculator, unvalued), profiles);
    }

    /** A note gets at least as many paths as any of its designs, so a tighter error target refines its sensitivities too. */
    private Map<HeldNote, NoteEstimate> bump(List<HeldNote> all, Consumer<String> progress) {
        Map<HeldNote, NoteEstimate> estimates = new HashMap<>();
        Map<Integer, List<NoteEstimate>> byPaths = new TreeMap<>();
        all.stream().filter(held -> !held.estimates.isEmpty()).forEach(held -> {
            estimates.put(held, simulation.estimate(held.note, bumped));
            byPaths.computeIfAbsent(
                            Math.max(
                                    Math.min(BUMP_PATHS, requireNonNullElse(paths, BUMP_PATHS)),
                                    held.mostPaths(Panel.DESIGNS, ensemble.designs.size())),
                            key -> new ArrayList<>())
                    .add(estimates.get(held));
        });
        progress.accept("sensitivities of " + Text.count(estimates.size(), "note"));
        List<NoteEstimate> due =
                new ArrayList<>(byPaths.values().stream().flatMap(List::stream).toList());
        byPaths.forEach((count, done) -> {
            simulation.extend(due, bumped, count);
            due.subList(0, done.size()).clear();
        });
        return estimates;
    }

    /** @param moved null for a note whose payments are fixed */
    private void measure(
            HeldNote held,
            @Nullable NoteEstimate moved,
            Map<String, PricedBook.PricedPosition> priced,
            Map<String, BasketPrices.Profile> profiles) {
        BasketPrices.Profile profile =
                moved == null ? fixedProfile(held.note) : profile(held.estimate(Panel.ANCHORS), moved);
        double life = profile.chances().life();
        Greeks own = new Greeks(0, List.of(), 0, rhos(held.note, moved, life));
        List<Greeks> legs = moved == null
                ? List.of()
                : IntStream.range(0, basket.legs().size())
                        .mapToObj(leg -> bumps.greeks(moved, leg, life))
                        .toList();
        double[] correlations = moved == null ? new double[0] : bumps.correlations(moved);
        List<Valuation> valuations = held.valuations(ensemble);
        for (int i = 0; i < valuations.size(); i++) {
            Position position = held.positions.get(i);
            double units = position.units();
            PricedBook.BasketGreeks greeks = new PricedBook.BasketGreeks(new TreeMap<>(), new TreeMap<>());
            IntStream.range(0, legs.size())
                    .forEach(leg -> greeks.byUnderlying()
                            .put(basket.legs().get(leg).name(), legs.get(leg).times(units)));
            IntStream.range(0, correlations.length)
                    .forEach(pair -> greeks.correlations()
                            .put(basket.correlations().get(pair).input(), units * correlations[pair]));
            priced.put(
                    position.id(),
                    new PricedBook.PricedPosition(
                            moved == null ? new Claim.Cash(held.exact).method() : "monte-carlo",
                            held.mostPaths(Panel.ANCHORS, ensemble.anchors.size()),
                            null,
                            calculator.position(valuations.get(i), position.bookingModel()),
                            own.times(units),
                            greeks));
            profiles.put(position.id(), profile);
        }
    }

    private List<Greeks.Rho> rhos(Autocallable note, @Nullable NoteEstimate moved, double life) {
        return Stream.concat(
                        Stream.ofNullable(moved).map(each -> new Greeks.Rho(life, bumps.rho(each))),
                        note.fixedPayments().orElse(note.standing().due()).stream()
                                .map(payment -> {
                                    double years = Schedule.years(today, payment.date());
                                    return new Greeks.Rho(
                                            years,
                                            -years * note.presentValue(List.of(payment), basket.discounts(), today));
                                }))
                .toList();
    }

    private BasketPrices.Profile fixedProfile(Autocallable note) {
        double life = note.fixedLife(today);
        return new BasketPrices.Profile(
                new NoteEstimate.Chances(
                        note.standing().called() ? 1 : 0,
                        note.standing().knockedIn() && !note.standing().called() ? 1 : 0,
                        life),
                List.of());
    }

    private BasketPrices.Profile profile(NoteEstimate anchors, NoteEstimate moved) {
        ToDoubleFunction<ToDoubleFunction<NoteEstimate.Chances>> mean = figure -> ensemble.weighted.stream()
                .mapToDouble(name -> ensemble.weightOf(name, Weighting.EVIDENCE)
                        * figure.applyAsDouble(anchors.chances(ensemble.anchorOf(name))))
                .sum();
        double level = anchors.price(ensemble.anchorOf(ensemble.typicalClass()));
        // The class may not reach the end of the range, and a point stands where it was valued.
        Copula copula = ensemble.of(ensemble.typicalClass()).copula;
        List<BasketPrices.Point> points = new ArrayList<>();
        IntStream.range(0, shown.size())
                .forEach(i -> points.add(new BasketPrices.Point(
                        Precision.round(StatUtils.mean(copula.reached(shown.get(i))), 6),
                        level + moved.price(bumps.scenarios().size() + i) - moved.price(0))));
        if (!points.isEmpty()) {
            points.add(
                    points.size() / 2,
                    new BasketPrices.Point(
                            Precision.round(StatUtils.mean(copula.reached(basket.correlationsAt(0))), 6), level));
        }
        Interval chance = new Interval(0, 1);
        return new BasketPrices.Profile(
                new NoteEstimate.Chances(
                        chance.clamp(mean.applyAsDouble(NoteEstimate.Chances::call)),
                        chance.clamp(mean.applyAsDouble(NoteEstimate.Chances::knockIn)),
                        mean.applyAsDouble(NoteEstimate.Chances::life)),
                points);
    }
}
