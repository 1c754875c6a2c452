package org.pruval.run;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.pruval.asset.StoredUnderlying;
import org.pruval.base.Problem;
import org.pruval.estimation.EstimationSettings;
import org.pruval.input.runfile.RunFile;
import org.pruval.result.Result;
import org.pruval.store.RunFolder;

/**
 * What {@code ingest} found: the settings, the inputs' copies, and the plan of the later steps.
 *
 * @param unsupported why a position can have no value, by id
 */
public record IngestedRun(
        RunFile run,
        Result.Build build,
        List<Result.Input> inputs,
        List<Underlying> underlyings,
        List<Period> windows,
        Map<String, String> unsupported,
        List<Problem> warnings) {

    /** @param folder a name that is safe in any store */
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Underlying(String name, String folder, int shards) {}

    /** A window of estimation. */
    public record Period(String underlying, EstimationSettings.Methodology method, LocalDate to, String folder) {}

    public List<StoredUnderlying> stored(RunFolder folder) {
        return underlyings.stream()
                .map(each -> new StoredUnderlying(folder, run, each.name(), each.folder(), each.shards()))
                .toList();
    }
}
