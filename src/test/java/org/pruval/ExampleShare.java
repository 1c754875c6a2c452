package org.pruval;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.market.exercise.Lattice;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.European;
import org.pruval.pricing.VanillaPricer;

/** The market of examples/share: American prices under Bates, with a rate of 4% and a dividend each quarter. */
final class ExampleShare {
    private static final LocalDate TODAY = LocalDate.of(2026, 6, 30);
    private static final Model TRUTH = new Bates(new Heston(0.07, 2, 0.08, 0.55, -0.5), 0.3, -0.12, 0.12);

    private ExampleShare() {}

    /** Each premium is that of Black-Scholes at the option's own implied volatility, which is quick and near enough. */
    static Map<String, String> files() {
        List<LocalDate> exDates = IntStream.range(0, 7)
                .mapToObj(i -> LocalDate.of(2026, 8, 7).plusWeeks(13L * i))
                .toList();
        Curve curve = Curve.flat(80, 0.04, 0)
                .paying(
                        exDates.stream()
                                .map(date -> new Dividend(Schedule.years(TODAY, date), 0.55))
                                .toList(),
                        0.28);
        VanillaPricer pricer = new VanillaPricer(TRUTH, curve);
        StringBuilder chain = new StringBuilder("type,expiry,strike,bid,ask\n");
        for (String expiry : List.of("2026-07-31", "2026-10-16", "2027-01-15", "2027-06-17", "2028-01-21")) {
            double years = Schedule.years(TODAY, LocalDate.parse(expiry));
            for (int strike = 52; strike <= 112; strike += 4) {
                for (OptionType type : OptionType.values()) {
                    double european = pricer.price(European.vanilla(type, strike, years));
                    double vol =
                            Black.deviation(type, curve.forward(years), strike, european / curve.discount(years), 0)
                                    / Math.sqrt(years);
                    double price = european
                            + Lattice.of(curve, years, 300, 60)
                                    .prices(type, strike, vol)
                                    .premium();
                    double half = 0.02 + 0.008 * price;
                    chain.append(Text.format(
                            "%s,%s,%d,%.2f,%.2f\n",
                            Names.of(type), expiry, strike, Math.max(0, price - half), price + half));
                }
            }
        }
        return Map.of(
                "chain.csv",
                chain.toString(),
                "dividends.csv",
                exDates.stream().map(date -> date + ",0.55\n").collect(Collectors.joining("", "ex_date,amount\n", "")));
    }
}
