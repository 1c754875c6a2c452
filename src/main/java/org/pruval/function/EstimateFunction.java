package org.pruval.function;

import static java.util.Objects.requireNonNull;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.estimation.EstimationSettings;
import org.pruval.estimation.MarkovChain;
import org.pruval.estimation.WarmUp;
import org.pruval.input.runfile.RunFile;
import org.pruval.run.EstimationSteps;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.store.RunFolder;
import org.pruval.store.Step;

/** Runs Markov chains, a stored leg at a time. Whichever call ends a posterior's last chain also prices its draws. */
@Singleton
public class EstimateFunction {
    /** @param done if not, the same request goes on from the stored legs */
    public record Answer(
            String runId, @Nullable Integer part, @Nullable Integer parts, boolean done) {}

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
        List<Plan.Sequence> chains = request.of(Plan.chains(ingested));
        List<Plan.Estimation> fits =
                chains.stream().map(Plan.Sequence::fit).distinct().toList();
        Call call = new Call(folder, ingested.run());
        Parallel.forEach(fits.size(), i -> call.warmUp(fits.get(i)));
        Parallel.forEach(chains.size(), i -> call.chain(chains.get(i)));
        fits.forEach(call::price);
        return new Answer(request.runId(), request.part(), request.parts(), !call.stopped.get());
    }

    private final class Call {
        final AtomicBoolean stopped = new AtomicBoolean();

        private final long start = System.nanoTime();
        private final AtomicBoolean worked = new AtomicBoolean();
        private final RunFolder folder;
        private final RunFile run;

        Call(RunFolder folder, RunFile run) {
            this.folder = folder;
            this.run = run;
        }

        private EstimationSettings settings() {
            return requireNonNull(run.estimation());
        }

        /** Every call does at least one piece of work, so the loop that calls it ends. */
        private <T> Optional<T> inTime(RunFolder.Slot<T> slot, Supplier<Step<T>> step) {
            return folder.find(slot).or(() -> {
                if (worked.getAndSet(true)
                        && !workspace.unbounded()
                        && System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(seconds)) {
                    stopped.set(true);
                    return Optional.empty();
                }
                return Optional.of(workspace.perform("estimate", folder, slot.name(), step.get()));
            });
        }

        private EstimationSteps.Basis basis(Plan.Estimation fit) {
            return new EstimationSteps.Basis(
                    fit.label(),
                    folder.load(Layout.window(fit.window())),
                    fit.model(),
                    settings(),
                    run.simulation().seed());
        }

        void warmUp(Plan.Estimation fit) {
            inTime(Layout.warmUp(fit), () -> new EstimationSteps.Start(basis(fit)));
        }

        void chain(Plan.Sequence chain) {
            Plan.Estimation fit = chain.fit();
            WarmUp warmUp = folder.find(Layout.warmUp(fit)).orElse(null);
            if (warmUp == null || warmUp.failure() != null) {
                return;
            }
            Optional<double[]> point = Optional.of(warmUp.starts().get(chain.number() - 1));
            for (int next = 0; next < MarkovChain.legs(settings()); next++) {
                int leg = next;
                point = point.flatMap(from -> inTime(
                                Layout.leg(chain, leg + 1),
                                () -> new EstimationSteps.Leg(basis(fit), warmUp, chain.number(), leg, from)))
                        .map(MarkovChain.Stretch::last);
            }
        }

        void price(Plan.Estimation fit) {
            int legs = MarkovChain.legs(settings());
            List<Plan.Sequence> chains = fit.chains(settings());
            if (chains.stream()
                    .allMatch(chain -> folder.find(Layout.leg(chain, legs)).isPresent())) {
                inTime(
                        Layout.windowFit(fit),
                        () -> new EstimationSteps.PriceDraws(
                                basis(fit),
                                folder.load(Layout.warmUp(fit)),
                                chains.stream()
                                        .map(chain -> IntStream.rangeClosed(1, legs)
                                                .mapToObj(leg -> folder.load(Layout.leg(chain, leg)))
                                                .toList())
                                        .toList(),
                                run.modelRisk().tail()));
            }
        }
    }
}
