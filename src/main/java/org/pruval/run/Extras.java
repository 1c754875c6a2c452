package org.pruval.run;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.modelrisk.sampling.CalibrationData;

/**
 * What is known of an underlying beside its chain.
 *
 * @param earlier an earlier run's best fits, by class
 */
public record Extras(
        List<ExoticsReader.Entry> exoticQuotes, Map<String, Map<String, Double>> earlier, List<Quote> contributors) {

    public List<ExoticQuote> quotes(LocalDate today) {
        return ExoticsReader.quotes(exoticQuotes, today);
    }

    public CalibrationData with(Market market, RunFile run) {
        return new CalibrationData(
                new Benchmark(market.benchmark(), market.curve()),
                new ExoticBenchmark(
                        quotes(run.valuationDate()),
                        market.curve(),
                        run.valuationDate(),
                        run.simulation().seed()),
                earlier);
    }
}
