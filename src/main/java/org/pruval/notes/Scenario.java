package org.pruval.notes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.kernel.Tie;
import org.pruval.model.Model;

/**
 * One joint model.
 *
 * @param models and {@code ties} and {@code moves}: by leg
 * @param rate added to the rate that discounts
 * @param centre the nearby scenario whose paths it shares where it can, and whose rules of call it borrows; null for itself
 */
public record Scenario(
        List<Model> models,
        List<Tie> ties,
        List<Move> moves,
        double rate,
        @Nullable Scenario centre) {

    public Scenario(List<Model> models, List<Tie> ties, List<Move> moves) {
        this(models, ties, moves, 0, null);
    }

    public Scenario home() {
        return centre == null ? this : centre;
    }

    public Scenario tied(List<Tie> otherTies) {
        return new Scenario(models, otherTies, moves, rate, home());
    }

    /** On top of its own move. */
    public Scenario moved(int leg, Move move) {
        return new Scenario(models, ties, replaced(moves, leg, moves.get(leg).and(move)), rate, home());
    }

    Scenario discounted(double more) {
        return new Scenario(models, ties, moves, rate + more, home());
    }

    private static <T> List<T> replaced(List<T> items, int index, T item) {
        List<T> copy = new ArrayList<>(items);
        copy.set(index, item);
        return copy;
    }
}
