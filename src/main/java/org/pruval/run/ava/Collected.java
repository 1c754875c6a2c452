package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.asset.Book;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Problems;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.modelrisk.joint.JointNetting;
import org.pruval.prudent.priced.ValuedPosition;
import org.pruval.run.AssetClasses;
import org.pruval.spool.IdMap;
import org.pruval.spool.Ids;

/**
 * One underlying's or basket's stored steps, read back.
 *
 * @param sums its netted exposures, without their positions
 * @param outcomes of those that were priced, by id
 * @param unvalued why the pricing of the others failed
 */
record Collected(
        StoredUnderlying stored,
        Book book,
        ValuedUnderlying valued,
        PricedBook sums,
        Map<String, ValuedPosition.Outcome> outcomes,
        Map<String, String> unvalued) {
    private static final int BATCH = 2000;

    record Priced(Book.Entry entry, PricedBook.PricedPosition priced) {}

    /** One shard is held at a time, and its positions are handed on in batches, with all their figures. */
    static Collected of(StoredUnderlying stored, Book book, Problems problems, Consumer<List<Priced>> each) {
        ValuedUnderlying valued = AssetClasses.steps(stored).collect(stored, problems);
        Ids ids = book.entries().stream().map(entry -> entry.position().id()).collect(Ids.collector());
        Map<String, ValuedPosition.Outcome> outcomes = new IdMap<>();
        Map<String, String> unvalued = new IdMap<>();
        List<PricedBook> sums = new ArrayList<>();
        for (PricedBook shard : valued.shards()) {
            List<Priced> batch = new ArrayList<>();
            shard.positions().forEach((id, priced) -> {
                outcomes.put(id, ValuedPosition.Outcome.of(priced));
                batch.add(new Priced(book.entries().get(ids.numberOf(id)), priced));
                if (batch.size() == BATCH) {
                    each.accept(batch);
                    batch.clear();
                }
            });
            each.accept(batch);
            unvalued.putAll(shard.unvalued());
            sums.add(shard.withoutPositions());
        }
        return new Collected(stored, book, valued, valued.netting().apply(sums), outcomes, unvalued);
    }

    /** Each exposure's parts. Those that can share a joint model set are netted into one; the others stay apart. */
    static Map<String, List<Measures>> exposures(List<Collected> all, RunFile run, Problems problems) {
        List<ValuedUnderlying> books = all.stream().map(Collected::valued).toList();
        Map<String, List<Integer>> places = new TreeMap<>();
        IntStream.range(0, books.size())
                .forEach(place -> all.get(place)
                        .sums()
                        .exposures()
                        .keySet()
                        .forEach(id -> places.computeIfAbsent(id, key -> new ArrayList<>())
                                .add(place)));
        List<Map<String, Valuation>> sums = all.stream()
                .map(each -> each.sums().partials().stream()
                        .collect(Collectors.toMap(PricedBook.Partial::exposure, PricedBook.Partial::sum)))
                .toList();
        JointNetting netting =
                new JointNetting(run.modelRisk(), run.simulation().errorTarget());
        Map<String, List<Measures>> parts = new HashMap<>();
        places.forEach((id, held) -> {
            List<Integer> joint = held.stream()
                    .filter(place -> books.get(place).joint() != null)
                    .toList();
            Optional<Measures> netted = joint.size() < 2
                    ? Optional.empty()
                    : netting.net(joint.stream()
                            .map(place -> new JointNetting.Side(
                                    requireNonNull(books.get(place).joint()),
                                    requireNonNull(sums.get(place).get(id))))
                            .toList());
            if (joint.size() > 1 && netted.isEmpty()) {
                problems.about("exposure " + id)
                        .warning(
                                "not-netted",
                                "no class of models is plausible for all its underlyings, so their prudent values are added.");
            }
            parts.put(
                    id,
                    Stream.concat(
                                    netted.stream(),
                                    held.stream()
                                            .filter(place -> netted.isEmpty() || !joint.contains(place))
                                            .map(place -> requireNonNull(all.get(place)
                                                    .sums()
                                                    .exposures()
                                                    .get(id))))
                            .toList());
        });
        return parts;
    }
}
