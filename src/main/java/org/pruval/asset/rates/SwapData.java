package org.pruval.asset.rates;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pruval.asset.MarketData;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.Slice;
import org.pruval.product.Position;
import org.pruval.rates.RateMarket;

/** One currency's swap rates. */
public record SwapData(RateMarket market) implements MarketData {
    /** Notes share one simulation, and cost little each. */
    @Override
    public List<List<Slice>> shards(List<Position> positions, RunFile run) {
        List<Slice> slices = new ArrayList<>();
        positions.stream()
                .collect(Collectors.groupingBy(
                        Position::exposureId, TreeMap::new, Collectors.mapping(Position::id, Collectors.toList())))
                .forEach((exposure, ids) -> slices.add(new Slice(exposure, 1, 1, ids)));
        return slices.isEmpty() ? List.of() : List.of(slices);
    }

    @Override
    public String describe(LocalDate today) {
        return Text.count(market.today().rates().size(), "rate") + " on "
                + market.today().date() + ", and " + Text.count(market.series().size(), "day") + " of history";
    }
}
