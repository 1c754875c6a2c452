package org.pruval.pricing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Normal;

/**
 * The rare paths of one barrier or two, by the method of images under Black-Scholes, at a model's implied deviation s at the barrier.
 * An image starts from S exp(a), and has the weight exp(a m / s^2), where m is the mean of ln(S_T / S).
 */
public final class Reflection {
    /** A time value below this share of the forward may be a pricer's noise. */
    private static final double FAINT = 1e-9;

    private static final int MOST_TRIES = 20;
    private static final double LEAST_DEVIATION = 1e-6;

    /** The weight stays finite. It is this large only where the chance that it multiplies underflows. */
    private static final double MOST_LOG_WEIGHT = 700;

    /** Hardly a path stays in a corridor that is narrower than s over this: exp(-pi^2 3^2 / 2) is 5e-20. */
    private static final double NARROW = 3;

    /** On each side. They reach 8 s in the narrowest corridor. */
    private static final int IMAGES = 12;

    /** @param distance ln(H / S) */
    private record Edge(double distance, double deviation) {}

    private final Interval corridor;
    private final double discount;
    private final double forward;
    private final double logGrowth;
    private final List<Edge> edges;

    /** @param corridor from 0, or to infinity, on a side that has no barrier */
    public Reflection(Interval corridor, double years, VanillaPricer pricer, Curve curve) {
        this.corridor = corridor;
        discount = curve.discount(years);
        forward = curve.forward(years);
        logGrowth = FastMath.log(forward / curve.spot());
        edges = DoubleStream.of(corridor.low(), corridor.high())
                .filter(level -> level > 0 && Double.isFinite(level))
                .mapToObj(level -> new Edge(
                        FastMath.log(level / curve.spot()),
                        Math.max(LEAST_DEVIATION, impliedDeviation(level, years, pricer))))
                .toList();
    }

    /** At the barrier, or as near to it as a price can show. */
    private double impliedDeviation(double level, double years, VanillaPricer pricer) {
        OptionType type = level > forward ? OptionType.CALL : OptionType.PUT;
        double strike = level;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            double price = pricer.price(European.vanilla(type, strike, years)) / discount;
            if (price > FAINT * Math.max(forward, strike)) {
                return Black.deviation(type, forward, strike, price, 0);
            }
            strike = Math.sqrt(strike * forward);
        }
        return 0;
    }

    /**
     * Of a payment at expiry that is simulated only on the paths that end inside.
     *
     * @param amount paid after a hit, less that without one
     * @param option null for cash
     */
    public List<RarePaths> atExpiry(double amount, @Nullable European option) {
        List<RarePaths> kinds = new ArrayList<>();
        edges.forEach(edge ->
                kinds.add(image(2 * edge.distance, edge.deviation, option).times(amount)));
        return withSurvivors(kinds, amount, option);
    }

    /** Of cash that is simulated on every path that hits. */
    public List<RarePaths> onHit(double cash) {
        List<RarePaths> kinds = new ArrayList<>();
        for (Edge edge : edges) {
            double back = image(2 * edge.distance, edge.deviation, null).chance();
            double gone = Normal.cdf(
                    Math.signum(edge.distance) * ((logGrowth - edge.distance) / edge.deviation - edge.deviation / 2));
            kinds.add(new RarePaths(cash * discount * (back + gone), Math.max(back, gone)));
        }
        return withSurvivors(kinds, cash, null);
    }

    /** The paths that never hit count only where they are the fewer: else the exact part of the price holds them. */
    private List<RarePaths> withSurvivors(List<RarePaths> hits, double amount, @Nullable European option) {
        RarePaths survivors = survivors(option);
        if (survivors.chance() < hits.stream().mapToDouble(RarePaths::chance).sum()) {
            hits.add(survivors.times(-amount));
        }
        return hits;
    }

    private RarePaths survivors(@Nullable European option) {
        Edge near = Collections.min(edges, Comparator.comparingDouble(edge -> Math.abs(edge.distance)));
        double width = edges.size() == 1 ? 0 : edges.get(1).distance - edges.get(0).distance;
        if (width > 0 && width < near.deviation / NARROW) {
            return new RarePaths(0, 0);
        }
        double value = 0;
        double chance = 0;
        int most = width == 0 ? 0 : IMAGES;
        for (int n = -most; n <= most; n++) {
            RarePaths source = image(2 * n * width, near.deviation, option);
            RarePaths sink = image(2 * (n * width + near.distance), near.deviation, option);
            value += source.value() - sink.value();
            chance += source.chance() - sink.chance();
        }
        return new RarePaths(Math.max(0, value), Math.max(0, chance));
    }

    /** What its paths earn that end inside the corridor. */
    private RarePaths image(double shift, double deviation, @Nullable European option) {
        boolean call = option != null && option.type() == OptionType.CALL;
        double low = option != null && call ? Math.max(corridor.low(), option.strike()) : corridor.low();
        double high = option != null && !call ? Math.min(corridor.high(), option.strike()) : corridor.high();
        double from = (FastMath.log(low / forward) - shift) / deviation + deviation / 2;
        double to = (FastMath.log(high / forward) - shift) / deviation + deviation / 2;
        double logWeight = shift * (logGrowth / (deviation * deviation) - 0.5);
        double chance = weighted(logWeight, from, to);
        if (option == null) {
            return new RarePaths(discount * chance, chance);
        }
        double asset = forward * weighted(logWeight + shift, from - deviation, to - deviation);
        return new RarePaths(discount * Math.max(0, option.type().sign() * (asset - option.strike() * chance)), chance);
    }

    /** N(to) - N(from), by the nearer tail so that it keeps its digits. */
    private static double weighted(double logWeight, double from, double to) {
        double chance = from > 0 ? Normal.cdf(-from) - Normal.cdf(-to) : Normal.cdf(to) - Normal.cdf(from);
        return from >= to ? 0 : FastMath.exp(Math.min(MOST_LOG_WEIGHT, logWeight)) * chance;
    }
}
