package org.pruval.input.position;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Numbers;
import org.pruval.input.table.Row;
import org.pruval.product.Position;
import org.pruval.prudent.accounts.ProductNames;

/** The columns of a position that is assessed by its instrument's prices. */
public final class SecurityColumns {
    static final List<String> NUMBERS = List.of(
            "price",
            "accrued_interest",
            "daily_volume",
            "volatility",
            "spread_volatility",
            "price_impact",
            "proxy_shift",
            "ipv_tolerance");
    static final List<String> ALL = Columns.join(NUMBERS, List.of("instrument", "price_basis", "proxy"));

    /** In per cent of nominal: what a fair value may hold of accrued interest that the row does not state. Ex-coupon it is negative. */
    private static final Interval ACCRUED = new Interval(-3, 10);

    /** A price is often cut to two decimals. */
    private static final double ROUNDING = 0.005;

    enum PriceBasis {
        UNIT,
        PERCENT
    }

    /**
     * In its own currency.
     *
     * @param size signed: units, or nominal if the price is in per cent
     * @param accrued in points of its price; null if the row does not show it
     */
    public record Written(
            String instrument,
            boolean percent,
            double size,
            double price,
            double fairValue,
            @Nullable Double accrued,
            Facts facts) {}

    /** What holds for the whole instrument. Any of its rows may give it. */
    public record Facts(
            @Nullable Double dailyVolume,
            @Nullable Double volatility,
            @Nullable Double spreadVolatility,
            @Nullable Double priceImpact,
            @Nullable String proxy,
            @Nullable Double proxyShift,
            @Nullable Double tolerance) {}

    private record Reading(boolean percent, double size) {
        double points() {
            return percent ? size / 100 : size;
        }
    }

    private final Row row;
    private final Position position;
    private final @Nullable Double value;
    private final @Nullable Double accrued;

    private SecurityColumns(Row row, Position position) {
        this.row = row;
        this.position = position;
        value = position.fairValue();
        accrued = row.decimal("accrued_interest");
    }

    /** The first release ignored these columns. They stay unread in a row that it took, unless the run has prices. */
    static @Nullable Written read(Row row, Position position, RunFile run) {
        String instrument = row.text("instrument");
        boolean priced = row.text("price") != null;
        boolean sized = (position.quantity() != null || row.text("notional") != null)
                && !ProductNames.isDerivative(position.product()).orElse(false);
        return instrument == null
                        || (position.fairValue() == null ? !priced : run.bank().prices() == null || !(priced || sized))
                ? null
                : new SecurityColumns(row, position).written(instrument);
    }

    /** A price with a percent sign is in points all the same. Bloomberg writes a missing one as #N/A and a reason. */
    public static @Nullable Double points(Row row, String column) {
        Double price =
                row.lacks(column) || requireNonNull(row.text(column)).startsWith("#N/A") ? null : row.decimal(column);
        return price != null && row.isPercent(column)
                ? Double.valueOf(BigDecimal.valueOf(price).movePointRight(2).doubleValue())
                : price;
    }

