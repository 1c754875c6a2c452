package org.pruval.asset;

import java.time.LocalDate;
import java.util.List;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.GridPlan;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Position;

/** All that a run knows of one underlying's market, as a record that {@code ingest} stores. */
public interface MarketData {
    /** Divides the positions that can be valued into parts that are priced apart. */
    List<List<Slice>> shards(List<Position> positions, RunFile run);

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
