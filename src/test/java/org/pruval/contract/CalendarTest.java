package org.pruval.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Problems;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
import org.pruval.product.equity.Asian;
import org.pruval.product.equity.Barrier;
import org.pruval.product.equity.VarianceSwap;
import org.pruval.product.rates.Coupon;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.run.ingest.RunInputs;
import org.pruval.testing.BlackChain;
import org.pruval.testing.Runs;
import org.pruval.testing.Trades;

/** Today is Friday 31 May 2024. The exchange then closed on 19 June, 4 July and 2 September, and on 18 April 2025. */
class CalendarTest {
    private static final BusinessCalendar NYSE = BusinessCalendar.of("nyse", List.of(), new Problems());

    @TempDir
    Path root;

    private static List<String> dates(Schedule schedule) {
        return Arrays.stream(schedule.times())
                .mapToObj(time -> Runs.TODAY.plusDays(Math.round(365 * time)).toString())
                .toList();
    }

    @Test
    void barrierDaysLeaveOutHolidaysAndFixingsMoveBeforeThem() {
        Barrier barrier = (Barrier) Trades.on(
                NYSE,
                "barrier",
                "type",
                "call",
                "strike",
                100.0,
                "expiry",
                "2024-07-05",
                "barrier",
                120.0,
                "barrierType",
                "up-out");
        assertThat(dates(barrier.days())).hasSize(23).doesNotContain("2024-06-19", "2024-07-04");
        Asian asian = (Asian)
                Trades.on(NYSE, "asian", "type", "call", "strike", 100.0, "expiry", "2024-09-04", "fixings", "monthly");
        assertThat(dates(asian.fixings())).containsExactly("2024-06-04", "2024-07-03", "2024-08-02", "2024-09-04");
    }

    @Test
    void anExpiryOnAHolidayMovesOnlyIfACalendarIsNamed() {
        Object[] terms = {"type", "call", "strike", 100.0, "expiry", "2025-04-18"};
        assertThat(Trades.on(NYSE, "vanilla", terms).years()).isEqualTo(321 / 365.0);
        assertThat(Trades.product("vanilla", terms).years()).isEqualTo(322 / 365.0);
    }

    @Test
    void aVarianceSwapCountsTheOpenDays() {
        VarianceSwap swap = (VarianceSwap)
                Trades.on(NYSE, "variance-swap", "volatilityStrike", 0.2, "vegaNotional", 1.0, "expiry", "2024-07-05");
        assertThat(swap.weight()).isEqualTo(252.0 / 23);
    }

    /** 30 November 2024 and 31 May 2025 are Saturdays at a month's end, and 31 August 2024 too. */
    @Test
    void couponsArePaidModifiedFollowingAndAccrueByTheirDayCount() {
        Function<String, List<Coupon>> coupons = count -> ((ReverseFloater) Trades.on(
                        NYSE,
                        "reverse-floater",
                        "expiry",
                        "2025-05-31",
                        "notional",
                        100.0,
                        "frequency",
                        2,
                        "capRate",
                        0.07,
                        "dayCount",
                        count))
                .coupons();
        assertThat(coupons.apply("ACT/360"))
                .extracting(coupon -> coupon.paid().toString())
                .containsExactly("2024-11-29", "2025-05-30");
        assertThat(coupons.apply("ACT/360")).extracting(Coupon::accrual).containsExactly(182 / 360.0, 182 / 360.0);
        assertThat(coupons.apply("30/360")).extracting(Coupon::accrual).containsExactly(0.5, 0.5);
        assertThat(NYSE.modifiedFollowing(LocalDate.of(2024, 7, 4))).hasToString("2024-07-05");
        assertThat(Trades.problems(
                        "reverse-floater",
                        "expiry",
                        "2025-05-31",
                        "notional",
                        100.0,
                        "frequency",
                        2,
                        "capRate",
                        0.07,
                        "dayCount",
                        "bond"))
                .contains("Give Act/360");
    }

