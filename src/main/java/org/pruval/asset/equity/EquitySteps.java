package org.pruval.asset.equity;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.ShardStep;
import org.pruval.base.Memo;
import org.pruval.base.Text;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.position.ExoticsReader;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.BookPricer;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.ShardBook;
import org.pruval.modelrisk.sampling.CalibrationData;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.ModelFamily;
import org.pruval.modelrisk.weighting.HoldOut;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.store.Hashed;
import org.pruval.store.Step;

/** The steps of an underlying with an option chain. */
final class EquitySteps {
    private EquitySteps() {}

    /** What all three depend on. */
    record Basis(
            String name,
            LocalDate today,
            BusinessCalendar calendar,
            Hashed<Market> hashedMarket,
            List<ExoticsReader.Entry> exoticQuotes,
            ModelRiskSettings settings) {
        Market market() {
            return hashedMarket.value();
        }

        Benchmark benchmark() {
            return new Benchmark(market().benchmark(), market().curve());
        }

        List<ExoticQuote> exotics() {
            return ExoticsReader.quotes(exoticQuotes, today, calendar);
        }

        /** Empty if the hold-out check is turned off. */
        Optional<HoldOut.Split> split() {
            return settings.holdOut().enabled()
                    ? Optional.of(HoldOut.Split.of(market().quotes(), market().curve(), settings))
                    : Optional.empty();
        }

        BookPricer pricer(ModelSet set, SimulationSettings simulation, boolean simulates) {
            return new BookPricer(name, market(), exotics(), set, settings, simulation, simulates);
        }
    }

    /** @param withoutOuter its fit for the hold-out check, if it has a part there */
    record Calibration(Candidates candidates, @Nullable Candidates withoutOuter) {}

    /** @param holdOut null if the check is turned off */
    record Weighing(ModelSet set, @Nullable HoldOut holdOut) {}

    /** @param earlier an earlier run's best fits, by class */
    record Calibrate(Basis basis, String model, Map<String, Map<String, Double>> earlier, long seed)
            implements Step<Calibration> {
        @Override
        public Class<Calibration> output() {
            return Calibration.class;
        }

        @Override
        public Calibration run(Consumer<String> progress) {
            progress.accept(basis.name() + ", " + model);
            ModelFamily family = ModelFamilies.find(model).orElseThrow();
            CalibrationData data = new CalibrationData(
                    basis.benchmark(),
                    basis.market().quotes(),
                    new ExoticBenchmark(basis.exotics(), basis.market().curve(), basis.today(), seed),
                    earlier);
            return new Calibration(
                    Candidates.of(family, data, basis.settings(), seed),
                    basis.split().flatMap(split -> split.refit(family, seed)).orElse(null));
        }
    }

    record Weigh(Basis basis, List<Hashed<Calibration>> calibrations) implements Step<Weighing> {
        @Override
        public Class<Weighing> output() {
            return Weighing.class;
        }

        @Override
        public Weighing run(Consumer<String> progress) {
            progress.accept(basis.name());
            List<Candidates> refits = calibrations.stream()
                    .map(each -> each.value().withoutOuter())
                    .filter(Objects::nonNull)
                    .toList();
            return new Weighing(
                    ModelSet.weigh(
                            calibrations.stream()
                                    .map(each -> each.value().candidates())
                                    .toList(),
                            basis.benchmark(),
                            basis.settings()),
                    basis.split().map(split -> split.check(refits)).orElse(null));
        }
    }

    /** @param which tells it from the underlying's other shards, in messages */
    record Price(Basis basis, Hashed<Weighing> weighing, SimulationSettings simulation, ShardBook trades, String which)
            implements ShardStep<PricedBook> {
        @Override
        public Price of(ShardBook some) {
            return new Price(basis, weighing, simulation, some, which);
        }

        @Override
        public Object common() {
            return List.of(basis, weighing, simulation);
        }

        @Override
        public PricedBook within(PricedBook wider) {
            return wider.only(trades.slices());
        }

        @Override
        public PricedBook joined(List<PricedBook> results) {
            return PricedBook.together(results);
        }

        @Override
        public Class<PricedBook> output() {
            return PricedBook.class;
        }

        @Override
        public PricedBook run(Consumer<String> progress) {
            return run(progress, Memo.NONE);
        }

        @Override
        public PricedBook run(Consumer<String> progress, Memo memo) {
            List<String> ids = trades.positions().stream().map(Position::id).toList();
            ModelSet set = weighing.value().set();
            if (set.classes().isEmpty()) {
                Map<String, String> unvalued = new TreeMap<>();
                ids.forEach(id -> unvalued.put(id, "no model that carries weight could be fitted to " + basis.name()));
                return new PricedBook(Map.of(), Map.of(), List.of(), unvalued);
            }
            String label = basis.name() + which + ", ";
            progress.accept(label + Text.count(ids.size(), "position"));
            return basis.pricer(set, simulation, !trades.grids().places().isEmpty())
                    .price(
                            Holding.of(trades.positions(), EquityProduct.class, basis.today(), basis.calendar()),
                            trades.slices(),
                            trades.grids(),
                            memo,
                            message -> progress.accept(label + message));
        }
    }
}
