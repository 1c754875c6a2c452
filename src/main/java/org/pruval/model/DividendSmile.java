package org.pruval.model;

import java.util.Arrays;
import java.util.List;
import org.pruval.base.Interval;
import org.pruval.contract.OptionType;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;

/** A model's European prices on a share that pays cash dividends before the expiry. */
public record DividendSmile(Smile smile, CashSmile cash) implements Smile {
    /** Of the strike, to each side, for a digital. */
    private static final double SPREAD = 1e-4;

    /** The model's own smile if there is no such dividend. */
    public static Smile of(Smile smile, Curve curve) {
        return CashSmile.of(curve, smile.years())
                .<Smile>map(cash -> new DividendSmile(smile, cash))
                .orElse(smile);
    }

    /** From the equivalents of these strikes, which a caller may keep for many models. */
    public static double[] timeValues(Smile smile, double[] moneyness, List<CashSmile.Equivalent> equivalents) {
        double[] values = smile.timeValues(equivalents.stream()
                .mapToDouble(CashSmile.Equivalent::moneyness)
                .toArray());
        Arrays.setAll(values, i -> equivalents.get(i).timeValue(moneyness[i], values[i]));
        return values;
    }

    @Override
    public double years() {
        return smile.years();
    }

    @Override
    public double[] timeValues(double[] moneyness) {
        return timeValues(
                smile, moneyness, Arrays.stream(moneyness).mapToObj(cash::at).toList());
    }

    @Override
    public double digital(OptionType type, double moneyness) {
        double half = SPREAD * moneyness;
        return new Interval(0, 1)
                .clamp(type.sign() * (vanilla(type, moneyness - half) - vanilla(type, moneyness + half)) / (2 * half));
    }
}
