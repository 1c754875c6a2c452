package org.pruval.asset.rates;

import java.time.LocalDate;
import org.pruval.asset.MarketData;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.rates.RateMarket;

/** One currency's swap rates. */
public record SwapData(RateMarket market, BusinessCalendar calendar) implements MarketData {

    @Override
    public String describe(LocalDate today) {
        return Text.count(market.today().rates().size(), "rate") + " on "
                + market.today().date() + ", and " + Text.count(market.series().size(), "day") + " of history";
    }
}
