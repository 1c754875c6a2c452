package org.pruval.product.equity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.kernel.Shocks;
import org.pruval.market.Curve;
import org.pruval.model.TimeGrid;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.RarePaths;
import org.pruval.pricing.Reflection;
import org.pruval.pricing.VanillaPricer;

/**
 * Pays one thing at expiry if the underlying has left a corridor, and another if it has not; and perhaps cash as it leaves.
 * What it would pay if only the level at expiry counted is exact. Only the paths that left and came back are simulated.
 */
public final class CorridorPayoff implements PathPayoff {
    /** The {@link #blur} at expiries of three months and more. */
    private static final double BLUR = 0.005;

    /** A lower barrier below spot over this is questioned. */
    private static final double FAR = 5;

    /** One side of a corridor. Touching it counts as a hit. */
    public record Edge(boolean upper, double level) {
        boolean isHit(double spot) {
            return upper ? spot >= level : spot <= level;
        }

        OptionType beyond() {
            return upper ? OptionType.CALL : OptionType.PUT;
        }
    }

    /** @param days the monitoring times, or the simulation's steps under continuous monitoring */
    public record Corridor(List<Edge> edges, Monitoring monitoring, Schedule days) {
        /** Either side may be open. */
        static Corridor of(
                @Nullable Double lower,
                @Nullable Double upper,
                Monitoring monitoring,
                Schedule days,
                Problems problems) {
            if (lower == null && upper == null) {
                problems.error("missing-value", "it has no barrier. Give lower_barrier, upper_barrier or both.");
            } else if (lower != null && upper != null && lower >= upper) {
                problems.error("conflicting-terms", "lower_barrier is not below upper_barrier. Correct one.");
            }
            return new Corridor(
                    Stream.concat(
                                    Stream.ofNullable(lower).map(level -> new Edge(false, level)),
                                    Stream.ofNullable(upper).map(level -> new Edge(true, level)))
                            .toList(),
                    monitoring,
                    days);
        }

        Interval levels() {
            Edge first = edges.get(0);
            Edge last = edges.get(edges.size() - 1);
            return new Interval(
                    first.upper() ? 0 : first.level(), last.upper() ? last.level() : Double.POSITIVE_INFINITY);
        }

        boolean isHit(double spot) {
            return edges.stream().anyMatch(edge -> edge.isHit(spot));
        }

        void review(double spot, Problems problems) {
            for (Edge edge : edges) {
                if (edge.isHit(spot)) {
                    Barrier.warnOfHit(spot, edge.level(), problems);
                } else if (edge.level() < spot / FAR) {
                    problems.warning(
                            "odd-terms",
                            "lower_barrier is " + Text.number(edge.level()) + ", and spot " + Text.number(spot)
                                    + ". Check that it is a level, and not a percentage.");
                }
            }
        }
    }

    /** At expiry. */
    record Payment(@Nullable European option, double cash) {
        double price(VanillaPricer pricer, double discount) {
            return cash * discount + (option == null ? 0 : pricer.price(option));
        }

        /** Adds so many times the Europeans that pay it where the underlying ends beyond an edge. */
        void addBeyond(Edge edge, double years, double weight, Map<European, Double> sum) {
            double atEdge = option == null ? 0 : option.payoff(edge.level());
            sum.merge(new European(edge.beyond(), edge.level(), years, 1), weight * (cash + atEdge), Double::sum);
            if (option == null) {
                return;
            }
            boolean rising = option.type() == edge.beyond();
            if (atEdge > 0) {
                sum.merge(European.vanilla(edge.beyond(), edge.level(), years), rising ? weight : -weight, Double::sum);
            }
            if (rising != (atEdge > 0)) {
                sum.merge(European.vanilla(edge.beyond(), option.strike(), years), weight, Double::sum);
            }
        }
    }

    private final Corridor corridor;
    private final double years;
    private final Payment ifHit;
    private final Payment ifNot;
    private final double atHit;
    private final Curve curve;
    private final double discount;
    private final List<European> hedges;

