package org.pruval.product;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;

/** The terms of one unit of a contract. Times are years from the valuation date, Actual/365 Fixed. */
public sealed interface Product {

    /** Time to the last payment. */
    double years();

    record Stock() implements Product {
        @Override
        public double years() {
            return 0;
        }
    }

    record Vanilla(OptionType type, double strike, double years) implements Product {}

    /** Pays {@code payout} in cash if it ends strictly in the money. */
    record Digital(OptionType type, double strike, double years, double payout) implements Product {}

    /**
     * A knock-out pays its rebate at the hit; a knock-in pays it at expiry if never hit. Touching counts as a hit.
     *
     * @param days the monitoring times, or the simulation's steps under continuous monitoring
     * @param knocked the barrier was hit before the valuation date, and any rebate has been paid
     */
    record Barrier(
            Vanilla option,
            double level,
            BarrierType kind,
            Monitoring monitoring,
            Schedule days,
            double rebate,
            boolean knocked)
            implements Product {
        @Override
        public double years() {
            return option.years();
        }
    }

    /** A bond whose floating coupons are max(capRate - gearing x index, floor). It repays its notional with the last. */
    record ReverseFloater(double notional, double capRate, double gearing, double floor, List<Coupon> coupons)
            implements Product {
        public static final String NAME = "reverse-floater";

        @Override
        public double years() {
            return coupons.get(coupons.size() - 1).end();
        }

        /** The index above which the floor binds. */
        public double strike() {
            return (capRate - floor) / gearing;
        }

        /** As a share of par, by the days that have passed of the current period. */
        public double accrued() {
            Coupon current = coupons.get(0);
            return requireNonNullElse(current.known(), 0.0)
                    * current.accrual()
                    * -current.start()
                    / (current.end() - current.start());
        }
    }

    /** An option on the arithmetic average of past and future fixings, with a fixed strike, paid at expiry. */
    record Asian(Vanilla option, Schedule fixings, int pastFixings, double pastAverage) implements Product {
        @Override
        public double years() {
            return option.years();
        }
    }
}
