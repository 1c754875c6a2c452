package org.pruval.prudent.priced;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Concentration;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.prudent.uncertainty.OptionInputs;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.spool.Spool;

/** Articles 9, 10 and 14 for options and stock, from their deltas and vegas. */
public final class OptionAssessor implements InputAssessor {
    /**
     * Of the underlying itself.
     *
     * @param dailyVolume null leaves concentration unassessed
     */
    public record Liquidity(
            @Nullable Double spotSpread, @Nullable Double dailyVolume) {}

    private final String name;
    private final double spot;
    private final OptionInputs inputs;
    private final Liquidity liquidity;
    private final double exchangeRate;
    private final Regime regime;

    /** @param exchangeRate of the reports' currency for one unit of the underlying's */
    public OptionAssessor(
            String name,
            OptionInputs.Files files,
            Market market,
            List<Quote> contributors,
            Liquidity liquidity,
            double exchangeRate,
            Regime regime) {
        this.name = name;
        this.spot = market.curve().spot();
        this.inputs = new OptionInputs(
                name,
                files,
                market,
                contributors,
                liquidity.spotSpread(),
                regime.settings().buckets());
        this.liquidity = liquidity;
        this.exchangeRate = exchangeRate;
        this.regime = regime;
    }

    /** Whether an id in the bank's files has the form of one that this gives. */
    public static boolean mayGiveLine(String underlying, String id) {
        return id.matches(Pattern.quote(underlying) + " (spot|delta|vol \\S+y \\S+%)( \\(.*)?");
    }

    @Override
    public List<Assessment> assess(List<ValuedPosition> positions, Problems problems) {
        List<PriceUncertainty.Exposure> exposures = exposures(positions);
        List<String> bare = exposures.stream()
                .map(PriceUncertainty.Exposure::input)
                .distinct()
                .filter(input ->
                        !inputs.input(input).hasRange() || !inputs.input(input).hasCloseOut())
                .toList();
        if (!bare.isEmpty()) {
            problems.warning(
                    "not-assessed",
                    name + ": price uncertainty and close-out costs are not assessed for "
                            + Text.count(bare.size(), "input") + ", such as " + bare.get(0)
                            + ", for want of bids and asks. Give a chain that has them, contributors or spotSpread.");
        }
        List<Assessment> lines = new ArrayList<>(uncertainty(
                exposures,
                input -> inputs.input(input).hasRange() || inputs.input(input).spreads().length > 0));
        if (liquidity.dailyVolume() != null && !positions.isEmpty()) {
            lines.add(concentration(liquidity.dailyVolume(), positions));
        }
        return lines;
    }

    @Override
    public List<Assessment> toExitPrices(List<ValuedPosition> positions) {
        return uncertainty(exposures(positions), inputs::isVolatility).stream()
                .filter(line -> line.category() == Category.MARKET_PRICE_UNCERTAINTY && line.gap() > 0)
                .toList();
    }

    private List<PriceUncertainty.Exposure> exposures(List<ValuedPosition> positions) {
        return positions.stream()
                .flatMap(
                        priced -> inputs
                                .exposures(
                                        priced.outcome().greeks(),
                                        priced.booking().scope(),
                                        priced.booking().part())
                                .stream())
                .collect(Spool.collector());
    }

    private List<Assessment> uncertainty(List<PriceUncertainty.Exposure> exposures, Predicate<String> ofInput) {
        return PriceUncertainty.assess(
                exposures.stream().filter(exposure -> ofInput.test(exposure.input())),
                inputs::input,
                regime.rules().rates());
    }

    /** The whole net delta must be sold, but only the value that reaches CET1 is charged. */
    private Assessment concentration(double dailyVolume, List<ValuedPosition> positions) {
        // Sensitivities are in the reports' currency; the size is in units of the underlying.
        record Delta(Part part, Scope scope) {}
        List<Delta> deltas = Views.mapped(
                positions,
                priced -> new Delta(
                        priced.booking()
                                .part()
                                .weighing(priced.outcome().greeks().delta()),
                        priced.booking().scope()));
        List<Delta> byId = Spool.sorted(
                deltas.stream(), Comparator.comparing(each -> each.part().id()));
        List<Part> parts = Views.mapped(
                byId,
                each -> each.part().weighing(each.part().weight() * each.scope().cet1Share()));
        double delta = parts.stream().mapToDouble(Part::weight).sum();
        double size = byId.stream().mapToDouble(each -> each.part().weight()).sum() / exchangeRate;
        Scope scope = Collections.max(
                        deltas,
                        Comparator.comparingDouble(each -> Math.abs(each.part().weight())))
                .scope();
        return new Concentration(
                        name,
                        size,
                        "units of delta",
                        delta * spot,
                        Concentration.exitDays(
                                size, dailyVolume, regime.settings().participation()),
                        inputs.volatility(),
                        0,
                        0)
                .assess(
                        name + " delta",
                        scope.inFull(),
                        parts,
                        "options and stock",
                        regime.rules().rates());
    }
}
