package org.pruval.rates.trade;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.NumericalException;
import org.pruval.base.Parallel;
import org.pruval.contract.Product;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.book.RiskCalculator;
import org.pruval.modelrisk.book.Valuation;
import org.pruval.pricing.Greeks;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.product.rates.Swaption;
import org.pruval.rates.NoteBook;
import org.pruval.rates.PaperPricer;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateModel;

/** Prices one underlying's swaptions and notes under the set of rate models, and nets them by exposure, model by model. */
public final class RateBookPricer {
    private static final String NO_FIT =
            "no model reprices the swaptions that hedge it: their variance falls from one exercise to the next. Check the volatilities, or widen rateModels.meanReversion";

    /**
     * @param notes the paper's measures; null without a history, or without a note that they apply to
     * @param trades of the positions that have a value
     */
    public record Prices(PricedBook book, @Nullable NoteBook notes, List<TradeRisk> trades) {
        public static final Prices NONE = new Prices(PricedBook.EMPTY, null, List.of());
    }

    private record Priced(
            Position position,
            BitSet fits,
            Valuation valuation,
            PricedBook.PricedPosition outcome,
            TradeRisk risk,
            PaperPricer.@Nullable Priced paper) {}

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

    public Prices price(List<Holding<Product>> holdings) {
        List<Holding<Product>> ordered = holdings.stream()
                .sorted(Comparator.comparing(holding -> holding.position().id()))
                .toList();
        Map<String, String> unvalued = new ConcurrentSkipListMap<>();
        List<Priced> priced = Parallel.map(ordered.size(), i -> {
                    try {
                        return Optional.of(
                                price(ordered.get(i).position(), ordered.get(i).product()));
                    } catch (NumericalException failure) {
                        unvalued.put(ordered.get(i).position().id(), failure.reason());
                        return Optional.<Priced>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        Map<String, PricedBook.PricedPosition> positions = new TreeMap<>();
        priced.forEach(each -> positions.put(each.position().id(), each.outcome()));
        Map<String, Measures> exposures = new TreeMap<>();
        priced.stream()
                .collect(Collectors.groupingBy(each -> each.position().exposureId()))
                .forEach((id, members) -> exposures.put(id, net(members)));
        List<PaperPricer.Priced> notes =
                priced.stream().flatMap(each -> Stream.ofNullable(each.paper())).toList();
        return new Prices(
                new PricedBook(positions, exposures, List.of(), new TreeMap<>(unvalued)),
                paper == null || notes.isEmpty() ? null : paper.book(notes),
                priced.stream().map(Priced::risk).toList());
    }

    private Priced price(Position position, Product product) {
        Trade trade = Trade.of(product, market, market.today().curve());
        TradeValues priced = TradeValues.of(trade, set);
        if (priced.fits().isEmpty()) {
            throw new NumericalException(NO_FIT);
        }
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
                position, prices, new double[0], errors(position, papers, ensemble, prices.length), ensemble);
        List<Greeks.RateVega> vegas = greeks.vegas(trade);
        return new Priced(
                position,
                priced.fits(),
                valuation,
                new PricedBook.PricedPosition(
                        "rate-models",
                        papers == null ? 0 : requireNonNull(paper).paths(),
                        null,
                        calculator(ensemble).position(valuation, position.bookingModel()),
                        new Greeks(0, List.of(), 0, greeks.rhos(product, trade), vegas).times(size)),
                TradeRisk.of(position.id(), size, trade, priced, vegas, set),
                papers);
    }

    /** Only a fair value that is booked under the paper's simulation has any. */
    private List<double[]> errors(
            Position position, PaperPricer.@Nullable Priced papers, RateEnsemble ensemble, int length) {
        String simulated = Names.of(RateModel.GARCH_SIMULATION);
        return papers == null || !simulated.equals(position.bookingModel())
                ? List.of()
                : Arrays.stream(requireNonNull(paper).errors(papers.note()))
                        .mapToObj(error -> {
                            double[] errors = new double[length];
                            errors[ensemble.bestFit(simulated)] = papers.note().notional() * error;
                            return errors;
                        })
                        .toList();
    }

    /** Under the models that reprice the hedges of the most positions: as a rule, of all. */
    private Measures net(List<Priced> positions) {
        int[] fitted = new int[set.members()];
        positions.forEach(each -> each.fits().stream().forEach(member -> fitted[member]++));
        int most = Arrays.stream(fitted).max().orElseThrow();
        BitSet fits = new BitSet();
        IntStream.range(0, fitted.length)
                .filter(member -> fitted[member] == most)
                .forEach(fits::set);
        return calculator(RateEnsemble.of(set, fits, positions.stream().allMatch(each -> each.paper() != null)))
                .exposure(positions.stream()
                        .map(Priced::valuation)
                        .reduce(Valuation::plus)
                        .orElseThrow());
    }

    private RiskCalculator calculator(RateEnsemble ensemble) {
        return new RiskCalculator(ensemble, 1, settings, target);
    }
}
