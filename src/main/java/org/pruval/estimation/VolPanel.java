package org.pruval.estimation;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;

/** The same options on every day, by tenor and moneyness. Each is the put or the call that is out of the money. */
public record VolPanel(List<Option> options, List<Day> days) {
    /**
     * @param moneyness as the user knows it
     * @param strike over the forward
     * @param prepaid the discounted forward over spot
     */
    public record Option(double years, double moneyness, double strike, double prepaid) {
        public static Option of(double years, double moneyness, Curve carry) {
            double growth = carry.forward(years) / carry.spot();
            return new Option(years, moneyness, moneyness / growth, growth * carry.discount(years));
        }

        OptionType type() {
            return strike < 1 ? OptionType.PUT : OptionType.CALL;
        }

        /** Undiscounted, in units of the forward. */
        public double price(double vol) {
            return Black.price(type(), 1, strike, vol * Math.sqrt(years));
        }

        double vol(double price, double guess) {
            return Black.deviation(type(), 1, strike, price, guess * Math.sqrt(years)) / Math.sqrt(years);
        }
    }

    /** @param spreads ask less bid, over the mid price; it and {@code volumes} are empty where they are not known */
    public record Day(LocalDate date, double spot, double[] vols, double[] spreads, double[] volumes) {}

    VolPanel where(Predicate<Day> kept) {
        return new VolPanel(options, days.stream().filter(kept).toList());
    }

    VolPanel between(LocalDate from, LocalDate to) {
        return where(day -> !day.date().isBefore(from) && !day.date().isAfter(to));
    }

    VolPanel tenors(DoublePredicate years) {
        int[] kept = IntStream.range(0, options.size())
                .filter(i -> years.test(options.get(i).years()))
                .toArray();
        UnaryOperator<double[]> pick = row -> row.length == 0
                ? row
                : Arrays.stream(kept).mapToDouble(i -> row[i]).toArray();
        return new VolPanel(
                Arrays.stream(kept).mapToObj(options::get).toList(),
                days.stream()
                        .map(day -> new Day(
                                day.date(),
                                day.spot(),
                                pick.apply(day.vols()),
                                pick.apply(day.spreads()),
                                pick.apply(day.volumes())))
                        .toList());
    }

    /** The option nearest the money, of the shortest tenor. */
    int atTheMoney() {
        return options.indexOf(Collections.min(
                options,
                Comparator.comparingDouble(Option::years)
                        .thenComparingDouble(option -> Math.abs(option.strike() - 1))));
    }

    double highestVariance() {
        int atm = atTheMoney();
        return days.stream()
                .mapToDouble(day -> day.vols()[atm] * day.vols()[atm])
                .max()
                .orElseThrow();
    }

    /** For one unit of the underlying. */
    double price(Day day, int option) {
        return day.spot() * options.get(option).prepaid() * options.get(option).price(day.vols()[option]);
    }
}
