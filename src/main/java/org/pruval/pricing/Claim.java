package org.pruval.pricing;

/** What one unit of a product still pays, given today's market, in the form that a pricer takes. */
public sealed interface Claim permits Claim.Cash, European, PathPayoff {

    /** The name of the method that prices it. */
    String method();

    /** A present value that no model can change. */
    record Cash(double value) implements Claim {
        @Override
        public String method() {
            return "exact";
        }
    }
}
