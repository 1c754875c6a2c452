package org.pruval.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the parts of a step that earlier runs have done. Steps that have all else in common share a series of numbered
 * entries in the index. Each names a stored result, and the hashes of its parts.
 */
public final class PartIndex<T> {
    private record Entry(Origin origin, List<String> parts) {}

    private final RunFolder folder;
    private final IndexSeries<Entry> index;
    private final Divisible<T> step;
    private final List<String> parts;

    /** @param build names the code, on which every result depends too */
    public PartIndex(RunFolder folder, String build, Divisible<T> step) {
        this.folder = folder;
        this.step = step;
        index = folder.index(build, step.getClass(), step.common(), Entry.class);
        // 128 bits are plenty, and an entry may list tens of thousands.
        parts = step.parts().stream()
                .map(part -> Hash.of(Json.compact(part)).substring(0, 32))
                .toList();
    }

    /**
     * The step's result, stored under this name.
     *
     * @param work is given the parts that no run has done, if there are any
     */
    public T once(String name, Function<Divisible<T>, T> work) {
        List<Entry> entries = index.entries();
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, parts.size()).boxed().toList());
        List<T> results = new ArrayList<>();
        // The latest is likely to have most.
        for (int i = entries.size() - 1; i >= 0 && !open.isEmpty(); i--) {
            take(entries.get(i), open).ifPresent(results::add);
        }
        if (!open.isEmpty()) {
            T rest = work.apply(results.isEmpty() ? step : step.only(open));
            if (!results.isEmpty() && !step.separable(rest)) {
                results.clear();
                rest = work.apply(step);
            }
            results.add(rest);
        }
        T result = folder.once(new RunFolder.Slot<>(name, step.output()), () -> step.joined(results));
        if (!open.isEmpty()) {
            index.add(new Entry(folder.origin(name), parts));
        }
        return result;
    }

    /** The result of the open parts that the entry has. They are then no longer open. */
    private Optional<T> take(Entry entry, List<Integer> open) {
        Set<String> done = new HashSet<>(entry.parts());
        Predicate<Integer> there = part -> done.contains(parts.get(part));
        List<Integer> found = open.stream().filter(there).toList();
        try {
            Optional<T> result = found.isEmpty()
                    ? Optional.empty()
                    : folder.beside(entry.origin())
                            .find(new RunFolder.Slot<>(entry.origin().name(), step.output()))
                            .filter(step::separable)
                            .map(step.only(found)::within);
            result.ifPresent(any -> open.removeIf(there));
            return result;
        } catch (DamagedResultException elsewhere) {
            return Optional.empty();
        }
    }
}
