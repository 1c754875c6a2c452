package org.pruval.input.bank;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.input.position.OwnerColumns;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Row;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Scope;
import org.pruval.spool.IdMap;

/** Gives a row of the bank's files the entity of the positions that it names, where it does not say its own. */
final class Owners {
    private final RunFile run;

    /** @param owner with its entity and counterparty alone */
    private record Holder(Owner owner, Scope scope) {}

    /** Of the positions of each name, each kind once. */
    private final Map<String, List<Holder>> byName = new IdMap<>();

    Owners(List<PositionsReader.Entry> entries, RunFile run) {
        this.run = run;
        RunFile.BankFiles files = run.bank();
        if (Stream.of(files.sensitivities(), files.crif(), files.adjustments(), files.reserves())
                .anyMatch(Objects::nonNull)) {
            entries.stream().map(PositionsReader.Entry::booking).forEach(booking -> {
                Owner owner = booking.part().owner();
                Holder holder =
                        new Holder(new Owner(null, owner.entity(), null, owner.counterparty()), booking.scope());
                for (String name : booking.names()) {
                    List<Holder> known = byName.getOrDefault(name, List.of());
                    if (!known.contains(holder)) {
                        byName.put(
                                name,
                                Stream.concat(known.stream(), Stream.of(holder)).toList());
                    }
                }
            });
        }
    }

    boolean isPosition(@Nullable String name) {
        return byName.containsKey(name);
    }

    Owner of(Row row, String name) {
        Owner own = OwnerColumns.read(row, name, run);
        List<Owner> named = named(name, own.entity()).map(Holder::owner).toList();
        Owner owner = new Owner(
                name,
                own.entity() != null ? own.entity() : only(named.stream().map(Owner::entity)),
                own.desk(),
                own.counterparty() != null
                        ? own.counterparty()
                        : only(named.stream().map(Owner::counterparty)));
        OwnerColumns.requireEntity(row, owner, run);
        return owner;
    }

    /** Those of the positions that it names. */
    List<Scope> scopes(Owner owner) {
        return named(owner.exposure(), owner.entity())
                .map(Holder::scope)
                .distinct()
                .toList();
    }

    private Stream<Holder> named(@Nullable String name, @Nullable String entity) {
        return byName.getOrDefault(name, List.of()).stream()
                .filter(holder -> entity == null || entity.equals(holder.owner().entity()));
    }

    /** Null unless all agree. */
    private static @Nullable String only(Stream<@Nullable String> values) {
        List<@Nullable String> distinct = values.distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : null;
    }
}
