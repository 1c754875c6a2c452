package org.pruval.asset.rates;

import java.time.LocalDate;
import java.util.List;
import org.pruval.asset.MarketData;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Product;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.Shards;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.rates.RateMarket;
import org.pruval.rates.trade.RateBookPricer;
import org.pruval.rates.volatility.RateVolatilities;

/** One currency's swap rates and volatilities. */
public record SwapData(RateMarket market) implements MarketData {
    @Override
    public List<List<Slice>> shards(List<Position> positions, RunFile run) {
        return Shards.byId(
                Holding.view(positions, Product.class, run.valuationDate(), calendar()),
                product -> RateBookPricer.work(product, market),
                run.simulation().shards(),
                Shards.MOST_WORK);
    }

    @Override
    public BusinessCalendar calendar() {
        return market.convention().calendar();
    }

    @Override
    public String describe(LocalDate today) {
        RateVolatilities volatilities = market.volatilities();
        return Text.count(market.today().rates().size(), "rate") + " on "
                + market.today().date()
                + (volatilities.source() == RateVolatilities.Source.QUOTED
                        ? ", swaption volatilities at "
                                + Text.count(volatilities.swaptions().size(), "strike")
                        : "")
                + (volatilities.caplets().isEmpty() ? "" : ", cap volatilities")
                + (market.series() == null
                        ? ""
                        : ", and " + Text.count(market.series().size(), "day") + " of history");
    }
}
