package org.pruval.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Vanilla;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;

class PathsAheadTest {
    private static final Curve CURVE = Curve.flat(100, 0.03, 0.01);
    private static final Schedule DAYS = Schedule.Even.upTo(0.5, 126);

    /** The second payoff's price after one block of paths and after three. */
    private static double[] prices(boolean ahead) {
        Simulation simulation = new Simulation(
                List.of(new Simulation.Entry(Runs.TRUTH, Runs.TRUTH)), Grids.of(DAYS.times(), CURVE), CURVE, 1, false);
        List<Estimate> both = simulation.prepare(Stream.of(115, 125)
                .map(level -> (PathPayoff) Prices.barrier(
                                new Vanilla(OptionType.CALL, 100, 0.5), level, BarrierType.UP_OUT, Monitoring.DAILY, 0)
                        .claim(CURVE))
                .toList());
        List<Estimate> late = both.subList(1, 2);
        for (int blocks : new int[] {1, 3}) {
            simulation.extend(
                    both.subList(0, 1), List.of(new int[] {0}), blocks * Simulation.BLOCK, ahead ? late : List.of());
        }
        assertThat(late.get(0).paths(0)).isZero();
        assertThat(late.get(0).ahead).hasSize(ahead ? 2 : 0);
        return IntStream.of(1, 3)
                .mapToDouble(blocks -> {
                    simulation.extend(late, blocks * Simulation.BLOCK);
                    return late.get(0).price(0);
                })
                .toArray();
    }

    @Test
    void pathsThatWereSeenEarlyGiveTheSameBits() {
        assertThat(prices(true)).containsExactly(prices(false)).doesNotHaveDuplicates();
    }
}
