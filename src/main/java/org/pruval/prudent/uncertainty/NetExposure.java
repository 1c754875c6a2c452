package org.pruval.prudent.uncertainty;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Assessment.Basis;
import org.pruval.prudent.Category;
import org.pruval.prudent.Levels;
import org.pruval.prudent.Part;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Spool;

/** The sensitivities to one input in one scope, netted, and their two AVAs. */
final class NetExposure {
    private final String id;
    private final PriceInput input;
    private final Rules.Rates rates;
    private final List<Part> parts;
    private final double net;
    private final Scope scope;
    private final Assessment.Detail detail;
    private final String market;

    NetExposure(String id, List<Exposure> netted, PriceInput input, Rules.Rates rates) {
        this.id = id;
        this.input = input;
        this.rates = rates;
        parts = Spool.sorted(netted.stream().map(Exposure::part), Comparator.comparing(Part::id));
        net = parts.stream().mapToDouble(Part::weight).sum();
        scope = netted.get(0).scope();
        detail = new Assessment.Detail(
                null, null, null, total(netted, Exposure::assets), total(netted, Exposure::liabilities), null, null);
        market = Part.fingerprint(MathArrays.concatenate(new double[] {input.fair()}, input.values(), input.spreads()));
    }

    /** Article 9. Empty if the input has too little data. */
    Optional<Assessment> marketPriceUncertainty() {
        Category category = Category.MARKET_PRICE_UNCERTAINTY;
        if (input.certain()) {
            return Optional.of(zero(category, "Article 9(2): tradable, with no material uncertainty"));
        }
        if (!input.hasRange() || !input.hasSide(net)) {
            return Optional.empty();
        }
        double[] gains = input.values().length > 0
                ? Arrays.stream(input.valuesFor(net))
                        .map(value -> net * (value - input.fair()))
                        .toArray()
                : Arrays.stream(input.spreads())
                        .map(spread -> -Math.abs(net) * spread * rates.shareOfSpread())
                        .toArray();
        double prudent = PriceUncertainty.quantile(gains, 1 - rates.certainty());
        double upside = PriceUncertainty.quantile(gains, rates.certainty());
        String note = gains.length + (input.exitPrices() ? " exit" : " mid") + " prices from " + input.origin();
        return Optional.of(assessment(
                category,
                Basis.RANGE,
                note,
                -prudent,
                StatUtils.mean(gains) - prudent,
                upside,
                input.values().length > 0
                        ? input.valuesFor(net)
                        : Arrays.stream(input.spreads())
                                .map(spread -> input.fair() - Math.signum(net) * spread * rates.shareOfSpread())
                                .toArray()));
    }

    /** Article 10. Empty if the input has no spread. */
    Optional<Assessment> closeOutCosts() {
        Category category = Category.CLOSE_OUT_COSTS;
        if (input.freeCloseOut()) {
            return Optional.of(zero(
                    category,
                    input.exitAtMid()
                            ? "Article 10(3): it can exit at mid"
                            : "Article 10(2): counted in the exit prices"));
        }
        if (!input.hasCloseOut()) {
            return Optional.empty();
        }
        double spread = PriceUncertainty.quantile(input.spreads(), rates.certainty());
        double half = rates.shareOfSpread() * Math.abs(net);
        double range = half * (spread - StatUtils.mean(input.spreads()));
        return Optional.of(assessment(
                category,
                Basis.RANGE,
                "prudent spread " + Text.number(spread),
                half * spread,
                range,
                0,
                input.spreads()));
    }

    private Assessment zero(Category category, String reason) {
        return assessment(
                category,
                Basis.ZERO,
                reason,
                0,
                0,
                0,
                category == Category.CLOSE_OUT_COSTS ? input.spreads() : input.values());
    }

    private Assessment assessment(
            Category category, Basis basis, String note, double gap, double range, double upside, double[] sample) {
        String size = "net sensitivity " + Text.number(net) + "; ";
        return new Assessment(
                id,
                category,
                scope,
                basis,
                size + note,
                gap,
                range,
                upside,
                market,
                parts,
                detail.with(new Levels(
                        input.fair(),
                        net == 0 ? input.fair() : input.fair() - gap / net,
                        sample,
                        input.quoting().file(),
                        input.quoting().rows())));
    }

    private static @Nullable Double total(List<Exposure> exposures, Function<Exposure, @Nullable Double> amount) {
        return exposures.stream()
                .map(amount)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
    }
}
