package org.pruval.run;

import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problem;
import org.pruval.estimation.Window;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.marketrisk.RiskBook;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.rates.RateMarket;
import org.pruval.result.Previous;

/**
 * Everything that a run file names, read and checked.
 *
 * @param files the run file first
 * @param earlier the prior's best fits, by underlying and class
 * @param positions those for the models, and {@code others} the rest
 * @param rows the line of each position in its file, by id
 * @param unsupported why a position can have no value, by id
 * @param marks of the positions that have a firm quote, by id
 */
public record RunInputs(
        RunFile run,
        List<InputFile> files,
        Map<String, Market> markets,
        Map<String, RateMarket> rateMarkets,
        Map<String, List<ExoticsReader.Entry>> exoticQuotes,
        Map<String, Map<String, Map<String, Double>>> earlier,
        Map<String, List<Quote>> contributors,
        List<Position> positions,
        List<Position> others,
        Bank bank,
        @Nullable Previous previous,
        Map<String, List<Window>> windows,
        @Nullable RiskBook riskBook,
        Map<String, Integer> rows,
        Map<String, String> unsupported,
        Map<String, Marks.Mark> marks,
        List<Problem> warnings) {

    /** @throws BadInputException with every problem of every file */
    public static RunInputs read(InputSource source, Validator validator) {
        return new RunReader(source, validator).read();
    }
}
