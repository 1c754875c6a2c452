package org.pruval.asset.basket;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuationSteps;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.asset.equity.Equities;
import org.pruval.asset.equity.EquityData;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.joint.BasketCopulas;
import org.pruval.modelrisk.joint.BasketEnsemble;
import org.pruval.modelrisk.joint.BasketPrices;
import org.pruval.product.note.Autocallable;
import org.pruval.spool.IdMap;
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
        return new BasketSteps.Weigh(basis(basket));
    }

    @Override
    public Step<BasketPrices> price(StoredUnderlying basket, int shard) {
        return new BasketSteps.Price(
                basis(basket),
                basket.weights(BasketCopulas.class).value(),
                basket.run().modelRisk(),
                basket.market(BasketData.class).notes(),
                basket.trades(shard));
    }

    @Override
    public ValuedUnderlying collect(StoredUnderlying basket, Problems problems) {
        BasketSteps.Basis basis = basis(basket);
        List<BasketPrices> shards = basket.prices(BasketPrices.class);
        Map<String, Autocallable> notes = basket.market(BasketData.class).notes();
        BasketCopulas copulas = basket.weights(BasketCopulas.class).value();
        ModelRiskSettings settings = basket.run().modelRisk();
        Map<String, BasketSummary.Priced> priced = new IdMap<>();
        shards.forEach(shard -> shard.book()
                .positions()
                .forEach((id, position) -> priced.put(
                        id,
                        new BasketSummary.Priced(
                                requireNonNull(position.basket()),
                                requireNonNull(shard.notes().get(id))))));
        BasketEnsemble ensemble = priced.isEmpty()
                ? null
                : basis.ensemble(notes.values(), copulas).orElseThrow();
        return new ValuedUnderlying(
                null,
                new BasketSummary(basis, notes, copulas, problems.about(basket.name()))
                        .of(ensemble, basket.book().marked(basket.rate()), priced),
                List.of(),
                Views.mapped(shards, BasketPrices::book),
                sums -> PricedBook.joined(
                        sums,
                        () -> new RiskCalculator(
                                requireNonNull(ensemble),
                                1,
                                settings,
                                basis.simulation().errorTarget())),
                List.of(
                        basis.basket(),
                        basis.markets().stream().map(Market::quotes).toList()),
                null,
                ensemble == null
                        ? null
                        : new ValuedUnderlying.Reweighted(settings.likelihoodInUse(), ensemble.alternatives()),
                ensemble);
    }

    private static BasketSteps.Basis basis(StoredUnderlying basket) {
        RunFile run = basket.run();
        return new BasketSteps.Basis(
                basket.name(),
                run.valuationDate(),
                basket.market(BasketData.class).basket(),
                basket.legs().stream()
                        .map(leg -> leg.market(EquityData.class).market())
                        .toList(),
                basket.legs().stream().map(Equities::modelSet).toList(),
                run.simulation());
    }
}
