package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;
import org.pruval.contract.Product;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.pricing.AmericanPayoff;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.PathPayoff;
import org.pruval.product.Holding;
import org.pruval.spool.Spool;

/**
 * Splits one underlying's book into parts of about equal work. The slices depend on the book alone; how they are dealt
 * to shards changes no figure.
 */
public final class Shards {
    /** The most work in a slice or a shard, in positions that are simulated for a year at the default settings: a few minutes of one function at worst. */
    public static final double MOST_WORK = 6000;
    /** A position that needs no simulation, against one that does. */
    private static final double EXACT_WORK = 0.2;
    /** A position off the weekday grid, which shares its paths with few others; or an American option, which learns its rules. */
    private static final double OFF_GRID_WORK = 20;

    /** In a shard, where a cut costs nothing. A call can then stop in time, and a correction reprices little. */
    private static final double SMALL_SLICES = 10;

    private Shards() {}

    /**
     * @param effort see {@link SimulationSettings#effort}
     * @param wanted null lets the work decide
     */
    public static List<List<Slice>> of(
            List<Holding<EquityProduct>> holdings,
            Curve curve,
            double effort,
            @Nullable Integer wanted,
            double mostWork) {
        return byWork(holdings, product -> work(product, curve, effort), wanted, mostWork);
    }

    /** The same for any products. */
    public static <P extends Product> List<List<Slice>> byWork(
            List<Holding<P>> holdings, ToDoubleFunction<P> work, @Nullable Integer wanted, double mostWork) {
        List<Slice> pieces = new ArrayList<>();
        Map<String, Members<P>> byExposure = new TreeMap<>();
        holdings.forEach(holding -> byExposure
                .computeIfAbsent(holding.position().exposureId(), id -> new Members<>())
                .add(holding));
        byExposure.forEach((exposure, members) -> pieces.addAll(members.slices(exposure, work, mostWork)));
        return dealt(pieces, wanted, mostWork);
    }

    /** For products that share no paths, so that an exposure may be cut anywhere: in the order of its ids. */
    public static <P extends Product> List<List<Slice>> byId(
            List<Holding<P>> holdings, ToDoubleFunction<P> work, @Nullable Integer wanted, double mostWork) {
        record Job(String id, double work) {}
        Map<String, List<Job>> byExposure = new TreeMap<>();
        holdings.forEach(holding -> byExposure
                .computeIfAbsent(holding.position().exposureId(), id -> new Spool<>())
                .add(new Job(holding.position().id(), work.applyAsDouble(holding.product()))));
        List<Slice> pieces = new ArrayList<>();
        byExposure.forEach((exposure, jobs) -> {
            List<Job> sorted = Spool.sorted(jobs.stream(), Comparator.comparing(Job::id));
            Cuts cuts = new Cuts(mostWork / SMALL_SLICES);
            sorted.forEach(job -> cuts.add(1, job.work));
            pieces.addAll(cuts.slices(exposure, Views.mapped(sorted, Job::id)));
        });
        return dealt(pieces, wanted, mostWork);
    }

    private static List<List<Slice>> dealt(List<Slice> pieces, @Nullable Integer wanted, double mostWork) {
        pieces.sort(Comparator.comparingDouble(piece -> -piece.work()));
        List<List<Slice>> shards = new ArrayList<>();
        List<Double> loads = new ArrayList<>();
        // The largest first, each to the lightest shard, or to a new one if that is wanted or the lightest is full.
        for (Slice piece : pieces) {
            int lightest = loads.isEmpty() ? -1 : loads.indexOf(Collections.min(loads));
            if (lightest < 0
                    || (wanted != null ? shards.size() < wanted : loads.get(lightest) + piece.work() > mostWork)) {
                lightest = shards.size();
                shards.add(new ArrayList<>());
                loads.add(0.0);
            }
            shards.get(lightest).add(piece);
            loads.set(lightest, loads.get(lightest) + piece.work());
        }
        return shards;
    }

    /** Cuts a row of positions where a slice would get too much work. */
    private static final class Cuts {
        private final double mostWork;
        private final List<Integer> ends = new ArrayList<>();
        private final List<Double> works = new ArrayList<>();
        private int count;

        Cuts(double mostWork) {
            this.mostWork = mostWork;
        }

        /** The next positions, which stay together. */
        void add(int positions, double work) {
            int last = works.size() - 1;
            count += positions;
            if (last < 0 || works.get(last) + work > mostWork) {
                ends.add(count);
                works.add(work);
            } else {
                ends.set(last, count);
                works.set(last, works.get(last) + work);
            }
        }

        List<Slice> slices(String exposure, List<String> ids) {
            return IntStream.range(0, works.size())
                    .mapToObj(i -> new Slice(
                            exposure,
                            i + 1,
                            works.size(),
                            ids.subList(i == 0 ? 0 : ends.get(i - 1), ends.get(i)),
                            false,
                            works.get(i)))
                    .toList();
        }
    }

    /** One exposure's positions. */
    private static final class Members<P extends Product> {
        private record Member(String id, int contract) {}

        /** Numbers the products. */
        private final Map<P, Integer> byProduct = new HashMap<>();

        private final List<Member> members = new Spool<>();

        void add(Holding<P> holding) {
            members.add(new Member(
                    holding.position().id(),
                    byProduct.computeIfAbsent(holding.product(), product -> byProduct.size())));
        }

        /** In the order of expiry and terms, and never between equal products: hedges stay on the same paths. */
        List<Slice> slices(String exposure, ToDoubleFunction<P> workOf, double mostWork) {
            Map<P, String> terms =
                    byProduct.keySet().stream().collect(Collectors.toMap(product -> product, P::toString));
            int[] counts = new int[byProduct.size()];
            members.forEach(member -> counts[member.contract]++);
            int[] ranks = new int[counts.length];
            Cuts cuts = new Cuts(mostWork);
            for (P product : byProduct.keySet().stream()
                    .sorted(Comparator.comparingDouble(P::years).thenComparing(each -> requireNonNull(terms.get(each))))
                    .toList()) {
                int contract = requireNonNull(byProduct.get(product));
                ranks[contract] = cuts.count;
                cuts.add(counts[contract], workOf.applyAsDouble(product) + EXACT_WORK * (counts[contract] - 1));
            }
            return cuts.slices(
                    exposure,
                    Views.mapped(
                            Spool.sorted(members.stream(), Comparator.comparingInt(member -> ranks[member.contract])),
                            Member::id));
        }
    }

    private static double work(EquityProduct product, Curve curve, double effort) {
        if (!(product.claim(curve) instanceof PathPayoff payoff)) {
            return EXACT_WORK;
        }
        boolean onGrid = payoff.schedule() instanceof Schedule.Dated && !(payoff instanceof AmericanPayoff);
        return effort * Math.max(1, product.years()) * (onGrid ? 1 : OFF_GRID_WORK);
    }
}
