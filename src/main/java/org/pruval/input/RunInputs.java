package org.pruval.input;

import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import org.pruval.base.Problem;
import org.pruval.market.Market;
import org.pruval.product.Position;

/**
 * Everything that a run file names, read and checked.
 *
 * @param files the run file first
 * @param earlier the prior's best fits, by underlying and class
 * @param rows the line of each position in its file, by id
 * @param unsupported why a position's product cannot be modelled, by id
 */
public record RunInputs(
        RunFile run,
        List<InputFile> files,
        Map<String, Market> markets,
        Map<String, List<ExoticsReader.Entry>> exoticQuotes,
        Map<String, Map<String, Map<String, Double>>> earlier,
        List<Position> positions,
        Map<String, Integer> rows,
        Map<String, String> unsupported,
        List<Problem> warnings) {

    /** @throws BadInputException with every problem of every file */
    public static RunInputs read(InputSource source, Validator validator) {
        return new RunReader(source, validator).read();
    }
}
