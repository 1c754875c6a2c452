package org.pruval.function;

import static java.util.Objects.requireNonNull;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.estimation.Estimator;
import org.pruval.input.runfile.RunFile;
import org.pruval.run.EstimationSteps;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.store.RunFolder;
import org.pruval.store.Step;

/** Runs each posterior's Markov chains, a stored leg at a time, and then prices its draws. */
@Singleton
public class EstimateFunction {
    /** @param done if not, the same request goes on from the stored legs */
    public record Answer(
            String runId,
            @Nullable Integer part,
            @Nullable Integer parts,
            @Nullable Integer calls,
            boolean done) {}

    private final Workspace workspace;
    private final int seconds;

    /** @param seconds after which a server or a Lambda starts no further leg */
    @Inject
    public EstimateFunction(
            Workspace workspace, @ConfigProperty(name = "pruval.estimate-seconds", defaultValue = "300") int seconds) {
        this.workspace = workspace;
        this.seconds = seconds;
    }

    @Funq
    public Answer estimate(Request.Part request) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        List<Plan.Estimation> fits = request.of(Plan.fits(ingested));
        Call call = new Call(folder, ingested.run());
        // The last model is the slowest, so it starts first.
        Parallel.forEach(fits.size(), i -> call.estimate(fits.get(fits.size() - 1 - i)));
        return new Answer(
                request.runId(),
                request.part(),
                request.parts(),
                request.callsAfter(call.stint.done()),
                call.stint.done());
    }

    private final class Call {
        final Stint stint = new Stint(!workspace.unbounded(), seconds);
        private final RunFolder folder;
        private final RunFile run;

        Call(RunFolder folder, RunFile run) {
            this.folder = folder;
            this.run = run;
        }

        private <T> Optional<T> inTime(RunFolder.Slot<T> slot, Supplier<Step<T>> step) {
            return folder.find(slot).or(() -> {
                if (!stint.allowsMore()) {
                    return Optional.empty();
                }
                workspace.perform("estimate", folder, slot.name(), step.get());
                return Optional.of(folder.load(slot));
            });
        }

        void estimate(Plan.Estimation fit) {
            if (folder.find(Layout.windowFit(fit)).isPresent()) {
                return;
            }
            Estimator estimator = new Estimator(
                    folder.load(Layout.window(fit.window())),
                    fit.model(),
                    requireNonNull(run.estimation()),
                    run.simulation().seed());
            Optional<Estimator.Stage> stage =
                    inTime(Layout.stage(fit, 0), () -> new EstimationSteps.Start(fit.label(), estimator));
            for (int leg = 1; stage.isPresent() && !stage.get().last(); leg++) {
                Estimator.Stage from = stage.get();
                stage = inTime(Layout.stage(fit, leg), () -> new EstimationSteps.Leg(fit.label(), estimator, from));
            }
            stage.filter(last -> last.failure() == null)
                    .ifPresent(last -> inTime(
                            Layout.windowFit(fit),
                            () -> new EstimationSteps.PriceDraws(
                                    fit.label(),
                                    estimator,
                                    last,
                                    run.modelRisk().tail())));
        }
    }
}
