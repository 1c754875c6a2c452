package org.pruval.market.screen;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.base.Text;
import org.pruval.market.Quote;

/**
 * Refuses premiums that are not in the strikes' currency, for one unit of the underlying. In that unit call less put falls
 * by the discount factor for each unit of strike, whatever the volatility.
 */
final class PremiumUnit {
    /** The largest log of a factor that noise or early exercise can explain. */
    private static final double TOLERANCE = 0.08;

    /** The same for three expiries or more, which show the factor apart from the rate: at once, and for each year. */
    private static final double CLOSE_TOLERANCE = 0.025;

    private static final double CLOSE_TOLERANCE_A_YEAR = 0.01;

    /** Without pairs, a price's slope in the strike must reach the first somewhere near the money, and mostly stay below the second. */
    private static final double FLATTEST = 0.05;

    private static final double STEEPEST = 1.5;

    /** That slope at the money, from which the factor is then guessed. */
    private static final double TYPICAL = 0.6;

    private static final int FEWEST = 3;

    private PremiumUnit() {}

    static void check(List<Quote> quotes, NavigableMap<Double, Parity> parity, Findings findings) {
        double[] slopes = slopes(quotes);
        if (slopes.length >= 2 * FEWEST
                && Arrays.stream(slopes).filter(slope -> slope < 0).count() > 0.8 * slopes.length) {
            findings.problems.error(
                    "swapped-types",
                    "calls rise with the strike and puts fall, so the two are swapped in the chain. Correct its types or its columns.");
            return;
        }
        NavigableMap<Double, Parity.Line> lines = new TreeMap<>();
        parity.forEach((years, pairs) ->
                pairs.line().filter(line -> pairs.pairs().size() >= FEWEST).ifPresent(line -> lines.put(years, line)));
        Double spot = findings.terms.spot();
        if (!lines.isEmpty()) {
            double forward = Robust.median(lines.values(), line -> line.prepaid() / line.discount());
            double log = logFactor(lines);
            double tolerance = lines.size() < FEWEST
                    ? TOLERANCE
                    : Math.min(
                            TOLERANCE,
                            CLOSE_TOLERANCE + CLOSE_TOLERANCE_A_YEAR * Robust.median(lines.keySet(), years -> years));
            if (Math.abs(log)
                    > tolerance + 3 * Robust.median(lines.values(), line -> line.discountError() / line.discount())) {
                refuse(
                        FastMath.exp(log),
                        0.3,
                        spot != null && Math.abs(FastMath.log(forward / spot)) < 1 ? spot : forward,
                        findings);
            }
        } else if (spot != null && slopes.length >= FEWEST) {
            double steep = StatUtils.percentile(slopes, 75);
            boolean near = quotes.stream().anyMatch(quote -> quote.type().sign() * (quote.strike() / spot - 1) < 0.02);
            if (steep > STEEPEST || (near && StatUtils.max(slopes) > 0 && StatUtils.max(slopes) < FLATTEST)) {
                refuse(StatUtils.percentile(slopes, 90) / TYPICAL, 1.2, spot, findings);
            }
        }
    }

    /** Between neighbouring strikes, signed so that it lies between 0 and the discount factor. */
    private static double[] slopes(List<Quote> quotes) {
        return quotes.stream()
                .sorted(Comparator.comparingDouble(Quote::strike))
                .collect(Collectors.groupingBy(quote -> List.of(quote.years(), quote.series(), quote.type())))
                .values()
                .stream()
                .flatMapToDouble(smile -> IntStream.range(1, smile.size())
                        .filter(i -> smile.get(i).strike() > smile.get(i - 1).strike())
                        .mapToDouble(i -> smile.get(i).type().sign()
                                * (smile.get(i - 1).mid() - smile.get(i).mid())
                                / (smile.get(i).strike() - smile.get(i - 1).strike())))
                .toArray();
    }

    /** Parity's log slope, taken back to today at the rate between the expiries. One expiry may have any usual rate. */
    private static double logFactor(NavigableMap<Double, Parity.Line> lines) {
        List<Double> years = List.copyOf(lines.keySet());
        double[] logs = lines.values().stream()
                .mapToDouble(line -> FastMath.log(line.discount()))
                .toArray();
        int half = years.size() / 2;
        double between = half == 0
                ? -logs[0] / years.get(0)
                : StatUtils.percentile(
                        IntStream.range(half, years.size())
                                .mapToDouble(i -> (logs[i - half] - logs[i]) / (years.get(i) - years.get(i - half)))
                                .toArray(),
                        50);
        double rate = Math.max(ImpliedRates.LOWEST, Math.min(ImpliedRates.HIGHEST, between));
        return StatUtils.percentile(
                IntStream.range(0, logs.length)
                        .mapToDouble(i -> logs[i] + rate * years.get(i))
                        .toArray(),
                50);
    }

    /** @param reach how far, in log, the factor may lie from that of a unit which is named */
    private static void refuse(double factor, double reach, double level, Findings findings) {
        record Unit(double factor, String name, String fix) {}
        Double spot = findings.terms.spot();
        List<Unit> units = spot != null && level > 5 * spot && Math.abs(FastMath.log(level * factor / spot)) < reach
                ? List.of(new Unit(
                        factor,
                        "another unit than the strikes",
                        "Divide the strikes by "
                                + Text.number(FastMath.pow(10, Math.rint(FastMath.log10(1 / factor))))))
                : List.of(
                        new Unit(1 / level, "units of the underlying, such as coins", "Multiply them by the spot"),
                        new Unit(100 / level, "per cent of the spot", "Multiply them by the spot, and divide by 100"),
                        new Unit(100, "cents, or amounts per contract of 100", "Divide them by 100"));
        Unit unit = units.stream()
                .filter(each -> Math.abs(FastMath.log(each.factor() / factor))
                        < Math.min(reach, Math.abs(FastMath.log(each.factor())) / 2))
                .min(Comparator.comparingDouble(each -> Math.abs(FastMath.log(each.factor() / factor))))
                .orElse(new Unit(
                        factor,
                        factor > 1 ? "amounts per contract, or another currency" : "another currency, or lots",
                        "Convert them"));
        findings.problems.error(
                "premium-unit",
                Text.format(
                        "the chain's premiums are about %.3g times what its strikes call for, so they seem to be in %s. %s: each must be for one unit of the underlying, in the strikes' currency.",
                        factor, unit.name(), unit.fix()));
    }
}
