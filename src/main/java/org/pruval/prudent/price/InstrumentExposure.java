package org.pruval.prudent.price;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Levels;
import org.pruval.prudent.Part;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.spool.Spool;

/** The positions in one instrument and one scope, netted, and their AVAs under Articles 9 and 10. */
public final class InstrumentExposure {
    public final String id;
    public final Instrument instrument;
    public final List<Security> securities;
    public final double size;
    public final Instrument.Side side;

    /** The positions' prices, averaged by their gross size. */
    public final double booked;

    public final List<Assessment> assessments = new ArrayList<>();

    private final String file;
    private final int sign;
    private final PriceRange range;

    /** A level of the range, times this and plus {@link #shift}, is a price of the instrument. */
    private final double scale;

    private final double shift;

    /** Half the prudent spread, where the range is of mids. */
    private final double closeOut;

    private final boolean misMarked;
    private final String market;

    InstrumentExposure(
            String id,
            Instrument instrument,
            List<Security> securities,
            String file,
            PricePolicy policy,
            Rules.Rates rates) {
        this.id = id;
        this.instrument = instrument;
        this.securities = securities;
        this.file = file;
        size = sum(Security::size);
        sign = Security.sign(size);
        side = instrument.side(size).or(() -> instrument.side(0)).orElseThrow();
        range = side.range();
        double gross = sum(security -> Math.abs(security.size()));
        booked = gross == 0
                ? securities.get(0).price()
                : sum(security -> Math.abs(security.size()) / gross * security.price());

        // A proxy lends its width in proportion, about the more prudent of the booked price and the instrument's own
        // few.
        Instrument.Proxy proxy = side.proxy();
        double start = proxy == null
                ? range.independent()
                : sign
                        * Math.min(
                                sign * booked,
                                sign
                                        * (instrument.indication() == null
                                                ? booked
                                                : instrument.indication().level()));
        scale = proxy == null ? 1 : start / range.independent();
        shift = proxy == null ? 0 : -sign * proxy.shift() * start;
        closeOut = range.exit() || !range.hasCloseOut()
                ? 0
                : rates.shareOfSpread() * scale * PriceUncertainty.quantile(range.spreads(), rates.certainty());
        misMarked = proxy == null && beyondFirmQuotes(policy);
        market = Part.fingerprint(booked, instrument.point(), range.prudent(), range.expected(), closeOut);

        if (misMarked) {
            assessments.add(instrument.misMark(
                    id, securities, new Levels(booked, range.independent(), range.levels(), file, range.rows())));
        }
        assessments.add(marketPriceUncertainty());
        if (range.hasCloseOut()) {
            assessments.add(closeOutCosts(rates));
        }
    }

    public Optional<Assessment> line(Category category) {
        return assessments.stream().filter(line -> line.category() == category).findFirst();
    }

    /** After both categories. */
    public double exitPrice() {
        return prudent() - sign * closeOut;
    }

    public double prudent() {
        return Math.max(0, scale * range.prudent() + shift);
    }

    /** The positions are netted, so that both legs of a pair at one stale price cost nothing. */
    private boolean beyondFirmQuotes(PricePolicy policy) {
        return sum(security -> security.size() * instrument.point() * (security.price() - range.independent())) > 0.005
                && securities.stream()
                        .anyMatch(security -> instrument
                                .verify(security, policy)
                                .filter(Instrument.Verified::misMarked)
                                .isPresent());
    }

    private Assessment marketPriceUncertainty() {
        double fair = misMarked ? range.independent() : booked;
        List<Part> parts = parts(security -> (misMarked ? fair : security.price()) - prudent());
        double points = size * instrument.point() * scale;
        Instrument.Proxy proxy = side.proxy();
        String note = Text.count(range.rows().length, range.exit() ? "exit price" : "mid price")
                + (proxy == null
                        ? ""
                        : " of the proxy " + proxy.name() + ", shifted by " + Text.number(100 * proxy.shift())
                                + "%, as it has too few of its own");
        return assessment(
                Category.MARKET_PRICE_UNCERTAINTY,
                note,
                parts,
                points * (range.expected() - range.prudent()),
                proxy == null ? points * (range.favourable() - range.prudent()) - total(parts) : 0,
                levels(fair, prudent(), range.levels(), range.rows()));
    }

    private Assessment closeOutCosts(Rules.Rates rates) {
        if (range.exit()) {
            return new Assessment(
                    id,
                    Category.CLOSE_OUT_COSTS,
                    scope(),
                    Assessment.Basis.ZERO,
                    "Article 10(2): counted in the exit prices",
                    0,
                    0,
                    0,
                    market,
                    parts(security -> 0),
                    Assessment.Detail.NONE);
        }
        double mean = rates.shareOfSpread() * scale * StatUtils.mean(range.spreads());
        return assessment(
                Category.CLOSE_OUT_COSTS,
                "prudent spread " + Text.number(closeOut / rates.shareOfSpread())
                        + (side.proxy() == null
                                ? ""
                                : ", from the proxy " + side.proxy().name()),
                parts(security -> sign * closeOut),
                Math.abs(size) * instrument.point() * (closeOut - mean),
                0,
                levels(booked, booked - sign * closeOut, range.spreads(), range.spreadRows()));
    }

    private Assessment assessment(
            Category category,
            String note,
            List<Part> parts,
            double expectedOverPrudent,
            double upside,
            Assessment.Detail detail) {
        boolean expert = side.proxy() != null;
        Assessment line = new Assessment(
                id,
                category,
                scope(),
                expert ? Assessment.Basis.EXPERT : Assessment.Basis.RANGE,
                note,
                total(parts),
                expectedOverPrudent,
                upside,
                market,
                parts,
                detail);
        return expert ? line.withoutExpectedValue() : line;
    }

    private Assessment.Detail levels(double fair, double prudent, double[] sample, int[] rows) {
        return Assessment.Detail.NONE.with(new Levels(fair, prudent, sample, file, rows));
    }

    /** Each weighs what it loses at this fall in its price. */
    private List<Part> parts(ToDoubleFunction<Security> fall) {
        return securities.stream()
                .map(security ->
                        security.part().weighing(security.size() * instrument.point() * fall.applyAsDouble(security)))
                .collect(Spool.collector());
    }

    public Scope scope() {
        return securities.get(0).scope();
    }

    private double sum(ToDoubleFunction<Security> figure) {
        return securities.stream().mapToDouble(figure).sum();
    }

    private static double total(List<Part> parts) {
        return parts.stream().mapToDouble(Part::weight).sum();
    }
}