    CorridorPayoff(Corridor corridor, double years, Payment ifHit, Payment ifNot, double atHit, Curve curve) {
        this.corridor = corridor;
        this.years = years;
        this.ifHit = ifHit;
        this.ifNot = ifNot;
        this.atHit = atHit;
        this.curve = curve;
        discount = curve.discount(years);
        List<European> options = Stream.of(ifHit.option(), ifNot.option())
                .filter(Objects::nonNull)
                .toList();
        double centre = options.isEmpty() ? curve.spot() : options.get(0).strike();
        // At each edge, the first reflection of Carr, Ellis and Gupta's (1998) static hedge, and one strike inside.
        hedges = Stream.concat(options.stream(), corridor.edges().stream().flatMap(edge -> {
                    OptionType beyond = edge.beyond();
                    double level = edge.level();
                    return Stream.of(
                            new European(beyond, level, years, 1),
                            European.vanilla(beyond, level, years),
                            European.vanilla(beyond, (centre + level) / 2, years),
                            European.vanilla(beyond, level * level / centre, years));
                }))
                .toList();
    }

    /** The half-width of a blurred barrier, in log price. It keeps clear of the spot. */
    static double blur(double years, double logLevel) {
        return Math.min(BLUR * Math.min(1, 2 * Math.sqrt(years)), Math.abs(logLevel) / 2);
    }

    @Override
    public Schedule schedule() {
        return corridor.days();
    }

    @Override
    public int controls() {
        return hedges.size();
    }

    @Override
    public double[] controlMeans(VanillaPricer pricer) {
        return hedges.stream().mapToDouble(pricer::price).toArray();
    }

    @Override
    public double price(VanillaPricer pricer, double residual) {
        return ifNot.cash() * discount
                + residual
                + exactPart().entrySet().stream()
                        .mapToDouble(part -> part.getValue() * pricer.price(part.getKey()))
                        .sum();
    }

    /** Beside the cash that is paid if there is no hit. */
    private Map<European, Double> exactPart() {
        Map<European, Double> parts = new LinkedHashMap<>();
        Optional.ofNullable(ifNot.option()).ifPresent(option -> parts.put(option, 1.0));
        for (Edge edge : corridor.edges()) {
            ifHit.addBeyond(edge, years, 1, parts);
            ifNot.addBeyond(edge, years, -1, parts);
        }
        return parts;
    }

    @Override
    public Greeks greeks(double[] coefficients, VanillaPricer pricer) {
        Map<European, Double> hedge = exactPart();
        IntStream.range(0, hedges.size()).forEach(i -> hedge.merge(hedges.get(i), coefficients[i], Double::sum));
        return Greeks.of(hedge, 0, pricer, curve);
    }

    @Override
    public double cap(VanillaPricer pricer) {
        return ifHit.price(pricer, discount) + ifNot.price(pricer, discount) + atHit * Math.max(1, discount);
    }

    @Override
    public List<RarePaths> rarePaths(VanillaPricer pricer) {
        Reflection reflection = new Reflection(corridor.levels(), years, pricer, curve);
        List<RarePaths> parts = new ArrayList<>(reflection.atExpiry(ifHit.cash() - ifNot.cash(), null));
        parts.addAll(reflection.onHit(atHit));
        knockedOption().ifPresent(option -> parts.addAll(reflection.atExpiry(ifHit.option() != null ? 1 : -1, option)));
        return parts;
    }

    @Override
    public Optional<European> knockedOption() {
        return Optional.ofNullable(ifHit.option() != null ? ifHit.option() : ifNot.option());
    }

    @Override
    public Sampler on(TimeGrid grid) {
        return new OnGrid(grid);
    }

    private final class OnGrid implements Sampler {
        private final boolean continuous = corridor.monitoring() == Monitoring.CONTINUOUS;
        private final List<Edge> edges = corridor.edges();
        private final double[] logLevels = edges.stream()
                .mapToDouble(edge -> FastMath.log(edge.level() / curve.spot()))
                .toArray();
        private final int last;
        private final int[] monitored;

        /** By monitored step: the present value of the cash for a hit in it. */
        private final double[] hitValues;

