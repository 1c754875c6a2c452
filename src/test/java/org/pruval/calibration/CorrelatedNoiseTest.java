package org.pruval.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Quote;

class CorrelatedNoiseTest {
    private static final Curve CURVE = Curve.flat(100, 0, 0);

    private static Quote call(double strike, double years) {
        double price = Black.price(OptionType.CALL, 100, strike, 0.2 * Math.sqrt(years));
        return new Quote(0, "", OptionType.CALL, strike, years, price, price);
    }

    private static double effective(Stream<Quote> quotes) {
        return Likelihood.CORRELATED.effectiveQuotes(new Benchmark(quotes.toList(), CURVE));
    }

    /** Two errors of correlation r are worth 2 / (1 + r^2). */
    @Test
    void twoQuotesCountByTheirDistance() {
        double expected = 2 / (1 + Math.exp(-2));

        assertThat(effective(Stream.of(call(100, 1), call(100 * Math.exp(0.7 * 0.2), 1))))
                .isCloseTo(expected, within(1e-6));
        assertThat(effective(Stream.of(call(100, 1), call(100, Math.exp(0.3))))).isCloseTo(expected, within(1e-6));
    }

    @Test
    void tenTimesTheStrikesTellHardlyMore() {
        double few = effective(IntStream.range(0, 20).mapToObj(i -> call(80 + 2 * i, 1)));
        double many = effective(IntStream.range(0, 200).mapToObj(i -> call(80 + 0.2 * i, 1)));

        assertThat(many).isCloseTo(few, withinPercentage(3));
    }

    /** With the scale held, twice the errors cost n (4 - 1) / 2. */
    @Test
    void aroundTheBestFitItIsGaussianInTheEffectiveNumber() {
        Benchmark benchmark = new Benchmark(
                IntStream.range(0, 20).mapToObj(i -> call(80 + 2 * i, 1)).toList(), CURVE);
        double[] best = benchmark.quotes().stream()
                .mapToDouble(quote -> quote.mid() + 0.1)
                .toArray();
        double[] worse = benchmark.quotes().stream()
                .mapToDouble(quote -> quote.mid() + 0.2)
                .toArray();
        Noise noise = Likelihood.CORRELATED.on(benchmark).around(best);

        assertThat(noise.logLikelihood(best) - noise.logLikelihood(worse))
                .isCloseTo(1.5 * Likelihood.CORRELATED.effectiveQuotes(benchmark), within(1e-5));
    }

    /** Student's 90% point with 8 degrees of freedom is 1.397, and the normal's 1.2816. */
    @Test
    void aConsensusIsAsWideAsOneMoreDealer() {
        assertThat(new Consensus(10, 0.3, 9).ofAnotherDealer())
                .isCloseTo(0.3 * Math.sqrt(10 / 9.0) * 1.397 / 1.2816, within(1e-4));
    }
}
