package org.pruval.asset.equity;

import java.util.List;
import org.pruval.asset.AssetClass;
import org.pruval.asset.MarketIndex;
import org.pruval.asset.MarketReader;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Lazy;
import org.pruval.base.Problems;
import org.pruval.contract.RiskCategory;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.Market;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.joint.Marginal;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.prudent.priced.OptionAssessor;
import org.pruval.prudent.uncertainty.OptionInputs;
import org.pruval.result.UnderlyingResult;
import org.pruval.store.Hashed;
import org.pruval.store.Step;

/** An underlying with {@code quotes}: each class of {@code modelRisk.models} is fitted to its chain. */
public final class Equities implements AssetClass {
    @Override
    public RiskCategory category() {
        return RiskCategory.EQUITIES;
    }

    @Override
    public String marketKey() {
        return "quotes";
    }

    @Override
    public boolean claims(RunFile.Underlying underlying) {
        return underlying.quotes() != null;
    }

    @Override
    public List<String> bookingModels(RunFile run) {
        return run.modelRisk().models();
    }

    @Override
    public boolean assessesInputs() {
        return true;
    }

    @Override
    public MarketReader reader(RunFiles files, MarketIndex index) {
        return new EquityReader(files, index);
    }

    @Override
    public List<String> calibrations(RunFile run) {
        return run.modelRisk().models();
    }

    @Override
    public Step<?> calibrate(StoredUnderlying underlying, String model) {
        RunFile run = underlying.run();
        EquityData data = underlying.market(EquityData.class);
        return new EquitySteps.Calibrate(
                basis(data, run), model, data.earlier(), run.simulation().seed());
    }

    @Override
    public Step<?> weigh(StoredUnderlying underlying) {
        return new EquitySteps.Weigh(
                basis(underlying.market(EquityData.class), underlying.run()), calibrations(underlying));
    }

    @Override
    public Step<PricedBook> price(StoredUnderlying underlying, int shard) {
        RunFile run = underlying.run();
        return new EquitySteps.Price(
                basis(underlying.market(EquityData.class), run),
                underlying.weights(EquitySteps.Weighing.class),
                run.simulation(),
                underlying.trades(shard),
                underlying.shards() > 1 ? " (" + shard + " of " + underlying.shards() + ")" : "");
    }

    @Override
    public ValuedUnderlying collect(StoredUnderlying underlying, Problems problems) {
        RunFile run = underlying.run();
        EquityData data = underlying.market(EquityData.class);
        Market market = data.market();
        EquitySteps.Basis basis = basis(data, run);
        EquitySteps.Weighing weighing =
                underlying.weights(EquitySteps.Weighing.class).value();
        ModelSet set = weighing.set();
        UnderlyingResult summary = EquitySummary.of(
                basis,
                calibrations(underlying).stream()
                        .map(each -> each.value().candidates())
                        .toList(),
                weighing,
                problems.about(data.name()));
        Marginal marginal = new Marginal(data.name(), market, set, run.simulation());
        return new ValuedUnderlying(
                summary,
                null,
                QuoteRisks.of(summary, set),
                underlying.prices(PricedBook.class),
                shards -> PricedBook.joined(
                        shards,
                        new Lazy<>(
                                () -> basis.pricer(set, run.simulation(), true).calculator())),
                List.of(market.curve(), market.quotes(), data.contributors()),
                new OptionAssessor(
                        data.name(),
                        new OptionInputs.Files(
                                underlying.terms().quotes(), underlying.terms().contributors()),
                        market,
                        data.contributors(),
                        new OptionAssessor.Liquidity(
                                underlying.terms().spotSpread(),
                                underlying.terms().dailyVolume()),
                        underlying.rate(),
                        run.regime()),
                new ValuedUnderlying.Reweighted(summary.likelihood(), set.alternatives()),
                marginal);
    }

    /** Of an underlying that has been weighed. */
    public static ModelSet modelSet(StoredUnderlying underlying) {
        return underlying.weights(EquitySteps.Weighing.class).value().set();
    }

    private static EquitySteps.Basis basis(EquityData data, RunFile run) {
        return new EquitySteps.Basis(
                data.name(),
                run.valuationDate(),
                data.calendar(),
                Hashed.of(data.market()),
                data.exoticQuotes(),
                run.modelRisk());
    }

    private static List<Hashed<EquitySteps.Calibration>> calibrations(StoredUnderlying underlying) {
        return underlying.run().modelRisk().models().stream()
                .map(model -> underlying.calibration(model, EquitySteps.Calibration.class))
                .toList();
    }
}
