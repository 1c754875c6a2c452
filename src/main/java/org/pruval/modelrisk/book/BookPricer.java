package org.pruval.modelrisk.book;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Memo;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticQuote;
import org.pruval.market.Curve;
import org.pruval.market.Market;
import org.pruval.model.TimeGrid;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.PricedBook.PricedPosition;
import org.pruval.modelrisk.weighting.ModelSet;
import org.pruval.pricing.Bumps;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.PathPayoff;
import org.pruval.pricing.VanillaPricer;
import org.pruval.product.Holding;
import org.pruval.product.Position;

/** Prices one underlying's positions under its whole model set, and nets them by exposure. For one use. */
public final class BookPricer {
    /** Of the upper bound: the room for a simulation's noise. */
    private static final double SLACK = 0.002;

    /** European prices, one for each claim and model. More would fill the store faster than they save time. */
    private static final int MOST_REMEMBERED = 500_000;

    private final FirmQuotes firm;
    private final Curve curve;
    private final Ensemble ensemble;
    private final RiskCalculator calculator;
    private final VanillaPricer leading;
    private final long seed;
    private final @Nullable Integer paths;
    private final Refinement refinement;
    private final Map<String, NettingSet> setOfPosition = new HashMap<>();
    private final Map<String, PricedPosition> priced = new TreeMap<>();
    private final Map<String, String> unvalued = new TreeMap<>();

    public BookPricer(
            String underlying,
            Market market,
            List<ExoticQuote> exoticQuotes,
            ModelSet set,
            ModelRiskSettings settings,
            SimulationSettings simulation) {
        this(underlying, market, exoticQuotes, set, settings, simulation, true);
    }

    /** @param simulates false, for a book that needs no paths, saves the response surfaces */
    public BookPricer(
            String underlying,
            Market market,
            List<ExoticQuote> exoticQuotes,
            ModelSet set,
            ModelRiskSettings settings,
            SimulationSettings simulation,
            boolean simulates) {
        this.firm = new FirmQuotes(market, exoticQuotes);
        this.curve = market.curve();
        this.ensemble = simulates
                ? Ensemble.of(set, market, simulation)
                : new Ensemble(set, new Benchmark(market.benchmark(), market.curve()), false);
        this.leading = new VanillaPricer(ensemble.models.get(ensemble.bestFit(ensemble.leadingClass)), curve);
        this.calculator = new RiskCalculator(ensemble, curve.spot(), settings, simulation.errorTarget());
        this.seed = simulation.seedOf(underlying);
        this.paths = simulation.paths();
        this.refinement = new Refinement(ensemble, calculator, curve, seed, paths);
    }

    /** Prices these slices. The time grids come from the whole book, so they are the same in every shard. */
    public PricedBook price(
            List<Holding<EquityProduct>> book, List<Slice> slices, LocalDate today, Consumer<String> progress) {
        return price(book, slices, GridPlan.of(book, today, curve), Memo.NONE, progress);
    }

    /**
     * The same on grids that are planned already. The book then needs only the slices' own positions.
     *
     * @param memo of European claims' prices under these models
     */
    public PricedBook price(
            List<Holding<EquityProduct>> book,
            List<Slice> slices,
            GridPlan grids,
            Memo memo,
            Consumer<String> progress) {
        List<NettingSet> nettings =
                slices.stream().map(slice -> new NettingSet(ensemble)).toList();
        IntStream.range(0, slices.size())
                .forEach(i -> slices.get(i).positions().forEach(id -> setOfPosition.put(id, nettings.get(i))));
        Collection<Map<European, List<Holding<EquityProduct>>>> byExpiry =
                sort(book, grids.on(curve)).values();
        long prices = byExpiry.stream().mapToLong(Map::size).sum() * ensemble.models.size();
        byExpiry.forEach(claims -> priceEuropeans(claims, prices > MOST_REMEMBERED ? Memo.NONE : memo));
        KnockedOption.attach(nettings, ensemble, curve);
        refinement
                .run(nettings, progress)
                .forEach((exotic, reason) -> exotic.positions.forEach(position -> unvalued.put(position.id(), reason)));
        return collect(slices, nettings);
    }

