package org.pruval.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The numbered entries of the index for one piece of work. None is ever replaced, so a run that finds only deleted or
 * damaged results adds another. Such damage is another run's, and `pruval verify` reports it there.
 */
public final class IndexSeries<E> {
    /** It names its series, so that a file under another's name is not taken for that one's work. */
    private record Stored(String series, JsonNode entry) {}

    private final RunFolder index;
    private final String series;
    private final Class<E> type;

    /** So many entries are known to be there. */
    private int taken;

    /**
     * @param build names the code, on which every result depends too
     * @param kind of the work
     * @param inputs all else that it depends on
     */
    public IndexSeries(Store store, String build, Class<?> kind, Object inputs, Class<E> type) {
        index = new RunFolder(store, RunFolder.INDEX);
        series = Hash.of(Json.compact(List.of(build, kind.getName(), inputs)));
        this.type = type;
    }

    /** The sound entries, oldest first. */
    List<E> entries() {
        List<E> entries = new ArrayList<>();
        first(entry -> {
            entries.add(entry);
            return Optional.empty();
        });
        return entries;
    }

    /** The first result that an entry leads to and that is still sound. Later entries are not read. */
    public <T> Optional<T> first(Function<E, Optional<T>> follow) {
        for (taken = 0; ; taken++) {
            try {
                Optional<Stored> stored = index.find(slot(taken));
                Optional<T> result = stored.flatMap(this::entry).flatMap(follow);
                if (stored.isEmpty() || result.isPresent()) {
                    return result;
                }
            } catch (DamagedResultException elsewhere) {
                // The next entry may be sound.
            }
        }
    }

    public void add(E entry) {
        Stored stored = new Stored(series, Json.tree(entry));
        while (!index.add(slot(taken), stored)) {
            taken++;
        }
    }

    private Optional<E> entry(Stored stored) {
        try {
            return series.equals(stored.series()) ? Optional.of(Json.read(stored.entry(), type)) : Optional.empty();
        } catch (IOException otherShape) {
            return Optional.empty();
        }
    }

    private RunFolder.Slot<Stored> slot(int number) {
        return new RunFolder.Slot<>(series + "-" + number + ".json", Stored.class);
    }
}