        OnGrid(TimeGrid grid) {
            last = grid.stepAt(years);
            monitored = continuous
                    ? IntStream.rangeClosed(1, last).toArray()
                    : Arrays.stream(corridor.days().times())
                            .mapToInt(grid::stepAt)
                            .toArray();
            hitValues = Arrays.stream(monitored)
                    .mapToDouble(step -> atHit * curve.discount(grid.time(step) - (continuous ? grid.dt(step) / 2 : 0)))
                    .toArray();
        }

        @Override
        public int steps() {
            return last;
        }

        @Override
        public void sample(Paths paths, boolean smooth, float[] residual, float[][] controls) {
            Kernels kernels = paths.kernels();
            // Until their own turn, the control rows serve as scratch.
            float[] hit = controls[0];
            float[] work = controls[1];
            float[] endsBeyond = controls[2];
            float[][] extremes = new float[edges.size()][Kernels.LANES];
            Arrays.fill(hit, 0);
            Arrays.fill(endsBeyond, 0);
            Arrays.fill(residual, 0);
            for (int i = 0; i < monitored.length; i++) {
                boolean end = i == monitored.length - 1;
                for (int edge = 0; edge < extremes.length; edge++) {
                    float[] extreme = extreme(paths, edge, monitored[i], extremes[edge], work);
                    if (end || atHit > 0) {
                        mark(kernels, edge, extreme, smooth, hit, work);
                    }
                    if (end) {
                        mark(kernels, edge, paths.logLevel(last), smooth, endsBeyond, work);
                        // A bridge stops short of its step's jump.
                        kernels.extreme(true, hit, endsBeyond, hit);
                    }
                }
                if (atHit > 0) {
                    // Summation by parts: hit is 1 from the first hit on.
                    kernels.addScaled((float) (hitValues[i] - (end ? 0 : hitValues[i + 1])), hit, residual);
                }
            }
            float[] difference = controls[3];
            Arrays.fill(difference, (float) ((ifNot.cash() - ifHit.cash()) * discount));
            add(paths, 1, ifNot.option(), difference, work);
            add(paths, -1, ifHit.option(), difference, work);
            kernels.gap(1, endsBeyond, hit, difference, work);
            kernels.add(residual, work, residual);
            for (int i = 0; i < hedges.size(); i++) {
                hedges.get(i).sample(kernels, paths.level(last), curve.spot(), discount, controls[i]);
            }
        }

        private void add(Paths paths, float weight, @Nullable European option, float[] sum, float[] work) {
            if (option != null) {
                option.sample(paths.kernels(), paths.level(last), curve.spot(), discount, work);
                paths.kernels().addScaled(weight, work, sum);
            }
        }

        /** The furthest log level towards an edge so far. {@code running} holds it where the paths do not. */
        private float[] extreme(Paths paths, int edge, int step, float[] running, float[] work) {
            boolean upper = edges.get(edge).upper();
            if (monitored.length < last) {
                paths.kernels().extreme(upper, running, paths.logLevel(step), running);
                return running;
            }
            if (upper || !continuous || edges.size() == 1) {
                return paths.extreme(upper, continuous, step);
            }
            // A bridge hardly ever touches both edges, so the chances add: the low is drawn by 1 - U, and the high by
            // U.
            paths.kernels().ramp(paths.shocks().steps(Shocks.Source.BRIDGE).uniform(step - 1), 1, -1, 0, 1, work);
            paths.kernels().log(work, work);
            paths.bridge(false, step, work, running, running);
            return running;
        }

        /** Raises {@code hit} to 1 where these log levels are past an edge, by a step or a short ramp. */
        private void mark(Kernels kernels, int edge, float[] reached, boolean smooth, float[] hit, float[] work) {
            double blur = blur(years, logLevels[edge]);
            float sharpness = smooth && blur > 0 ? (float) (0.5 / blur) : Float.MAX_VALUE;
            kernels.ramp(
                    reached, (float) logLevels[edge], edges.get(edge).upper() ? sharpness : -sharpness, 0.5f, 1, work);
            kernels.extreme(true, hit, work, hit);
        }
    }
}
