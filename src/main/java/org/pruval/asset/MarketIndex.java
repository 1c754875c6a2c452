package org.pruval.asset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.store.Hashed;
import org.pruval.store.IndexSeries;
import org.pruval.store.Origin;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;

/** Finds, for one run, the markets that earlier runs in its store have read from equal inputs. */
public final class MarketIndex {
    /** @param warnings of the reading; one without a file belongs at the underlying's line of the run file */
    private record Entry(Origin origin, List<Problem> warnings) {}

    private record Fresh(IndexSeries<Entry> series, List<Problem> warnings) {}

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
        return store == null ? Optional.empty() : series(inputs).first(entry -> take(underlying, entry, type, place));
    }

    private <M> Optional<M> take(String underlying, Entry entry, Class<M> type, Problems place) {
        Optional<M> market = new RunFolder(requireNonNull(store), entry.origin())
                .findShared(new RunFolder.Slot<>(entry.origin().name(), type))
                .map(Hashed::value);
        if (market.isPresent()) {
            entry.warnings().forEach(place::repeat);
            reused.add(underlying + ", the quotes as screened in run "
                    + entry.origin().runId());
        }
        return market;
    }

    /** A market that this run has read itself, without an error. */
    public void note(String underlying, Record inputs, List<Problem> warnings) {
        if (store != null) {
            fresh.put(underlying, new Fresh(series(inputs), warnings));
        }
    }

    /** Offers a noted market to later runs, now that it is stored. */
    public void add(StoredUnderlying stored) {
        Fresh read = fresh.get(stored.name());
        if (read != null) {
            read.series().add(new Entry(stored.folder().origin(stored.marketFile()), read.warnings()));
        }
    }

    /** What was found, for the run's progress. */
    public List<String> reused() {
        return List.copyOf(reused);
    }

    private IndexSeries<Entry> series(Record inputs) {
        return new IndexSeries<>(requireNonNull(store), build, inputs.getClass(), inputs, Entry.class);
    }
}
