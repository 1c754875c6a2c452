package org.pruval.result.ava;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.pruval.prudent.ledger.Movement;

/** The change of the AVA since the previous run, by cause. */
public record MovementResult(
        String previousRunId,
        LocalDate previousDate,
        Map<String, Double> previousAva,
        Change total,
        List<Change> lines) {
    public static MovementResult of(Movement source) {
        return new MovementResult(
                source.previousRunId(),
                source.previousDate(),
                source.previousAva(),
                Change.of(source.total()),
                source.lines().stream().map(Change::of).toList());
    }

    public record Change(
            String id,
            double previous,
            double newTrades,
            double endedTrades,
            double changedTrades,
            double market,
            double settings,
            double current) {
        public double size() {
            return current - previous;
        }

        public static Change of(Movement.Change source) {
            return new Change(
                    source.id(),
                    source.previous(),
                    source.newTrades(),
                    source.endedTrades(),
                    source.changedTrades(),
                    source.market(),
                    source.settings(),
                    source.current());
        }
    }
}
