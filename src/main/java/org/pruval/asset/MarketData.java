package org.pruval.asset;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.GridPlan;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Position;
import org.pruval.spool.Spool;

/** All that a run knows of one underlying's market, as a record that {@code ingest} stores. */
public interface MarketData {
    /** Divides the positions that can be valued into parts that are priced apart: by default, one. */
    default List<List<Slice>> shards(List<Position> positions, RunFile run) {
        List<Slice> slices = new ArrayList<>();
        positions.stream()
                .collect(Collectors.groupingBy(
                        Position::exposureId, TreeMap::new, Collectors.mapping(Position::id, Spool.collector())))
                .forEach((exposure, ids) -> slices.add(new Slice(exposure, 1, 1, ids)));
        return slices.isEmpty() ? List.of() : List.of(slices);
    }

    /** Of the same positions. */
    default GridPlan grids(List<Position> positions, RunFile run) {
        return GridPlan.NONE;
    }

    BusinessCalendar calendar();

    /** For {@code check}. */
    String describe(LocalDate today);

    /** Whether positions on it may give an AVA line of this id, other than one of model risk. */
    default boolean mayGiveLine(String id) {
        return false;
    }

    /** Warns of what the core approach could not assess for positions on it. */
    default void foresee(Problems problems) {}
}
