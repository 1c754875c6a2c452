package org.pruval.asset.basket;

import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.market.Market;
import org.pruval.model.ModelState;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.modelrisk.joint.BasketEnsemble;
import org.pruval.modelrisk.joint.BasketPricer;
import org.pruval.modelrisk.joint.BasketPrices;
import org.pruval.modelrisk.joint.JointSet;
import org.pruval.modelrisk.joint.Marginal;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.notes.BasketGrid;
import org.pruval.notes.Copula;
import org.pruval.notes.Leg;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.NoteHolding;
import org.pruval.store.Step;

/** A basket's steps. Its underlyings have been calibrated and weighed by their own. */
final class BasketSteps {
    private BasketSteps() {}

    /** By class. */
    record Copulas(Map<String, Copula> byClass) {}

    /** @param states by class and leg */
    record Weigh(
            String name,
            LocalDate today,
            List<Leg> legs,
            List<String> classes,
            List<List<ModelState>> states,
            long seed)
            implements Step<Copulas> {
        @Override
        public Class<Copulas> output() {
            return Copulas.class;
        }

        @Override
        public Copulas run(Consumer<String> progress) {
            progress.accept(name);
            Map<String, Copula> byClass = new TreeMap<>();
            Iterator<Copula> measured = Copula.measure(
                            today,
                            legs,
                            states.stream()
                                    .map(ofClass -> ofClass.stream()
                                            .map(ModelState::model)
                                            .toList())
                                    .toList(),
                            seed)
                    .iterator();
            classes.forEach(each -> byClass.put(each, measured.next()));
            return new Copulas(byClass);
        }
    }

    /** All that the joint set depends on.
     *
     * @param markets and {@code sets}: by leg
     */
    record Basis(
            String name,
            LocalDate today,
            BasketData data,
            List<Market> markets,
            List<ModelSet> sets,
            Copulas copulas,
            ModelRiskSettings settings,
            SimulationSettings simulation) {
        List<Marginal> marginals() {
            return IntStream.range(0, sets.size())
                    .mapToObj(leg ->
                            new Marginal(data.basket().names().get(leg), markets.get(leg), sets.get(leg), simulation))
                    .toList();
        }

        /** Its grid comes from all the basket's notes, so it is the same in every shard. */
        BasketEnsemble ensemble() {
            List<LocalDate> dates = data.notes().values().stream()
                    .filter(note -> note.fixedPayments().isEmpty())
                    .flatMap(note -> note.observations().stream())
                    .map(Autocallable.Observation::date)
                    .toList();
            return new BasketEnsemble(
                    data.basket(),
                    new BasketGrid(today, data.basket().legs(), dates.isEmpty() ? List.of(today.plusDays(1)) : dates),
                    marginals(),
                    copulas.byClass(),
                    simulation.method());
        }
    }

    /** @param book the positions of these slices */
    record Price(Basis basis, List<Position> book, List<Slice> slices) implements Step<BasketPrices> {
        @Override
        public Class<BasketPrices> output() {
            return BasketPrices.class;
        }

        @Override
        public BasketPrices run(Consumer<String> progress) {
            if (!JointSet.exists(basis.marginals())) {
                return unvalued("no class of models is plausible for all of "
                        + String.join(", ", basis.data().basket().names()));
            }
            progress.accept(basis.name() + ", " + Text.count(book.size(), "position"));
            try {
                return new BasketPricer(
                                basis.name(),
                                basis.data().basket(),
                                basis.ensemble(),
                                basis.today(),
                                basis.settings(),
                                basis.simulation())
                        .price(
                                book.stream()
                                        .map(position -> position.inUnitsOf(NoteHolding.notionalOf(position.terms())))
                                        .toList(),
                                book.stream().collect(Collectors.toMap(Position::id, basis.data()::noteOf)),
                                slices,
                                message -> progress.accept(basis.name() + ", " + message));
            } catch (NumericalException failure) {
                return unvalued(failure.reason());
            }
        }

        private BasketPrices unvalued(String reason) {
            Map<String, String> unvalued = new TreeMap<>();
            book.forEach(position -> unvalued.put(position.id(), reason));
            return new BasketPrices(new PricedBook(Map.of(), Map.of(), List.of(), unvalued), Map.of());
        }
    }
}
