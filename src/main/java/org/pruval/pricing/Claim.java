package org.pruval.pricing;

import org.pruval.market.Curve;
import org.pruval.product.Product;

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

    static Claim of(Product product, Curve curve) {
        if (product instanceof Product.Stock) {
            return new Cash(curve.spot());
        }
        if (product instanceof Product.Vanilla vanilla) {
            return European.vanilla(vanilla.type(), vanilla.strike(), vanilla.years())
                    .settle(curve);
        }
        if (product instanceof Product.Digital digital) {
            return new European(digital.type(), digital.strike(), digital.years(), digital.payout()).settle(curve);
        }
        if (product instanceof Product.Barrier barrier) {
            return BarrierPayoff.of(barrier, curve);
        }
        return AsianPayoff.of((Product.Asian) product, curve);
    }
}
