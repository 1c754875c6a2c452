package org.pruval.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pruval.base.Names;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.contract.OptionType;
import org.pruval.market.Rejection.Reason;
import org.pruval.market.screen.Screening;
import org.pruval.testing.Runs;

class MarketTest {
    private static final Curve TRUTH = Curve.flat(100, 0.04, 0.015);
    private static final MarketTerms SPOT = new MarketTerms("IDX", Runs.TODAY, 100.0, null, null);

    private final List<RawQuote> chain = new ArrayList<>();
    private final Problems problems = new Problems();

    @BeforeEach
    void makeChain() {
        for (double years : new double[] {0.5, 1, 2}) {
            for (int strike = 70; strike <= 130; strike += 2) {
                for (OptionType type : OptionType.values()) {
                    double price = TRUTH.discount(years)
                            * Black.price(type, TRUTH.forward(years), strike, 0.3 * Math.sqrt(years));
                    chain.add(new RawQuote(
                            chain.size(),
                            "",
                            type,
                            strike,
                            years,
                            price - 0.05,
                            price + 0.05,
                            null,
                            null,
                            false,
                            false,
                            null));
                }
            }
        }
    }

    private void shift(Predicate<RawQuote> which, double bid, double ask) {
        chain.replaceAll(quote -> !which.test(quote)
                ? quote
                : new RawQuote(
                        quote.row(),
                        "",
                        quote.type(),
                        quote.strike(),
                        quote.years(),
                        quote.bid() + bid,
                        quote.ask() + ask,
                        null,
                        null,
                        false,
                        false,
                        null));
    }

    private static Predicate<RawQuote> at(OptionType type, double strike, double years) {
        return quote -> quote.type() == type && quote.strike() == strike && quote.years() == years;
    }

    private Market market(MarketTerms terms) {
        return Screening.of(chain, terms, BenchmarkRule.DEFAULT, problems).orElseThrow();
    }

    private static List<String> rejected(Market market) {
        return market.rejections().stream()
                .map(rejection -> Names.of(rejection.reason()) + " " + Names.of(rejection.type()) + " "
                        + (int) rejection.strike())
                .toList();
    }

    @Test
    void parityGivesTheForwardsThoughAThirdOfThePairsAreStale() {
        shift(quote -> quote.type() == OptionType.CALL && quote.strike() < 90, 1.5, 1.5);
        Market market = market(SPOT);
        for (double years : new double[] {0.1, 0.5, 0.75, 2, 3}) {
            assertThat(market.curve().forward(years)).isCloseTo(100 * Math.exp(0.025 * years), within(1e-8));
            assertThat(market.curve().discount(years)).isCloseTo(Math.exp(-0.04 * years), within(1e-10));
        }
        assertThat(market.rejections())
                .hasSize(30)
                .allMatch(rejection -> rejection.reason() == Reason.STALE && rejection.type() == OptionType.CALL);
    }

    @Test
    void eachFaultIsSetAsideWithItsReasonAndNoQuoteIsLost() {
        shift(at(OptionType.CALL, 80, 0.5), 0.2, 0);
        shift(at(OptionType.PUT, 84, 0.5), -99, 0);
        shift(at(OptionType.PUT, 90, 1), 0.6, 0.6);
        shift(at(OptionType.CALL, 110, 2).or(at(OptionType.PUT, 110, 2)), 0.4, 0.4);
        chain.add(new RawQuote(900, "", OptionType.CALL, 101, 0, 1.0, 1.1, null, null, false, false, null));
        chain.add(new RawQuote(901, "", OptionType.CALL, 70, 0.5, 31.0, 32.0, null, null, false, false, null));
        chain.add(new RawQuote(902, "", OptionType.PUT, 51, 1, 60.0, 61.0, null, null, false, false, null));
        Market market = market(SPOT);
        assertThat(rejected(market))
                .containsExactly(
                        "crossed call 80",
                        "empty put 84",
                        "stale put 90",
                        "strike-arbitrage call 110",
                        "strike-arbitrage put 110",
                        "expired call 101",
                        "duplicate call 70",
                        "price-bound put 51");
        assertThat(market.quotes().size() + market.rejections().size()).isEqualTo(chain.size());
    }

    @Test
    void aShortOptionDearerThanALongOneIsSetAside() {
        chain.add(new RawQuote(900, "", OptionType.CALL, 110, 0.4, 6.0, 6.1, null, null, false, false, null));
        assertThat(rejected(market(SPOT))).containsExactly("calendar-arbitrage call 110");
    }

    @Test
    void aQuoteBelowItsFloorIsNamedAndTheChainKept() {
        double years = 133 / 252.0;
        List<RawQuote> two = List.of(
                new RawQuote(2, "", OptionType.CALL, 2600, years, null, null, 1529.75, null, false, false, null),
                new RawQuote(3, "", OptionType.CALL, 4100, years, null, null, 260.0, null, false, false, null));
        Market market = Screening.of(
                        two,
                        new MarketTerms("IDX", Runs.TODAY, 4127.83, Curve.flat(1, 0.01, 0), null),
                        BenchmarkRule.DEFAULT,
                        problems)
                .orElseThrow();
        assertThat(market.rejections()).extracting(Rejection::detail).containsExactly("below its floor of 1541.52");
        assertThat(market.benchmark()).hasSize(1);
    }

    @Test
    void theBenchmarkIsOutOfTheMoneyAndSpreadEvenly() {
        List<Quote> benchmark = Screening.of(
                        chain, SPOT, new BenchmarkRule(List.of(0.8, 1.2), List.of(0.75, 2.5), 14), problems)
                .orElseThrow()
                .benchmark();
        assertThat(benchmark).allMatch(quote -> quote.type().payoff(TRUTH.forward(quote.years()), quote.strike()) == 0);
        for (double years : new double[] {1, 2}) {
            assertThat(benchmark.stream()
                            .filter(quote -> quote.years() == years)
                            .map(quote -> (int) quote.strike()))
                    .containsExactly(82, 88, 94, 100, 106, 112, 118);
        }
        assertThat(benchmark).hasSize(14);
    }

    @Test
    void givenRatesWinAndAGapToParityIsAWarning() {
        Market market = market(new MarketTerms("IDX", Runs.TODAY, 100.0, Curve.flat(1, 0.04, 0), 0.02));
        assertThat(market.curve().forward(2)).isCloseTo(100 * Math.exp(0.04), within(1e-10));
        assertThat(problems.all()).extracting(Problem::code).contains("forward-mismatch");
    }

    @Test
    void spotIsImpliedWhereNoneIsGivenAndRefusedWhereItContradictsTheChain() {
        assertThat(market(new MarketTerms("IDX", Runs.TODAY, null, null, null))
                        .curve()
                        .spot())
                .isCloseTo(100, within(1e-8));
        assertThat(Screening.of(
                        chain, new MarketTerms("IDX", Runs.TODAY, 1000.0, null, null), BenchmarkRule.DEFAULT, problems))
                .isEmpty();
        assertThat(problems.all()).extracting(Problem::code).containsExactly("implied-spot", "spot-mismatch");
    }

    @Test
    void callsAloneNeedARate() {
        chain.removeIf(quote -> quote.type() == OptionType.PUT);
        assertThat(Screening.of(chain, SPOT, BenchmarkRule.DEFAULT, problems)).isEmpty();
        assertThat(problems.all()).extracting(Problem::code).containsExactly("no-rate");
        assertThat(market(new MarketTerms("IDX", Runs.TODAY, 100.0, Curve.flat(1, 0.04, 0), 0.015))
                        .benchmark())
                .hasSize(90);
    }
}