    /** With every day but the last closed, a knock-out is a call spread less a digital: it is watched at expiry alone. */
    @Test
    void aBarrierIsNotWatchedOnAHoliday() {
        LocalDate expiry = LocalDate.of(2024, 7, 31);
        BusinessCalendar closed = BusinessCalendar.of(
                null, Runs.TODAY.plusDays(1).datesUntil(expiry).toList(), new Problems());
        List<EquityProduct> barriers = Stream.of(closed, NYSE, closed)
                .map(calendar -> (EquityProduct) Trades.on(
                        calendar,
                        "barrier",
                        "type",
                        "call",
                        "strike",
                        100.0,
                        "expiry",
                        expiry.toString(),
                        "barrier",
                        110.0,
                        "barrierType",
                        "up-out"))
                .toList();
        List<Pricer.Price> prices = Pricer.price(
                barriers,
                new BlackScholes(0.25),
                Curve.flat(100, 0, 0),
                Runs.TODAY,
                new Pricer.Effort(1, 50_000, 1e12));
        double deviation = 0.25 * Math.sqrt(61 / 365.0);
        double exact = Black.price(OptionType.CALL, 100, 100, deviation)
                - Black.price(OptionType.CALL, 100, 110, deviation)
                - 10
                        * new NormalDistribution()
                                .cumulativeProbability(Math.log(100 / 110.0) / deviation - deviation / 2);
        assertThat(prices.get(0).price()).isCloseTo(exact, within(1e-8));
        assertThat(prices.get(1).price()).isLessThan(0.7 * exact);
    }

    @Test
    void anUnknownCalendarAndAnUncoveredDateAreRefusedWithTheFix() throws IOException {
        Runs runs = new Runs(root).edit("run.yaml", text -> text.replace("spot: 100", "spot: 100, calendar: XETRA"));
        assertThat(runs.refusals())
                .singleElement()
                .asString()
                .contains("run.yaml", "no calendar 'XETRA'", "NYSE", "give it as holidays");
        runs.edit("run.yaml", text -> text.replace("calendar: XETRA", "holidays: closed.csv"))
                .write("closed.csv", "date,name\n2024-12-25,Christmas\n2026-01-01,New Year\n")
                .write("positions.csv", Runs.HEADER + "V,IDX,vanilla,1,call,100,2026-03-20,,,,,,,\n");
        assertThat(runs.refusals())
                .singleElement()
                .asString()
                .contains("positions.csv", "no day in 2025", "Add its holidays");
        Problems problems = new Problems();
        NYSE.cover(Runs.TODAY, LocalDate.of(2101, 1, 1), problems);
        assertThat(Runs.text(problems.all())).contains("NYSE does not cover 2100", "given as holidays");
    }

    @Test
    void aMorningQuoteIsFirmOnlyForAMorningPosition() throws IOException {
        BlackChain black = BlackChain.PLAIN;
        Runs runs = BlackChain.run(
                        root,
                        "spot: 100, calendar: NYSE, morningSeries: [XYZ]",
                        BlackChain.HEADER + black.rows(BlackChain.EXPIRIES))
                .write("positions.csv", """
                        id,underlying,product,type,strike,expiry,settlement_time
                        am,XYZ,vanilla,call,100,2024-09-20,AM
                        pm,XYZ,vanilla,call,100,2024-09-20,
                        """);
        RunInputs inputs = runs.read();
        assertThat(inputs.portfolio().marks()).containsOnlyKeys("am");
        assertThat(Runs.text(inputs.warnings())).contains("pm: the chain quotes it only for settlement in the morning");
        assertThat(Trades.product(
                                "vanilla",
                                "type",
                                "call",
                                "strike",
                                100.0,
                                "expiry",
                                "2024-06-03",
                                "settlementTime",
                                "morning")
                        .years())
                .isCloseTo((3 * 24 - 6.5) / (365 * 24), within(1e-15));
    }
}
