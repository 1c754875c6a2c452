package org.pruval.prudent.ledger;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * The change in the total AVA since an earlier run. The five causes add up to it.
 *
 * @param lines every line that moved, the largest move first
 */
public record Movement(
        String previousRunId,
        LocalDate previousDate,
        Map<String, Double> previousAva,
        Change total,
        List<Change> lines) {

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

        Change plus(Change other) {
            return new Change(
                    id,
                    previous + other.previous,
                    newTrades + other.newTrades,
                    endedTrades + other.endedTrades,
                    changedTrades + other.changedTrades,
                    market + other.market,
                    settings + other.settings,
                    current + other.current);
        }
    }
}
