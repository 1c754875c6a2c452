package org.pruval.asset.equity;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pruval.base.Text;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.input.position.ExoticsReader;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.BookPricer;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.Slice;
import org.pruval.modelrisk.sampling.CalibrationData;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.store.Step;

/** The steps of an underlying with an option chain. */
final class EquitySteps {
    private EquitySteps() {}

    /** What all three depend on. */
    record Basis(
            String name,
            LocalDate today,
            Market market,
            List<ExoticsReader.Entry> exoticQuotes,
            ModelRiskSettings settings) {
        Benchmark benchmark() {
            return new Benchmark(market.benchmark(), market.curve());
        }

        List<ExoticQuote> exotics() {
            return ExoticsReader.quotes(exoticQuotes, today);
        }

        BookPricer pricer(ModelSet set, SimulationSettings simulation) {
            return new BookPricer(name, market, exotics(), set, settings, simulation);
        }
    }

    /** @param earlier an earlier run's best fits, by class */
    record Calibrate(Basis basis, String model, Map<String, Map<String, Double>> earlier, long seed)
            implements Step<Candidates> {
        @Override
        public Class<Candidates> output() {
            return Candidates.class;
        }

        @Override
        public Candidates run(Consumer<String> progress) {
            progress.accept(basis.name() + ", " + model);
            CalibrationData data = new CalibrationData(
                    basis.benchmark(),
                    new ExoticBenchmark(basis.exotics(), basis.market().curve(), basis.today(), seed),
                    earlier);
            return Candidates.of(ModelFamilies.find(model).orElseThrow(), data, basis.settings(), seed);
        }
    }

    record Weigh(Basis basis, List<Candidates> calibrations) implements Step<ModelSet> {
        @Override
        public Class<ModelSet> output() {
            return ModelSet.class;
        }

        @Override
        public ModelSet run(Consumer<String> progress) {
            progress.accept(basis.name());
            return ModelSet.weigh(calibrations, basis.benchmark(), basis.settings());
        }
    }

    /**
     * @param book the whole of it, because the time grids come from there
     * @param shard counted from 1
     */
    record Price(
            Basis basis,
            ModelSet set,
            SimulationSettings simulation,
            List<Position> book,
            List<List<Slice>> shards,
            int shard)
            implements Step<PricedBook> {
        @Override
        public Class<PricedBook> output() {
            return PricedBook.class;
        }

        @Override
        public PricedBook run(Consumer<String> progress) {
            List<Slice> slices = shards.get(shard - 1);
            List<String> ids =
                    slices.stream().flatMap(slice -> slice.positions().stream()).toList();
            if (set.classes().isEmpty()) {
                Map<String, String> unvalued = new TreeMap<>();
                ids.forEach(id -> unvalued.put(id, "no model that carries weight could be fitted to " + basis.name()));
                return new PricedBook(Map.of(), Map.of(), List.of(), unvalued);
            }
            String label = basis.name() + (shards.size() > 1 ? " (" + shard + " of " + shards.size() + "), " : ", ");
            progress.accept(label + Text.count(ids.size(), "position"));
            return basis.pricer(set, simulation)
                    .price(
                            Holding.of(book, EquityProduct.class, basis.today()),
                            slices,
                            basis.today(),
                            message -> progress.accept(label + message));
        }
    }
}
