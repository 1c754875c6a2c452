package org.pruval.prudent;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.pruval.prudent.PriceUncertainty.Exposure;

/** The test for moving sensitivities onto fewer inputs (Article 9(4)(b)). Moving them whole keeps the total exposure. */
public final class Reduction {
    private Reduction() {}

    /** A sensitivity, and the input that it is to move to. */
    public record Move(Exposure exposure, String target) {
        public Exposure reduced() {
            return exposure.on(target);
        }
    }

    /**
     * Var(full P&amp;L - reduced P&amp;L) / Var(full P&amp;L); infinite if the full P&amp;L never moves but the other does.
     *
     * @param changes each input's daily changes, over the same days
     */
    public static double varianceRatio(List<Move> moves, Function<String, double[]> changes) {
        double[] full = profits(moves.stream().map(Move::exposure).toList(), changes);
        double gap = StatUtils.variance(MathArrays.ebeSubtract(
                full, profits(moves.stream().map(Move::reduced).toList(), changes)));
        return gap == 0 ? 0 : gap / StatUtils.variance(full);
    }

    private static double[] profits(List<Exposure> exposures, Function<String, double[]> changes) {
        return exposures.stream()
                .map(exposure -> MathArrays.scale(exposure.part().weight(), changes.apply(exposure.input())))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    }
}
