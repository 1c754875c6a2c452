package org.pruval.asset.basket;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.pruval.asset.Book;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuationSteps;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.asset.equity.Equities;
import org.pruval.asset.equity.EquityData;
import org.pruval.base.Lazy;
import org.pruval.base.Problems;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.Slice;
import org.pruval.modelrisk.joint.BasketEnsemble;
import org.pruval.modelrisk.joint.BasketPrices;
import org.pruval.modelrisk.joint.JointSet;
import org.pruval.modelrisk.joint.Marginal;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.store.Step;

/** A basket takes part in the steps as an underlying does, with no calibration of its own. */
public final class Baskets implements ValuationSteps {
    @Override
    public List<String> calibrations(RunFile run) {
        return List.of();
    }

    @Override
    public Step<?> calibrate(StoredUnderlying basket, String calibration) {
        throw new IllegalArgumentException("a basket has no calibration " + calibration);
    }

    @Override
    public Step<?> weigh(StoredUnderlying basket) {
        List<ModelSet> sets = sets(basket);
        List<String> classes = JointSet.fittedToAll(sets);
        return new BasketSteps.Weigh(
                basket.name(),
                basket.run().valuationDate(),
                basket.market(BasketData.class).basket().legs(),
                classes,
                classes.stream()
                        .map(name -> sets.stream()
                                .map(set -> set.named(name).pivot())
                                .toList())
                        .toList(),
                basket.run().simulation().seedOf(basket.name()));
    }

    @Override
    public Step<BasketPrices> price(StoredUnderlying basket, int shard) {
        Book book = basket.book();
        List<Slice> slices = book.shards().get(shard - 1);
        Set<String> ids =
                slices.stream().flatMap(slice -> slice.positions().stream()).collect(Collectors.toSet());
        return new BasketSteps.Price(
                basis(basket),
                book.marked(basket.rate()).stream()
                        .filter(position -> ids.contains(position.id()))
                        .toList(),
                slices);
    }

    @Override
    public ValuedUnderlying collect(StoredUnderlying basket, Problems problems) {
        BasketSteps.Basis basis = basis(basket);
        List<BasketPrices> shards = basket.prices(BasketPrices.class);
        List<Marginal> marginals = basis.marginals();
        JointSet set = JointSet.exists(marginals) ? new JointSet(marginals) : null;
        Supplier<BasketEnsemble> ensemble = new Lazy<>(basis::ensemble);
        PricedBook book = PricedBook.joined(
                shards.stream().map(BasketPrices::book).toList(),
                () -> new RiskCalculator(
                        ensemble.get(), 1, basis.settings(), basis.simulation().errorTarget()));
        Map<String, BasketPrices.Profile> profiles = new HashMap<>();
        shards.forEach(shard -> profiles.putAll(shard.notes()));
        return new ValuedUnderlying(
                null,
                BasketSummary.of(
                        basis, set, basket.book().marked(basket.rate()), book, profiles, problems.about(basket.name())),
                List.of(),
                book,
                List.of(
                        basis.data().basket(),
                        basis.markets().stream().map(Market::quotes).toList()),
                null,
                set == null
                        ? null
                        : new ValuedUnderlying.Reweighted(basis.settings().likelihoodInUse(), set.alternatives()),
                ensemble::get);
    }

    private static List<ModelSet> sets(StoredUnderlying basket) {
        return basket.legs().stream().map(Equities::modelSet).toList();
    }

    private static BasketSteps.Basis basis(StoredUnderlying basket) {
        RunFile run = basket.run();
        return new BasketSteps.Basis(
                basket.name(),
                run.valuationDate(),
                basket.market(BasketData.class),
                basket.legs().stream()
                        .map(leg -> leg.market(EquityData.class).market())
                        .toList(),
                sets(basket),
                basket.weights(BasketSteps.Copulas.class),
                run.modelRisk(),
                run.simulation());
    }
}
