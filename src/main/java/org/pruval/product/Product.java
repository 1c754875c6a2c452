package org.pruval.product;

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

    /** An option on the arithmetic average of past and future fixings, with a fixed strike, paid at expiry. */
    record Asian(Vanilla option, Schedule fixings, int pastFixings, double pastAverage) implements Product {
        @Override
        public double years() {
            return option.years();
        }
    }
}
