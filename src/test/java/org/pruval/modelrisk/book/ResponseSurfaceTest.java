package org.pruval.modelrisk.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pruval.model.ModelState;
import org.pruval.model.parametric.ParameterVector;

class ResponseSurfaceTest {
    private final Random random = new Random(6);
    private final List<double[]> members =
            Stream.generate(() -> random.doubles(3, -1, 1).toArray()).limit(300).toList();
    private final double[] weights = random.doubles(300).toArray();
    /** The benchmark bends with the product of the first two parameters. */
    private final ResponseSurface surface = ResponseSurface.around(
            state(new double[3]),
            members.stream().map(ResponseSurfaceTest::state).toList(),
            weights,
            state -> {
                double[] x = state.coordinates();
                return new double[] {x[0], x[1] + x[0] * x[1], x[2] - x[0] * x[1], x[0] + x[2]};
            });

    private static ModelState state(double[] x) {
        return new ParameterVector("unused", x);
    }

    private double[] simulate(ToDoubleFunction<double[]> price) {
        return Stream.concat(
                        Stream.of(new double[3]),
                        Arrays.stream(surface.design()).mapToObj(members::get))
                .mapToDouble(price)
                .toArray();
    }

    @Test
    void itIsExactForAPriceThatBendsWithTheBenchmark() {
        ToDoubleFunction<double[]> price = x -> 50 + 2 * x[0] - x[2] + 3 * x[0] * x[1];
        assertThat(surface.design()).hasSizeLessThan(10);
        assertThat(surface.differences(simulate(price)))
                .containsExactly(
                        members.stream()
                                .mapToDouble(x -> price.applyAsDouble(x) - 50)
                                .toArray(),
                        within(1e-9));
        assertThat(surface.misfit(simulate(price))).isLessThan(1e-18);
    }

    @Test
    void itFollowsTheLargestBendHoweverSlight() {
        ResponseSurface slight = ResponseSurface.around(
                state(new double[3]),
                members.stream().map(ResponseSurfaceTest::state).toList(),
                weights,
                state -> {
                    double[] x = state.coordinates();
                    return new double[] {x[0] + 1e-3 * x[0] * x[0], x[1], x[2]};
                });
        double[] simulated = DoubleStream.concat(
                        DoubleStream.of(0),
                        Arrays.stream(slight.design()).mapToDouble(i -> members.get(i)[0] * members.get(i)[0]))
                .toArray();
        assertThat(slight.differences(simulated))
                .containsExactly(members.stream().mapToDouble(x -> x[0] * x[0]).toArray(), within(1e-8));
    }

    @Test
    void itNoticesAPriceThatBendsOtherwise() {
        assertThat(Math.sqrt(surface.misfit(simulate(x -> x[2] * x[2])))).isGreaterThan(0.1);
    }
}
