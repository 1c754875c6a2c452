package org.pruval.asset.basket;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.asset.ShardStep;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.input.note.TermSheets;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.modelrisk.joint.BasketCopulas;
import org.pruval.modelrisk.joint.BasketEnsemble;
import org.pruval.modelrisk.joint.BasketPricer;
import org.pruval.modelrisk.joint.BasketPrices;
import org.pruval.modelrisk.joint.JointSet;
import org.pruval.modelrisk.joint.Marginal;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.notes.Basket;
import org.pruval.notes.BasketGrid;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.NoteHolding;
import org.pruval.store.Step;

/** A basket's steps. Its underlyings have been calibrated and weighed by their own. */
final class BasketSteps {
    private BasketSteps() {}

    /**
     * What its joint set rests on.
     *
     * @param markets and {@code sets}: by leg
     */
    record Basis(
            String name,
            LocalDate today,
            Basket basket,
            List<Market> markets,
            List<ModelSet> sets,
            SimulationSettings simulation) {
        List<Marginal> marginals() {
            return IntStream.range(0, sets.size())
                    .mapToObj(leg -> new Marginal(basket.names().get(leg), markets.get(leg), sets.get(leg), simulation))
                    .toList();
        }

        /**
         * Empty if no class is plausible for all its underlyings.
         *
         * @param notes all of the basket's, so that the grid is the same in every shard
         */
        Optional<BasketEnsemble> ensemble(Collection<Autocallable> notes, BasketCopulas copulas) {
            List<Marginal> marginals = marginals();
            List<LocalDate> dates = notes.stream()
                    .filter(note -> note.fixedPayments().isEmpty())
                    .flatMap(note -> note.observations().stream())
                    .map(Autocallable.Observation::date)
                    .toList();
            return !JointSet.exists(marginals, JointSet.distinctFor(simulation), copulas::fade)
                    ? Optional.empty()
                    : Optional.of(new BasketEnsemble(
                            basket,
                            BasketGrid.daily(
                                    today, basket.legs(), dates.isEmpty() ? List.of(today.plusDays(1)) : dates),
                            marginals,
                            copulas,
                            simulation));
        }
    }

    record Weigh(Basis basis) implements Step<BasketCopulas> {
        @Override
        public Class<BasketCopulas> output() {
            return BasketCopulas.class;
        }

        @Override
        public BasketCopulas run(Consumer<String> progress) {
            progress.accept(basis.name());
            return BasketCopulas.of(
                    basis.basket(),
                    basis.marginals(),
                    basis.today(),
                    JointSet.distinctFor(basis.simulation()),
                    basis.simulation().seedOf(basis.name()));
        }
    }

    record Price(
            Basis basis,
            BasketCopulas copulas,
            ModelRiskSettings settings,
            Map<String, Autocallable> notes,
            ShardBook trades)
            implements ShardStep<BasketPrices> {
        @Override
        public Price of(ShardBook some) {
            return new Price(basis, copulas, settings, notes, some);
        }

        @Override
        public Object common() {
            return List.of(basis, copulas, settings, notes);
        }

        @Override
        public BasketPrices within(BasketPrices wider) {
            Map<String, BasketPrices.Profile> profiles = new TreeMap<>(wider.notes());
            profiles.keySet()
                    .retainAll(trades.positions().stream().map(Position::id).collect(Collectors.toSet()));
            return new BasketPrices(wider.book().only(trades.slices()), profiles);
        }

        @Override
        public boolean separable(BasketPrices result) {
            return !result.book().positions().isEmpty();
        }

        @Override
        public BasketPrices joined(List<BasketPrices> results) {
            Map<String, BasketPrices.Profile> profiles = new TreeMap<>();
            results.forEach(piece -> profiles.putAll(piece.notes()));
            return new BasketPrices(
                    PricedBook.together(results.stream().map(BasketPrices::book).toList()), profiles);
        }

        @Override
        public Class<BasketPrices> output() {
            return BasketPrices.class;
        }

        @Override
        public BasketPrices run(Consumer<String> progress) {
            List<Position> book = trades.positions();
            progress.accept(basis.name() + ", " + Text.count(book.size(), "position"));
            try {
                BasketEnsemble ensemble =
                        basis.ensemble(notes.values(), copulas).orElse(null);
                if (ensemble == null) {
                    return unvalued("no class of models is plausible for all of "
                            + String.join(", ", basis.basket().names()));
                }
                return new BasketPricer(
                                basis.name(), basis.basket(), ensemble, basis.today(), settings, basis.simulation())
                        .price(
                                book.stream()
                                        .map(position -> position.inUnitsOf(NoteHolding.notionalOf(position.terms())))
                                        .toList(),
                                book.stream()
                                        .collect(Collectors.toMap(
                                                Position::id,
                                                position -> requireNonNull(notes.get(TermSheets.nameOf(position))))),
                                trades.slices(),
                                message -> progress.accept(basis.name() + ", " + message));
            } catch (NumericalException failure) {
                return unvalued(failure.reason());
            }
        }

        private BasketPrices unvalued(String reason) {
            Map<String, String> unvalued = new TreeMap<>();
            trades.positions().forEach(position -> unvalued.put(position.id(), reason));
            return new BasketPrices(new PricedBook(Map.of(), Map.of(), List.of(), unvalued), Map.of());
        }
    }
}
