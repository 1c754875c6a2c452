package org.pruval.rates.trade;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Lazy;
import org.pruval.base.Names;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.contract.Product;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.Slice;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.pricing.Greeks;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.product.rates.Swaption;
import org.pruval.rates.PaperPricer;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;

/** Prices one underlying's swaptions and notes under the set of rate models, and nets them by exposure, model by model. */
public final class RateBookPricer {
    private static final String NO_FIT =
            "no model reprices the swaptions that hedge it: their variance falls from one exercise to the next. Check the volatilities, or widen rateModels.meanReversion";

    /** Of a trade, a coupon and a date of exercise on a lattice, in simulated positions. They are measured on a whole cube of volatilities. */
    private static final double WORK = 0.5, COUPON_WORK = 0.15, EXERCISE_WORK = 2;

    private record Priced(
            RateSum sum, PricedBook.PricedPosition outcome, TradeRisk risk, PaperPricer.@Nullable Priced paper) {}

    /** What the positions in one product share. The sensitivities are of one unit of notional. */
    private record Contract(
            Product product, Trade trade, TradeValues values, List<Greeks.RateVega> vegas, List<Greeks.Rho> rhos) {}

    private final RateMarket market;
    private final RateModelSet set;
    private final TradeGreeks greeks;
    private final @Nullable PaperPricer paper;
    private final ModelRiskSettings settings;
    private final SimulationSettings.ErrorTarget target;

    public RateBookPricer(
            RateMarket market,
            RateModelSet set,
            @Nullable PaperPricer paper,
            ModelRiskSettings settings,
            SimulationSettings.ErrorTarget target) {
        this.market = market;
        this.set = set;
        this.greeks = new TradeGreeks(
                market, set.models.get(set.middle(RateClass.HULL_WHITE)).dynamics());
        this.paper = paper;
        this.settings = settings;
        this.target = target;
    }

    public static double work(Product product, RateMarket market) {
        if (product instanceof Swaption swaption) {
            return WORK
                    + EXERCISE_WORK
                            * (Exercises.of(swaption, market.convention())
                                            .orElseThrow()
                                            .times()
                                            .length
                                    - 1);
        }
        ReverseFloater note = (ReverseFloater) product;
        return WORK + COUPON_WORK * note.coupons().size() + EXERCISE_WORK * note.calls();
    }

    public RatePrices price(List<Holding<Product>> holdings, List<Slice> slices) {
        List<Map.Entry<Product, List<Position>>> byProduct = List.copyOf(holdings.stream()
                .collect(Collectors.groupingBy(
                        Holding::product, Collectors.mapping(Holding::position, Collectors.toList())))
                .entrySet());
        Map<String, Priced> priced = new ConcurrentSkipListMap<>();
        Map<String, String> unvalued = new ConcurrentSkipListMap<>();
        Parallel.forEach(byProduct.size(), i -> {
            Supplier<Contract> contract =
                    new Lazy<>(() -> contract(byProduct.get(i).getKey()));
            for (Position position : byProduct.get(i).getValue()) {
                try {
                    priced.put(position.id(), price(position, contract.get()));
                } catch (NumericalException failure) {
                    unvalued.put(position.id(), failure.reason());
                }
            }
        });
        Map<String, PricedBook.PricedPosition> positions = new TreeMap<>();
        priced.forEach((id, each) -> positions.put(id, each.outcome));
        Map<String, Measures> exposures = new TreeMap<>();
        List<RatePrices.Partial> partials = new ArrayList<>();
        // In the order of their ids, so that the order of the rows cannot touch a sum.
        slices.forEach(slice -> slice.positions().stream()
                .sorted()
                .flatMap(id -> Stream.ofNullable(priced.get(id)))
                .map(Priced::sum)
                .reduce(RateSum::plus)
                .ifPresent(sum -> {
                    if (slice.of() == 1) {
                        exposures.put(slice.exposure(), net(sum));
                    } else {
                        partials.add(new RatePrices.Partial(slice.exposure(), slice.number(), sum));
                    }
                }));
        partials.sort(RatePrices.Partial.ORDER);
        return new RatePrices(
                new PricedBook(positions, exposures, List.of(), new TreeMap<>(unvalued)),
                priced.values().stream().map(Priced::risk).toList(),
                priced.values().stream()
                        .flatMap(each -> Stream.ofNullable(each.paper))
                        .toList(),
                partials);
    }

