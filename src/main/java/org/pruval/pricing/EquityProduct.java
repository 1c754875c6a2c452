package org.pruval.pricing;

import java.util.Optional;
import java.util.function.Function;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.contract.Product;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;

/** A product on the price of a share or an index. */
public interface EquityProduct extends Product {
    /** What it still pays, in this market. */
    Claim claim(Curve curve);

    /** Empty if it has none worth testing. */
    Optional<Bounds> bounds(Curve curve);

    /** The bounds that firm quotes set: by default, its own bid and ask. */
    default Optional<Bounds> boundsBy(Function<EquityProduct, Optional<Interval>> quotes) {
        return quotes.apply(this).map(own -> new Bounds(own.low(), own.high()));
    }

    /** The term that all its payments are proportional to, if it has one. A quote of one size is firm for any other. */
    default double size() {
        return 1;
    }

    default EquityProduct ofSizeOne() {
        return this;
    }

    /** Its delta where its claim is cash, so that no model gives one. */
    default double cashDelta(Curve curve) {
        return 0;
    }

    /** Warns of terms that look out of date in this market. */
    default void review(Curve curve, Problems problems) {}
}
