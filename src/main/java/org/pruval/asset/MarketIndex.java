package org.pruval.asset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.store.DamagedResultException;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;

/** Finds, for one run, the markets that earlier runs in its store have read from equal inputs. */
public final class MarketIndex {
    /** @param warnings of the reading; one without a file belongs at the underlying's line of the run file */
    private record Entry(String runId, String name, List<Problem> warnings) {}

    private record Fresh(RunFolder.Slot<Entry> slot, List<Problem> warnings) {}

    private final @Nullable Store store;
    private final String build;
    private final Map<String, Fresh> fresh = new HashMap<>();
    private final List<String> reused = new ArrayList<>();

    /** @param build names the code, on which every market depends too */
    public MarketIndex(@Nullable Store store, String build) {
        this.store = store;
        this.build = build;
    }

    /** Without a store: every market is read. */
    public static MarketIndex none() {
        return new MarketIndex(null, "");
    }

    /**
     * An earlier run's market, whose warnings are given again.
     *
     * @param inputs a record of all that the reading depends on
     * @param place of the underlying in the run file
     */
    public <M extends MarketData> Optional<M> find(String underlying, Record inputs, Class<M> type, Problems place) {
        if (store == null) {
            return Optional.empty();
        }
        try {
            Entry entry = new RunFolder(store, RunFolder.INDEX).load(slot(inputs));
            M market = new RunFolder(store, entry.runId())
                    .shared(new RunFolder.Slot<>(entry.name(), type))
                    .value();
            entry.warnings().forEach(place::repeat);
            reused.add(underlying + ", the quotes as screened in run " + entry.runId());
            return Optional.of(market);
        } catch (BadInputException | DamagedResultException absent) {
            // Any damage is another run's, and `pruval verify` reports it there.
            return Optional.empty();
        }
    }

    /** A market that this run has read itself, without an error. */
    public void note(String underlying, Record inputs, List<Problem> warnings) {
        if (store != null) {
            fresh.put(underlying, new Fresh(slot(inputs), warnings));
        }
    }

    /** Offers a noted market to later runs, now that it is stored. */
    public void add(StoredUnderlying stored) {
        Fresh read = fresh.get(stored.name());
        if (store != null && read != null) {
            new RunFolder(store, RunFolder.INDEX)
                    .add(read.slot(), new Entry(stored.folder().runId(), stored.marketFile(), read.warnings()));
        }
    }

    /** What was found, for the run's progress. */
    public List<String> reused() {
        return List.copyOf(reused);
    }

    private RunFolder.Slot<Entry> slot(Record inputs) {
        return RunFolder.indexSlot(build, inputs, Entry.class);
    }
}
