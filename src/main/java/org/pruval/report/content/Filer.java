package org.pruval.report.content;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pruval.result.EntityResult;
import org.pruval.result.Result;

/**
 * One return of a run, as the reports name it.
 *
 * @param prefix leads its sheets and its rows of the audit trail: none for the whole, and S1, S2 and so on for the solo returns
 */
public record Filer(String prefix, EntityResult entity) {
    public static Filer whole(Result result) {
        return new Filer("", result.ownReturn());
    }

    public static List<Filer> solo(Result result) {
        List<EntityResult> entities = result.soloReturns();
        return IntStream.range(0, entities.size())
                .mapToObj(i -> new Filer("S" + (i + 1) + " ", entities.get(i)))
                .toList();
    }

    /** The whole first. */
    public static List<Filer> all(Result result) {
        return Stream.concat(Stream.of(whole(result)), solo(result).stream()).toList();
    }

    /** The items of every return, each with its own. */
    static <T> List<Map.Entry<Filer, T>> each(Result result, Function<EntityResult, List<T>> items) {
        return all(result).stream()
                .flatMap(filer -> items.apply(filer.entity).stream().map(item -> Map.entry(filer, item)))
                .toList();
    }

    String name() {
        return !prefix.isEmpty()
                ? prefix + entity.id()
                : entity.institution().consolidated() ? "consolidated" : "the institution";
    }

    /** For the start of a table's note. */
    String lead() {
        return prefix.isEmpty() ? "" : "The solo return of " + entity.id() + ". ";
    }
}