    private @Nullable Written written(String instrument) {
        Double price = points(row, "price");
        Facts facts = new Facts(
                optional(
                        "daily_volume",
                        Double.MIN_NORMAL,
                        Numbers.LARGEST,
                        "a positive size, in the unit of the position's"),
                share("volatility", 5),
                share("spread_volatility", 1),
                share("price_impact", 1),
                row.text("proxy"),
                share("proxy_shift", 0.9),
                share("ipv_tolerance", 0.25));
        List<Reading> readings = readings(price);
        if (row.problems.failed()) {
            return null;
        }
        if (price == null && value == null) {
            return refuse("it has neither a price nor a fair_value. Give its booked price.");
        }
        List<Reading> fitting = readings.stream()
                .filter(reading -> price == null || fits(reading, price))
                .toList();
        if (fitting.isEmpty()) {
            return refuse(
                    readings.isEmpty()
                            ? "its size is missing. Give quantity, or a bond's nominal in notional."
                            : Text.format(
                                    "fair_value is %,.2f, but its size at its price gives %,.2f. Correct one, or give price_basis or accrued_interest. A nominal must be the current one, after any pool factor or index ratio.",
                                    requireNonNull(value),
                                    readings.get(0).points() * requireNonNull(price)
                                            + requireNonNullElse(accrued, 0.0)));
        }
        if (fitting.size() > 1 && (price == null || value == null)) {
            return refuse(
                    "its price may be for one unit, or in per cent of nominal. Give price_basis as unit or percent, and the nominal in only one of quantity and notional.");
        }
        Reading reading = fitting.get(0);
        double clean = price != null
                ? price
                : reading.size() == 0
                        ? 0
                        : (requireNonNull(value) - requireNonNullElse(accrued, 0.0)) / reading.points();
        if (clean < 0) {
            return refuse(
                    "its price is negative. Give a short position a negative size and fair value, and a positive price.");
        }
        if (price == null && accrued == null && reading.percent()) {
            return refuse("its clean price is not known. Give price, or accrued_interest.");
        }
        TermColumns.refuseSold(row, position.id(), reading.size());
        double fairValue = requireNonNullElse(value, reading.points() * clean + requireNonNullElse(accrued, 0.0));
        boolean shown = reading.size() != 0
                && (accrued != null
                        || (value != null && (position.quantity() != null || row.text("notional") != null)));
        return new Written(
                instrument,
                reading.percent(),
                reading.size(),
                clean,
                fairValue,
                shown ? fairValue / reading.points() - clean : null,
                facts);
    }

    /** The sizes and bases that the row may mean, the likeliest first. */
    private List<Reading> readings(@Nullable Double price) {
        PriceBasis basis = row.choice(
                "price_basis",
                PriceBasis.class,
                name -> name.replace("percentage", "percent")
                        .replace("%", "percent")
                        .replace("units", "unit"));
        Double quantity = position.quantity();
        Double notional = row.decimal("notional");
        boolean debt = ProductNames.isDebt(position.product()) || row.isPercent("price");
        List<Reading> readings = new ArrayList<>();
        if (notional != null) {
            // Files often give a short position's nominal without its sign.
            double sign = notional < 0 || requireNonNullElse(quantity, 0.0) < 0 || requireNonNullElse(value, 0.0) < 0
                    ? -1
                    : 1;
            readings.add(new Reading(true, sign * Math.abs(notional)));
            if (quantity != null && Math.abs(quantity) != 1) {
                readings.add(new Reading(true, sign * Math.abs(notional * quantity)));
                readings.add(new Reading(false, quantity));
            }
        } else if (quantity != null) {
            readings.add(new Reading(false, quantity));
            if (debt || basis == PriceBasis.PERCENT || (value != null && price != null)) {
                readings.add(debt ? 0 : 1, new Reading(true, quantity));
            }
        } else if (value != null && price != null && price > 0) {
            boolean percent = basis == null ? debt : basis == PriceBasis.PERCENT;
            readings.add(
                    new Reading(percent, (value - requireNonNullElse(accrued, 0.0)) / price * (percent ? 100 : 1)));
        }
        readings.removeIf(reading -> basis != null && reading.percent() != (basis == PriceBasis.PERCENT));
        return readings;
    }

    private boolean fits(Reading reading, double price) {
        if (value == null) {
            return true;
        }
        double rest = value - reading.points() * price - requireNonNullElse(accrued, 0.0);
        return Math.abs(rest) <= 1 + Math.min(ROUNDING, 0.01 * price) * Math.abs(reading.points()) * (1 + 1e-9)
                || (accrued == null && reading.percent() && ACCRUED.contains(rest / reading.points()));
    }

    private @Nullable Written refuse(String message) {
        row.problems.error("conflicting-terms", position.id() + ": " + message);
        return null;
    }

    private @Nullable Double share(String column, double most) {
        return optional(column, 0, most, "a decimal from 0 to " + Text.number(most) + ": write 2% as 0.02");
    }

    private @Nullable Double optional(String column, double least, double most, String fix) {
        return row.lacks(column) ? null : row.between(column, least, most, fix);
    }
}
