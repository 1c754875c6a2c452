package org.pruval.market.exercise;

import java.util.OptionalDouble;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;

/** Black-Scholes prices of options that the formula does not give: American ones, and those on a share that pays cash. */
public final class ExactPrices {
    private static final int NODES = 2000;
    private static final int STEPS = 600;

    private ExactPrices() {}

    /** With the name of its method. */
    public record Price(double value, String method) {}

    public static Price american(OptionType type, double strike, double years, Curve curve, double volatility) {
        OptionalDouble flat = curve.isFlat() && curve.dividends(years).isEmpty()
                ? new BoundaryEquation(Collocation.EXACT)
                        .price(
                                type,
                                curve.spot(),
                                strike,
                                years,
                                curve.rate(years),
                                curve.dividendYield(years),
                                volatility)
                : OptionalDouble.empty();
        return flat.isPresent()
                ? new Price(flat.getAsDouble(), "boundary-equation")
                : new Price(
                        Lattice.of(curve, years, NODES, STEPS)
                                .prices(type, strike, volatility)
                                .american(),
                        Lattice.METHOD);
    }

    public static Price european(OptionType type, double strike, double years, Curve curve, double volatility) {
        return new Price(
                Lattice.of(curve, years, NODES, STEPS)
                        .prices(type, strike, volatility)
                        .european(),
                Lattice.METHOD);
    }
}
