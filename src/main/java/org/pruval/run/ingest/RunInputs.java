package org.pruval.run.ingest;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.MarketData;
import org.pruval.asset.MarketIndex;
import org.pruval.asset.equity.EquityData;
import org.pruval.base.Problem;
import org.pruval.estimation.Window;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.marketrisk.RiskBook;
import org.pruval.product.Position;
import org.pruval.prudent.uncertainty.Marks;
import org.pruval.run.BankRecords;

/**
 * Everything that a run file names, read and checked.
 *
 * @param files the run file first
 * @param underlyings by asset class, then by name; the baskets come last
 */
public record RunInputs(
        RunFile run,
        List<InputFile> files,
        Map<String, MarketData> underlyings,
        Portfolio portfolio,
        BankRecords records,
        Map<String, List<Window>> windows,
        @Nullable RiskBook riskBook,
        List<Problem> warnings) {

    /**
     * @param modelled the positions for the models
     * @param rows the line of each position in its file, by id
     * @param unsupported why a position can have no value, by id
     * @param marks of the positions that have a firm quote, by id
     * @param baskets of the notes, by id
     */
    public record Portfolio(
            List<Position> modelled,

            Map<String, Integer> rows,
            Map<String, String> unsupported,
            Map<String, Marks.Mark> marks,
            Map<String, String> baskets) {
        /** The name of its underlying, or of its basket. */
        public String bookOf(Position position) {
            return baskets.getOrDefault(position.id(), requireNonNullElse(position.underlying(), ""));
        }
    }

    /** @throws BadInputException with every problem of every file */
    public static RunInputs read(InputSource source, Validator validator) {
        return read(source, validator, MarketIndex.none());
    }

    /** The same, but a market that the index has is not read again. */
    public static RunInputs read(InputSource source, Validator validator, MarketIndex index) {
        return new RunReader(source, validator).read(index);
    }

    /** The option chains, by underlying. */
    public Map<String, Market> markets() {
        return EquityData.chains(underlyings);
    }

    /** Those for the models. */
    public List<Position> positions() {
        return portfolio.modelled();
    }
}
