package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Memo;
import org.pruval.run.IngestedRun;
import org.pruval.run.Layout;
import org.pruval.run.Plan;
import org.pruval.run.ThisBuild;
import org.pruval.store.Divisible;
import org.pruval.store.PartIndex;
import org.pruval.store.RowIndex;
import org.pruval.store.RunFolder;
import org.pruval.store.Step;

/** Prices shards of the book, each under its underlying's whole model set. For a state machine it does so a stored piece at a time. */
@Singleton
public class PriceFunction {
    /** A piece's work for each second of a call: about a third of its time, on one core. */
    private static final double WORK_A_SECOND = 5;

    /** @param done if not, the same request goes on from the stored pieces */
    public record Answer(
            String runId,
            List<String> keys,
            @Nullable Integer part,
            @Nullable Integer parts,
            @Nullable Integer calls,
            boolean done) {}

    private static final class OutOfTime extends RuntimeException {}

    private final Workspace workspace;
    private final int seconds;

    /** @param seconds after which a call that counts its {@code calls} starts no further piece */
    @Inject
    public PriceFunction(
            Workspace workspace, @ConfigProperty(name = "pruval.price-seconds", defaultValue = "300") int seconds) {
        this.workspace = workspace;
        this.seconds = seconds;
    }

    @Funq
    public Answer price(Request.Part request) {
        RunFolder folder = workspace.folder(request.runId());
        IngestedRun ingested = workspace.ingested(folder);
        Stint stint = new Stint(true, seconds);
        List<String> keys = new ArrayList<>();
        try {
            for (Plan.Shard shard : request.of(Plan.shards(ingested, folder))) {
                price(folder, shard.file(), shard.step(), request.calls() == null ? null : stint);
                keys.add(folder.key(shard.file()));
            }
        } catch (OutOfTime stopped) {
            workspace.progress("price", "out of time; the next call goes on from here");
        }
        return new Answer(
                request.runId(), keys, request.part(), request.parts(), request.callsAfter(stint.done()), stint.done());
    }

    /** @param stint null for a call that has all the time it needs */
    private <T> void price(RunFolder folder, String file, Step<T> shard, @Nullable Stint stint) {
        String build = ThisBuild.BUILD.sources();
        if (!(shard instanceof Divisible<T> whole)) {
            folder.reusing(file, build, shard, () -> inTime(shard, Memo.NONE, stint));
        } else if (folder.find(new RunFolder.Slot<>(file, shard.output())).isEmpty()) {
            Memo memo = new RowIndex(folder, build, whole.getClass(), whole.common());
            new PartIndex<>(folder, build, whole).once(file, open -> inPieces(folder, open, memo, stint));
        }
    }

    private <T> T inPieces(RunFolder folder, Divisible<T> step, Memo memo, @Nullable Stint stint) {
        List<Step<T>> pieces = stint == null ? List.of() : step.pieces(WORK_A_SECOND * seconds);
        return pieces.size() < 2
                ? inTime(step, memo, stint)
                : step.joined(pieces.stream()
                        .map(piece -> folder.once(Layout.piece(piece), () -> inTime(piece, memo, stint)))
                        .toList());
    }

    private <T> T inTime(Step<T> step, Memo memo, @Nullable Stint stint) {
        if (stint != null && !stint.allowsMore()) {
            throw new OutOfTime();
        }
        return step.run(message -> workspace.progress("price", message), memo);
    }
}