    /** The exposures that were priced in several slices. */
    public PricedBook net(List<RatePrices.Partial> partials) {
        Map<String, RateSum> sums = new TreeMap<>();
        partials.stream()
                .sorted(RatePrices.Partial.ORDER)
                .forEachOrdered(partial -> sums.merge(partial.exposure(), partial.sum(), RateSum::plus));
        Map<String, Measures> exposures = new TreeMap<>();
        sums.forEach((exposure, sum) -> exposures.put(exposure, net(sum)));
        return new PricedBook(Map.of(), exposures, List.of(), Map.of());
    }

    private Contract contract(Product product) {
        Trade trade = Trade.of(product, market, market.today().curve());
        TradeValues values = TradeValues.of(trade, set);
        if (values.fits().isEmpty()) {
            throw new NumericalException(NO_FIT);
        }
        return new Contract(product, trade, values, greeks.vegas(trade), greeks.rhos(product, trade));
    }

    private Priced price(Position position, Contract contract) {
        Product product = contract.product;
        TradeValues priced = contract.values;
        double notional =
                product instanceof Swaption swaption ? swaption.notional() : ((ReverseFloater) product).notional();
        double size = position.units() * notional;
        double standard = priced.of(set.middle(RateClass.HULL_WHITE));
        PaperPricer.Priced papers = paper != null && product instanceof ReverseFloater note && !note.callable()
                ? paper.price(position, note, standard)
                : null;
        // The paper's places are kept where it has no price, so that all vectors add.
        double[] prices = Stream.of(
                        Arrays.stream(priced.values()),
                        RateClass.ALL.stream().mapToDouble(kind -> priced.of(set.middle(kind))),
                        papers == null
                                ? RateModel.ALL.stream().mapToDouble(model -> standard)
                                : Arrays.stream(papers.history().get(0)))
                .flatMapToDouble(part -> part)
                .map(price -> notional * price)
                .toArray();
        RateEnsemble ensemble = RateEnsemble.of(set, priced.fits(), papers != null);
        Valuation valuation = Valuation.of(
                position,
                prices,
                new double[0],
                papers == null ? List.of() : errors(position, (ReverseFloater) product, ensemble, prices.length),
                ensemble);

        return new Priced(
                RateSum.of(valuation, priced.fits(), set, papers != null),
                new PricedBook.PricedPosition(
                        "rate-models",
                        papers == null ? 0 : requireNonNull(paper).paths(),
                        null,
                        calculator(ensemble).position(valuation, position.bookingModel()),
                        new Greeks(0, List.of(), 0, contract.rhos, contract.vegas).times(size)),
                TradeRisk.of(position.id(), size, contract.trade, priced, contract.vegas, set),
                papers);
    }

    /** Only a fair value that is booked under the paper's simulation has any. */
    private List<double[]> errors(Position position, ReverseFloater note, RateEnsemble ensemble, int length) {
        String simulated = Names.of(RateModel.GARCH_SIMULATION);
        return !simulated.equals(position.bookingModel())
                ? List.of()
                : Arrays.stream(requireNonNull(paper).errors(note))
                        .mapToObj(error -> {
                            double[] errors = new double[length];
                            errors[ensemble.bestFit(simulated)] = note.notional() * error;
                            return errors;
                        })
                        .toList();
    }

    private Measures net(RateSum sum) {
        return calculator(sum.ensemble(set)).exposure(sum.valuation());
    }

    private RiskCalculator calculator(RateEnsemble ensemble) {
        return new RiskCalculator(ensemble, 1, settings, target);
    }
}
