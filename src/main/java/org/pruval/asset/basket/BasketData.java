package org.pruval.asset.basket;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pruval.asset.MarketData;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Product;
import org.pruval.input.note.NotesReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.Shards;
import org.pruval.modelrisk.book.Slice;
import org.pruval.notes.Basket;
import org.pruval.notes.CorrelationRange;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.priced.OptionAssessor;
import org.pruval.prudent.uncertainty.PriceInput;

/**
 * The notes on one set of underlyings that pay in one currency.
 *
 * @param notes by the name of their term sheet
 */
public record BasketData(Basket basket, Map<String, Autocallable> notes) implements MarketData {
    /** Of a note, in simulated positions on one underlying. */
    private static final double WORK = 3;

    /** A correlation that the bank's inputs price is charged as price uncertainty, so its range leaves the model set. */
    public static BasketData of(NotesReader.Held held, Map<String, PriceInput> inputs, Problems problems) {
        Basket basket = held.basket();
        List<CorrelationRange> ranges = basket.correlations().stream()
                .map(range -> {
                    PriceInput input = inputs.get(range.input());
                    boolean priced = input != null && input.servesBothSides();
                    if (!priced && range.origin() == CorrelationRange.Origin.NONE) {
                        problems.warning(
                                "correlation-certain",
                                "the " + range.input()
                                        + " has no range, so it adds no model risk. Give range: [low, high], or the underlyings' history.");
                    }
                    if (input == null) {
                        problems.warning(
                                Completeness.NOT_ASSESSED,
                                "the cost of closing out the " + range.input()
                                        + " is not assessed. Give that pair a spread under correlations.");
                    }
                    return priced
                            ? range.within(range.value(), range.value(), CorrelationRange.Origin.BANK_INPUTS)
                            : range;
                })
                .toList();
        return new BasketData(
                new Basket(basket.legs(), basket.currency(), basket.discounts(), ranges, basket.quantos()),
                held.notes());
    }

    @Override
    public List<List<Slice>> shards(List<Position> positions, RunFile run) {
        return Shards.byWork(
                Holding.view(positions, Product.class, run.valuationDate(), calendar()),
                note -> WORK * run.simulation().effort(run.modelRisk()),
                run.simulation().shards(),
                Shards.MOST_WORK);
    }

    /** Its notes' dates are already resolved. */
    @Override
    public BusinessCalendar calendar() {
        return BusinessCalendar.WEEKDAYS;
    }

    @Override
    public String describe(LocalDate today) {
        return Text.count(notes.size(), "term sheet")
                + basket.correlations().stream()
                        .map(each -> Text.format(
                                "\n  %s %.3f, from %.3f to %.3f (%s)",
                                each.input(), each.value(), each.low(), each.high(), Names.of(each.origin())))
                        .collect(Collectors.joining());
    }

    @Override
    public boolean mayGiveLine(String id) {
        return basket.names().stream().anyMatch(name -> OptionAssessor.mayGiveLine(name, id));
    }
}
