package org.pruval.notes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.model.Model;
import org.pruval.model.Smile;

/** A model's implied volatilities on the expiries at which a note's vega is put. */
public final class ImpliedVols {
    private static final double[] PILLARS = {0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 30};

    final double[] years;
    private final List<Smile> smiles;

    /** At the forward: the total variance to each expiry. */
    private final double[] variances;

    /** As far as the first expiry that is not before the horizon. */
    public ImpliedVols(Model model, double horizon) {
        years = Arrays.copyOf(
                PILLARS,
                Math.min(
                        PILLARS.length,
                        1
                                + (int) Arrays.stream(PILLARS)
                                        .filter(pillar -> pillar < horizon)
                                        .count()));
        smiles = Arrays.stream(years)
                .mapToObj(expiry -> model.smile(expiry, Smile.Accuracy.EXACT))
                .toList();
        variances = IntStream.range(0, years.length)
                .mapToDouble(i -> FastMath.pow(at(i, 0), 2) * years[i])
                .toArray();
    }

    /** @param logMoneyness ln(K / F) */
    double at(int pillar, double logMoneyness) {
        double strike = FastMath.exp(logMoneyness);
        OptionType type = strike < 1 ? OptionType.PUT : OptionType.CALL;
        return Black.deviation(type, 1, strike, smiles.get(pillar).vanilla(type, strike), 0) / Math.sqrt(years[pillar]);
    }

    /** 1 at its own expiry, and straight down to 0 at its neighbours. */
    double share(int pillar, double time) {
        int neighbour = time < years[pillar] ? pillar - 1 : pillar + 1;
        return neighbour < 0 || neighbour == years.length
                ? 1
                : Math.max(0, (time - years[neighbour]) / (years[pillar] - years[neighbour]));
    }

    /** Between the expiry before and this one. */
    private double forwardVariance(int pillar) {
        return Math.max(1e-8, variances[pillar] - (pillar == 0 ? 0 : variances[pillar - 1]));
    }

    /** At the forward. The total variance is linear between the expiries. */
    public double atTheMoney(double time) {
        int pillar = Math.min(years.length - 1, (int)
                Arrays.stream(years).filter(expiry -> expiry < time).count());
        double start = pillar == 0 ? 0 : years[pillar - 1];
        return Math.sqrt(((pillar == 0 ? 0 : variances[pillar - 1])
                        + forwardVariance(pillar) * (time - start) / (years[pillar] - start))
                / time);
    }
}
