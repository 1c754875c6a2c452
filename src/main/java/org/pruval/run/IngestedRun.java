package org.pruval.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.StoredUnderlying;
import org.pruval.estimation.EstimationSettings;
import org.pruval.input.runfile.RunFile;
import org.pruval.result.Result;
import org.pruval.store.RunFolder;

/**
 * What {@code ingest} leaves for all steps: the settings, the inputs' copies, and the plan of the later steps.
 * Runs of earlier builds also hold their {@link Findings} here.
 */
@JsonIgnoreProperties({"unsupported", "warnings"})
public record IngestedRun(
        RunFile run,
        Result.Build build,
        List<Result.Input> inputs,
        List<Underlying> underlyings,
        List<Period> windows) {

    /**
     * @param folder a name that is safe in any store
     * @param legs and {@code currency}: of a basket
     */
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Underlying(
            String name,
            String folder,
            int shards,
            @Nullable List<String> legs,
            @Nullable String currency) {
        public StoredUnderlying stored(RunFolder runFolder, RunFile run, List<StoredUnderlying> storedLegs) {
            return new StoredUnderlying(
                    runFolder,
                    run,
                    name,
                    folder,
                    shards,
                    currency != null ? currency : run.currencyOf(name),
                    storedLegs);
        }
    }

    /** A window of estimation. */
    public record Period(String underlying, EstimationSettings.Methodology method, LocalDate to, String folder) {}

    /** A basket comes after its legs. */
    public List<StoredUnderlying> stored(RunFolder folder) {
        Map<String, StoredUnderlying> stored = new LinkedHashMap<>();
        underlyings.forEach(each -> stored.put(
                each.name(),
                each.stored(
                        folder,
                        run,
                        requireNonNullElse(each.legs(), List.<String>of()).stream()
                                .map(leg -> requireNonNull(stored.get(leg)))
                                .toList())));
        return List.copyOf(stored.values());
    }
}
