package org.pruval.market;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.pruval.base.Interval;
import org.pruval.contract.OptionType;

/**
 * European prices at one expiry of a share that drops by its cash dividends, from those of a model that has none. With M the
 * model's martingale, the share ends at its gross forward times M(T) - sum of d M(T) / M(t), over dividends of share d at t. Under
 * Black-Scholes that sum is replaced by its mean and variance given M(T). This gives each strike the model's own strike that is as
 * likely to be passed, and the ratio of their implied volatilities. Every model takes that same strike and ratio.
 */
public final class CashSmile {
    /** Further from the money than this, in deviations or as a share of the forward, the ratio stays as it is. */
    private static final double REACH = 5, LOWEST = 0.3;

    /** Until the quotes have given theirs. */
    public static final double USUAL_VOLATILITY = 0.25;

    private final double[] shares;

    /** Of each dividend: the deviation of ln M(T), times the part of the life that is left after it. */
    private final double[] loadings;

    private final double deviation;
    private final double net;

    /** @param ratio of the share's implied volatility to the model's at {@code moneyness} */
    public record Equivalent(double moneyness, double ratio) {
        /** The share's time value at its own moneyness, from the model's. Both are in units of their forward. */
        public double timeValue(double own, double ofModel) {
            return Black.price(
                    outside(own), 1, own, ratio * Black.deviation(outside(moneyness), 1, moneyness, ofModel, 0));
        }
    }

    private CashSmile(Curve curve, double years, double volatility) {
        List<Dividend> dividends = curve.dividends(years);
        deviation = volatility * Math.sqrt(years);
        shares = dividends.stream()
                .mapToDouble(each -> each.amount() / curve.gross(each.years()))
                .toArray();
        loadings = dividends.stream()
                .mapToDouble(each -> deviation * Math.max(0, 1 - each.years() / years))
                .toArray();
        net = 1 - StatUtils.sum(shares);
    }

    /** Empty if no cash dividend goes by then. */
    public static Optional<CashSmile> of(Curve curve, double years) {
        return curve.dividends(years).isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new CashSmile(curve, years, requireNonNull(curve.cash()).volatility()));
    }

    /** The curve with these dividends, at the volatility of the quote that is nearest to the money at one year. */
    public static Curve fitted(Curve curve, List<Dividend> dividends, List<Quote> quotes) {
        Curve paying = curve.paying(dividends, USUAL_VOLATILITY);
        Quote quote = quotes.stream()
                .filter(each -> !dividends.isEmpty() && each.vol(each.mid(), paying) > 0)
                .min(Comparator.comparingDouble(each -> each.distance(1, paying.forward(each.years()))))
                .orElse(null);
        Curve fitted = paying;
        for (int round = 0; quote != null && round < 3; round++) {
            double ratio =
                    of(fitted, quote.years()).map(smile -> smile.at(1).ratio()).orElse(1.0);
            fitted = curve.paying(dividends, Math.max(0.01, quote.vol(quote.mid(), paying) / ratio));
        }
        return fitted;
    }

    /** @param moneyness K / F */
    public Equivalent at(double moneyness) {
        double held = new Interval(Math.max(LOWEST, FastMath.exp(-REACH * deviation)), FastMath.exp(REACH * deviation))
                .clamp(moneyness);
        double z = score(held);
        double own = Black.deviation(outside(held), 1, held, blackScholes(held, z), deviation);
        return new Equivalent(growth(deviation, z) * moneyness / held, own / deviation);
    }

    private static OptionType outside(double moneyness) {
        return moneyness < 1 ? OptionType.PUT : OptionType.CALL;
    }

    private static double growth(double loading, double z) {
        return FastMath.exp(loading * (z - loading / 2));
    }

    /** The normal score of M(T) at which the share is expected to end at this moneyness. Its logarithm is nearly linear there. */
    private double score(double moneyness) {
        double z = FastMath.log(moneyness) / deviation + deviation / 2;
        for (int round = 0; round < 50; round++) {
            double sum = net * moneyness;
            double slope = 0;
            for (int i = 0; i < shares.length; i++) {
                double paid = shares[i] * growth(loadings[i], z);
                sum += paid;
                slope += paid * loadings[i];
            }
            double step = FastMath.log(growth(deviation, z) / sum) / (deviation - slope / sum);
            z -= step;
            if (Math.abs(step) < 1e-13) {
                break;
            }
        }
        return z;
    }

    /** The time value: that of the conditional mean, plus half the conditional variance times the density at the strike. */
    private double blackScholes(double moneyness, double z) {
        int sign = outside(moneyness).sign();
        double value = Normal.cdf(sign * (deviation - z)) - net * moneyness * Normal.cdf(-sign * z);
        double slope = deviation * growth(deviation, z);
        double variance = 0;
        double[] paid = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            paid[i] = shares[i] * growth(loadings[i], z);
            value -= shares[i] * Normal.cdf(sign * (loadings[i] - z));
            slope -= paid[i] * loadings[i];
            for (int j = 0; j <= i; j++) {
                variance +=
                        (j < i ? 2 : 1) * paid[i] * paid[j] * FastMath.expm1(loadings[i] * (deviation - loadings[j]));
            }
        }
        return (sign * value + Normal.density(z) / slope * variance / 2) / net;
    }
}
