package org.pruval.asset.equity;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pruval.asset.MarketData;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.position.ExoticsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.modelrisk.book.GridPlan;
import org.pruval.modelrisk.book.Shards;
import org.pruval.modelrisk.book.Slice;
import org.pruval.pricing.EquityProduct;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.priced.OptionAssessor;
import org.pruval.report.content.MarketTables;
import org.pruval.report.table.TextTable;

/**
 * An option chain, and what is known beside it.
 *
 * @param earlier an earlier run's best fits, by class
 */
public record EquityData(
        String name,
        Market market,
        List<ExoticsReader.Entry> exoticQuotes,
        Map<String, Map<String, Double>> earlier,
        List<Quote> contributors,
        BusinessCalendar calendar)
        implements MarketData {

    /** The chains among these, by underlying. */
    public static Map<String, Market> chains(Map<String, MarketData> markets) {
        Map<String, Market> chains = new TreeMap<>();
        markets.forEach((name, data) -> {
            if (data instanceof EquityData equity) {
                chains.put(name, equity.market());
            }
        });
        return chains;
    }

    @Override
    public List<List<Slice>> shards(List<Position> positions, RunFile run) {
        return Shards.of(
                Holding.view(positions, EquityProduct.class, run.valuationDate(), calendar),
                market.curve(),
                run.simulation().effort(run.modelRisk()),
                run.simulation().shards(),
                Shards.MOST_WORK);
    }

    @Override
    public GridPlan grids(List<Position> positions, RunFile run) {
        return GridPlan.of(
                Holding.view(positions, EquityProduct.class, run.valuationDate(), calendar),
                run.valuationDate(),
                market.curve());
    }

    @Override
    public String describe(LocalDate today) {
        return Text.format(
                "spot %s; %,d %squotes usable, %,d in the benchmark%s\n%s",
                Text.number(market.curve().spot()),
                market.quotes().size(),
                market.american() == null ? "" : "American ",
                market.benchmark().size(),
                Market.counts(market.rejections()),
                TextTable.of(MarketTables.curve(market.curve(), today)));
    }

    @Override
    public boolean mayGiveLine(String id) {
        return OptionAssessor.mayGiveLine(name, id);
    }

    @Override
    public void foresee(Problems problems) {
        if (market.firmQuotes().isEmpty() && contributors.isEmpty()) {
            problems.about(name)
                    .warning(
                            Completeness.NOT_ASSESSED,
                            "price uncertainty and close-out costs of its options cannot be assessed, for want of bids and asks. Give a chain that has them, or contributors.");
        }
    }
}
