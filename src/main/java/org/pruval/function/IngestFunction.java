package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.MarketIndex;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.input.InputSource;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.run.ThisBuild;
import org.pruval.run.ingest.Ingestion;
import org.pruval.run.ingest.RunInputs;
import org.pruval.run.ingest.Upload;
import org.pruval.store.RunFolder;

/** Reads and checks a run's inputs, stores them, and plans the calibrations and the estimations. */
@Singleton
public class IngestFunction {
    /** @param calibrations and {@code estimates}: the requests of the next steps */
    public record Answer(
            String runId,
            String key,
            List<Request.Part> calibrations,
            List<Request.Part> estimates,
            boolean marketRisk) {}

    /** How long an uploaded folder of files must have rested, if no hashes say what it holds. */
    private static final Duration QUIET = Duration.ofMinutes(1);

    private final Workspace workspace;
    private final Validator validator;

    @Inject
    public IngestFunction(Workspace workspace, Validator validator) {
        this.workspace = workspace;
        this.validator = validator;
    }

    @Funq
    public Answer ingest(Request.Ingest request) {
        return from(
                Boolean.TRUE.equals(request.upload()) && !workspace.unbounded()
                        ? new Upload(
                                        workspace.inputStore(),
                                        request.run(),
                                        workspace.store(),
                                        Instant.now().minus(QUIET))
                                .whole(validator)
                        : RunInputs.read(workspace.inputs(request.run()), validator),
                request.valuationDate());
    }

    /** For a whole run on one machine. The function itself needs no access to the index, and reads every market. */
    Answer reusing(InputSource source) {
        MarketIndex index = new MarketIndex(workspace.store(), ThisBuild.BUILD.sources());
        Answer answer = from(RunInputs.read(source, validator, index), null);
        RunFolder folder = workspace.folder(answer.runId());
        workspace.ingested(folder).stored(folder).forEach(index::add);
        index.reused().forEach(market -> workspace.progress("ingest", market));
        return answer;
    }

    private Answer from(RunInputs inputs, @Nullable LocalDate wanted) {
        if (wanted != null && !wanted.equals(inputs.run().valuationDate())) {
            throw new BadInputException(
                    "wrong-date",
                    "the run file has valuationDate " + inputs.run().valuationDate() + ", but " + wanted
                            + " was asked for. Correct the file, or the holidays of the schedule.");
        }
        if (!workspace.unbounded()) {
            WorkLimits.check(inputs.run());
        }
        RunFolder folder = workspace.folder(Ingestion.runId(inputs));
        IngestedRun ingested = folder.once(Layout.INGESTED, () -> Ingestion.store(inputs, folder));
        workspace.progress(
                "ingest",
                Text.count(inputs.positions().size(), "position") + " on "
                        + Text.count(inputs.run().underlyings().size(), "underlying")
                        + (inputs.records().others().isEmpty()
                                ? ""
                                : Text.format(
                                        " and %,d outside the models",
                                        inputs.records().others().size()))
                        + ", run " + folder.runId());
        return new Answer(
                folder.runId(),
                folder.key(Layout.INGESTED.name()),
                Request.Part.covering(
                        folder.runId(), Plan.calibrations(ingested, folder).size()),
                Request.Part.covering(
                        folder.runId(), Math.min(Plan.fits(ingested).size(), Plan.MOST_CHAIN_PARTS)),
                ingested.run().marketRisk() != null);
    }
}
