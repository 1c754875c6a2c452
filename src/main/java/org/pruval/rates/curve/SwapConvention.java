package org.pruval.rates.curve;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.product.rates.Accrual;
import org.pruval.product.rates.Coupon;
import org.pruval.product.rates.CouponDates;
import org.pruval.product.rates.ReverseFloater;

/**
 * The dates and day counts of a market's standard swaps.
 *
 * @param frequency the fixed leg's payments a year
 * @param dayCount null where every whole period counts the same, and a deposit by Act/360
 * @param spotLag the business days from a trade, or an exercise, to its swap's start
 */
public record SwapConvention(
        LocalDate today, int frequency, @Nullable String dayCount, int spotLag, BusinessCalendar calendar) {
    private static final double DEPOSIT_DAYS = 360;

    /** Overnight index swaps, whose fixed leg pays once a year. */
    public enum Named {
        SOFR("Act/360", 2, "USGS"),
        ESTR("Act/360", 2, "EUTA"),
        SONIA("Act/365F", 0, "GBLO");

        public final String dayCount;
        public final int spotLag;
        public final String calendar;

        Named(String dayCount, int spotLag, String calendar) {
            this.dayCount = dayCount;
            this.spotLag = spotLag;
            this.calendar = calendar;
        }
    }

    public Curve curve(NavigableMap<Double, Double> rates) {
        return Bootstrap.of(rates, this::quoted);
    }

    /** What a quoted rate of this tenor stands for: under a year a single payment, and else a swap. */
    public FixedLeg quoted(double tenor) {
        return tenor < 1 ? deposits(tenor, tenor) : swap(spot(), tenor);
    }

    /** The periods of a cap from the spot date. */
    public FixedLeg deposits(double tenor, double each) {
        return leg(spot(), tenor, each, true);
    }

    /** The swap, or the period, whose rate is a coupon's index. */
    public FixedLeg index(ReverseFloater note, Coupon coupon) {
        return note.indexTenor() == null
                ? FixedLeg.ofOnePeriod(coupon.start(), coupon.end(), indexAccrual(coupon))
                : swap(Schedule.date(today, coupon.start()), note.indexTenor());
    }

    /** A money market counts actual days, whatever the coupon does. Where the market's count is not such a one, the coupon's stands in. */
    private double indexAccrual(Coupon coupon) {
        Accrual market = new Accrual(dayCount, frequency, calendar, new Problems());
        return market.countsActualDays()
                ? market.years(Schedule.date(today, coupon.start()), coupon.paid())
                : coupon.accrual();
    }

    /** The standard swap, or a single period, over about the same times as this leg. */
    public FixedLeg standard(FixedLeg like, boolean single) {
        double tenor = like.tenor();
        return leg(Schedule.date(today, like.start()), tenor, single ? tenor : 1.0 / frequency, single);
    }

    private FixedLeg swap(LocalDate start, double tenor) {
        return leg(start, tenor, 1.0 / frequency, false);
    }

    /** Counted back from the end, so any short period comes first. */
    private FixedLeg leg(LocalDate start, double tenor, double each, boolean deposits) {
        Accrual accrual = new Accrual(dayCount, frequency, calendar, new Problems());
        int count = Math.max(1, (int) Math.ceil(tenor / each - 1e-6));
        double[] ends = new double[count];
        double[] accruals = new double[count];
        LocalDate from = start;
        for (int i = 0; i < count; i++) {
            double length = tenor - (count - 1 - i) * each;
            LocalDate due = after(start, length);
            ends[i] = Schedule.years(today, accrual.paid(due));
            accruals[i] = accrual.countsDays()
                    ? accrual.years(from, due)
                    : deposits
                            ? (double) ChronoUnit.DAYS.between(accrual.paid(from), accrual.paid(due)) / DEPOSIT_DAYS
                            : Math.min(length, each);
            from = due;
        }
        return new FixedLeg(Schedule.years(today, accrual.paid(start)), ends, accruals);
    }

    /** A month's end leads to a month's end. */
    private static LocalDate after(LocalDate start, double years) {
        LocalDate date = CouponDates.after(start, years);
        return CouponDates.isWholeMonths(years) && CouponDates.isMonthEnd(start)
                ? date.with(TemporalAdjusters.lastDayOfMonth())
                : date;
    }

    private LocalDate spot() {
        return calendar.plusBusinessDays(today, spotLag);
    }

    @Override
    public String toString() {
        return Text.count(frequency, "fixed payment") + " a year, " + (dayCount == null ? "in equal periods" : dayCount)
                + (spotLag == 0 ? ", starting at once" : ", starting after " + Text.count(spotLag, "business day"))
                + (calendar.given() ? ", on the calendar " + calendar : "");
    }
}
