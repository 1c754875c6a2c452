package org.pruval.function;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pruval.base.Problems;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Black;
import org.pruval.market.CashSmile;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.model.Model;
import org.pruval.model.Smile;

/** The forwards and discount factors of a {@code value} request. */
final class GivenCurve {
    private GivenCurve() {}

    /** Reports what is wrong with the dividends. */
    static Curve of(ValueRequest.Market market, Problems problems) {
        List<ValueRequest.CashDividend> given = requireNonNullElse(market.dividends(), List.of());
        List<Dividend> dividends = new ArrayList<>();
        double total = 0;
        for (int i = 0; i < given.size(); i++) {
            ValueRequest.CashDividend cash = given.get(i);
            Problems here = problems.about("market.dividends[" + i + "]");
            if ((cash.exDate() == null) == (cash.years() == null)
                    || (cash.exDate() != null && market.valuationDate() == null)) {
                here.error("missing-value", "give either years, or exDate with market.valuationDate.");
                continue;
            }
            Dividend dividend = new Dividend(
                    cash.years() != null ? cash.years() : Schedule.yearsUntil(cash.exDate(), market.valuationDate()),
                    cash.amount());
            if (dividend.years() > 0) {
                total += cash.amount();
                dividend.check(market.spot(), total, here);
                dividends.add(dividend);
            }
        }
        dividends.sort(Comparator.comparingDouble(Dividend::years));
        return Curve.flat(
                        market.spot(),
                        requireNonNullElse(market.rate(), 0.0),
                        requireNonNullElse(market.dividendYield(), 0.0))
                .paying(dividends, CashSmile.USUAL_VOLATILITY);
    }

    /** With the dividends' effect taken at the model's own volatility, at the money at one year. */
    static Curve under(Model model, Curve curve) {
        return curve.cash() == null
                ? curve
                : curve.paying(
                        curve.cash().dividends(),
                        Math.max(
                                0.01,
                                Black.deviation(
                                        OptionType.CALL,
                                        1,
                                        1,
                                        model.smile(1, Smile.Accuracy.EXACT).vanilla(OptionType.CALL, 1),
                                        0)));
    }
}