    /** Values what needs no model, and hands what is simulated to its netting set. Returns the rest, by expiry. */
    private Map<Double, Map<European, List<Holding<EquityProduct>>>> sort(
            List<Holding<EquityProduct>> book, Map<String, TimeGrid> grids) {
        Map<EquityProduct, Claim> claims = new HashMap<>();
        Map<Double, Map<European, List<Holding<EquityProduct>>>> europeans = new TreeMap<>();
        // In the order of their ids, so that the order of the rows cannot touch a sum.
        for (Holding<EquityProduct> holding : book.stream()
                .sorted(Comparator.comparing(each -> each.position().id()))
                .toList()) {
            Position position = holding.position();
            if (!setOfPosition.containsKey(position.id())) {
                continue;
            }
            Claim claim = claims.computeIfAbsent(holding.product(), product -> product.claim(curve));
            if (position.bookingModel() != null && ensemble.bestFit(position.bookingModel()) < 0) {
                unvalued.put(position.id(), "its booking model " + position.bookingModel() + " could not be fitted");
            } else if (claim instanceof PathPayoff payoff) {
                netting(position)
                        .exotics
                        .computeIfAbsent(
                                holding.product(),
                                product -> new SimulatedProduct(
                                        payoff,
                                        requireNonNull(grids.get(position.id())),
                                        firm.of(product).orElse(null),
                                        firm.limits(product)))
                        .positions
                        .add(position);
            } else if (claim instanceof European european) {
                europeans
                        .computeIfAbsent(european.years(), years -> new LinkedHashMap<>())
                        .computeIfAbsent(european, key -> new ArrayList<>())
                        .add(holding);
            } else {
                double[] prices = new double[ensemble.models.size()];
                Arrays.fill(prices, ((Claim.Cash) claim).value());
                addExact(holding, prices, claim, null, Greeks.ofCash(holding.product(), curve));
            }
        }
        return europeans;
    }

    private PricedBook collect(List<Slice> slices, List<NettingSet> nettings) {
        Map<EquityProduct, Bumps.Total> totals = bump(nettings);
        Map<Slice, Valuation> sums = new LinkedHashMap<>();
        for (int i = 0; i < slices.size(); i++) {
            NettingSet netting = nettings.get(i);
            measureExotics(netting, totals);
            if (netting.valued > 0) {
                sums.put(slices.get(i), netting.total(ensemble));
            }
        }
        return PricedBook.of(priced, sums, calculator, unvalued);
    }

    public RiskCalculator calculator() {
        return calculator;
    }

    private void priceEuropeans(Map<European, List<Holding<EquityProduct>>> claims, Memo memo) {
        List<European> list = List.copyOf(claims.keySet());
        double[][] prices;
        try {
            prices = memo.rows(list.get(0).years(), list, () -> VanillaPricer.prices(list, ensemble.models, curve));
        } catch (NumericalException failure) {
            claims.values()
                    .forEach(holdings -> holdings.forEach(
                            holding -> unvalued.put(holding.position().id(), failure.reason())));
            return;
        }
        for (int i = 0; i < prices.length; i++) {
            European claim = list.get(i);
            Greeks greeks = Greeks.of(Map.of(claim, 1.0), 0, leading, curve)
                    .withRho(claim.years(), prices[i][ensemble.bestFit(ensemble.leadingClass)]);
            for (Holding<EquityProduct> holding : requireNonNull(claims.get(claim))) {
                // An American option that is never exercised early has the same claim as the European one, but not its
                // quote.
                addExact(
                        holding,
                        Arrays.stream(prices[i])
                                .map(firm.limits(holding.product())::clamp)
                                .toArray(),
                        claim,
                        firm.of(holding.product()).orElse(null),
                        greeks);
            }
        }
    }

