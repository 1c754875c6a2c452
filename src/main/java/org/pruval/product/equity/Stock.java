package org.pruval.product.equity;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Terms;
import org.pruval.market.Bounds;
import org.pruval.market.Curve;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;

/** One unit of the underlying itself. */
public record Stock() implements EquityProduct {
    public record Written() implements Terms {
        @Override
        public Stock resolve(@Nullable LocalDate today, BusinessCalendar calendar, Problems problems) {
            return new Stock();
        }
    }

    @Override
    public double years() {
        return 0;
    }

    @Override
    public Claim claim(Curve curve) {
        return new Claim.Cash(curve.spot());
    }

    @Override
    public Optional<Bounds> bounds(Curve curve) {
        return Optional.empty();
    }

    @Override
    public double cashDelta(Curve curve) {
        return 1;
    }
}
