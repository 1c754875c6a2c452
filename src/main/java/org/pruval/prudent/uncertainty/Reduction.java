package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Spool;

/** The test for moving sensitivities onto fewer inputs (Article 9(4)(b)). Moving them whole keeps the total exposure. */
public final class Reduction {
    private Reduction() {}

    /** A sensitivity, the input that it is to move to, and the curve or surface that the bank says it is on. */
    public record Move(
            Exposure exposure, String target, @Nullable String curve) {
        boolean stays() {
            return target.equals(exposure.input());
        }

        public Exposure reduced() {
            return exposure.on(target);
        }
    }

    /**
     * One exposure's moves, by curve or surface: each is tested alone, so that a large sensitivity elsewhere cannot dilute
     * the ratio. A curve is the inputs that the moves link, with any others that name the same one, in one scope.
     */
    public static List<List<Move>> byCurve(List<Move> moves) {
        Map<List<Object>, List<Object>> links = new HashMap<>();
        UnaryOperator<List<Object>> root = start -> {
            List<Object> node = start;
            while (links.containsKey(node)) {
                node = requireNonNull(links.get(node));
            }
            return node;
        };
        Function<Move, List<Object>> input = move ->
                List.of(move.exposure().scope(), "input", move.exposure().input());
        for (Move move : moves) {
            Stream.concat(
                            Stream.of(List.<Object>of(move.exposure().scope(), "input", move.target())),
                            Stream.ofNullable(move.curve())
                                    .map(curve ->
                                            List.<Object>of(move.exposure().scope(), "curve", curve)))
                    .forEach(other -> {
                        List<Object> own = root.apply(input.apply(move));
                        if (!own.equals(root.apply(other))) {
                            links.put(own, root.apply(other));
                        }
                    });
        }
        return List.copyOf(moves.stream()
                .collect(Collectors.groupingBy(input.andThen(root), LinkedHashMap::new, Spool.collector()))
                .values());
    }

    /**
     * Var(full P&amp;L - reduced P&amp;L) / Var(full P&amp;L); infinite if the full P&amp;L never moves but the other does.
     *
     * @param changes each input's daily changes, over the same days
     */
    public static double varianceRatio(List<Move> moves, Function<String, double[]> changes) {
        double[] full = profits(Views.mapped(moves, Move::exposure), changes);
        double gap =
                StatUtils.variance(MathArrays.ebeSubtract(full, profits(Views.mapped(moves, Move::reduced), changes)));
        return gap == 0 ? 0 : gap / StatUtils.variance(full);
    }

    private static double[] profits(List<Exposure> exposures, Function<String, double[]> changes) {
        return exposures.stream()
                .map(exposure -> MathArrays.scale(exposure.part().weight(), changes.apply(exposure.input())))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    }
}