    private void addExact(
            Holding<EquityProduct> holding, double[] prices, Claim claim, @Nullable Interval quote, Greeks greeks) {
        Position position = holding.position();
        Valuation valuation = Valuation.of(position, prices, new double[0], List.of(), ensemble);
        PricedPosition outcome = new PricedPosition(
                claim.method(),
                0,
                quote,
                calculator.position(valuation, position.bookingModel()),
                greeks.times(position.units()));
        if (keep(holding.product(), List.of(position), Map.of(position.id(), outcome))) {
            NettingSet netting = netting(position);
            netting.exact = netting.exact.plus(valuation);
            netting.valued++;
        }
    }

    /** The last line of defence: whatever the cause, a range that reaches outside the no-arbitrage bounds is no value. */
    private boolean keep(EquityProduct product, List<Position> positions, Map<String, PricedPosition> outcomes) {
        Optional<String> breach = product.bounds(curve)
                .flatMap(bounds -> positions.stream()
                        .filter(position -> position.units() != 0)
                        .flatMap(position -> {
                            Measures measures =
                                    requireNonNull(outcomes.get(position.id())).measures();
                            return Stream.of(measures.used().prudentValue(), measures.upsideValue())
                                    .map(value -> value / position.units());
                        })
                        .filter(price -> !bounds.hold(price, SLACK))
                        .findFirst()
                        .map(price -> "the models value it at " + Text.number(price) + " a unit, outside "
                                + bounds.describe()));
        breach.ifPresentOrElse(
                reason -> positions.forEach(position -> unvalued.put(position.id(), reason)),
                () -> priced.putAll(outcomes));
        return breach.isEmpty();
    }

    private Map<EquityProduct, Bumps.Total> bump(List<NettingSet> nettings) {
        Map<Map.Entry<TimeGrid, Double>, Set<EquityProduct>> groups = new LinkedHashMap<>();
        nettings.forEach(netting -> netting.exotics.forEach((product, exotic) -> {
            if (!exotic.payoff.hasOwnGreeks()) {
                groups.computeIfAbsent(Map.entry(exotic.grid, product.years()), key -> new LinkedHashSet<>())
                        .add(product);
            }
        }));
        Map<EquityProduct, Bumps.Total> totals = new HashMap<>();
        groups.forEach((key, products) -> {
            Iterator<Bumps.Total> bumped = new Bumps(key.getKey(), curve, seed, paths)
                    .of(List.copyOf(products), leading)
                    .iterator();
            products.forEach(product -> totals.put(product, bumped.next()));
        });
        return totals;
    }

    private void measureExotics(NettingSet netting, Map<EquityProduct, Bumps.Total> totals) {
        List<SimulatedProduct> exotics = List.copyOf(netting.exotics.values());
        List<Greeks> greeks = netting.exotics.entrySet().stream()
                .map(entry -> entry.getValue()
                        .greeks(
                                ensemble,
                                leading,
                                totals.get(entry.getKey()),
                                entry.getKey().years()))
                .toList();
        List<EquityProduct> products = List.copyOf(netting.exotics.keySet());
        List<Map<String, PricedPosition>> outcomes = Parallel.map(exotics.size(), index -> {
            SimulatedProduct exotic = exotics.get(index);
            List<Valuation> valuations = exotic.valuations(ensemble);
            Map<String, PricedPosition> measured = new HashMap<>();
            for (int i = 0; i < valuations.size(); i++) {
                Position position = exotic.positions.get(i);
                measured.put(
                        position.id(),
                        new PricedPosition(
                                exotic.payoff.method(),
                                exotic.paths(),
                                exotic.quote,
                                calculator.position(valuations.get(i), position.bookingModel()),
                                greeks.get(index).times(position.units())));
            }
            return measured;
        });
        for (int i = 0; i < products.size(); i++) {
            if (!keep(products.get(i), exotics.get(i).positions, outcomes.get(i))) {
                netting.exotics.remove(products.get(i));
            }
        }
        netting.valued += netting.exotics.size();
    }

    private NettingSet netting(Position position) {
        return requireNonNull(setOfPosition.get(position.id()));
    }
}
