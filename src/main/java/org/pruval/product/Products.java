package org.pruval.product;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Frequency;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;

/** Turns a position's columns into a product, and reports every term that is missing, wrong or out of place. */
public final class Products {
    private static final double LONGEST_YEARS = 50;
    private static final int MOST_FIXINGS = 20_000;
    private static final Map<String, Function<Products, Product>> KINDS = new TreeMap<>(Map.of(
            "stock",
            terms -> new Product.Stock(),
            "vanilla",
            Products::vanilla,
            "digital",
            Products::digital,
            "barrier",
            Products::barrier,
            "asian",
            Products::asian,
            Product.ReverseFloater.NAME,
            terms -> new FloaterTerms(terms.position, terms.problems).of(terms.today, terms.years())));

    private final Position position;
    private final @Nullable LocalDate today;
    private final Problems problems;

    private Products(Position position, @Nullable LocalDate today, Problems problems) {
        this.position = position;
        this.today = today;
        this.problems = problems.about(position.id());
    }

    public static List<String> names() {
        return List.copyOf(KINDS.keySet());
    }

    /** Empty if the product is unknown or its terms are wrong. */
    public static Optional<Product> of(Position position, @Nullable LocalDate today, Problems problems) {
        Products terms = new Products(position, today, problems);
        Function<Products, Product> kind = KINDS.get(position.productName());
        if (kind == null) {
            terms.problems.error(
                    "unknown-product",
                    "unknown product '" + position.product() + "'. " + Names.suggest(position.product(), names()));
            return Optional.empty();
        }
        Product product = kind.apply(terms);
        terms.refuseForeignTerms();
        return terms.problems.failed() ? Optional.empty() : Optional.of(product);
    }

    private Product.Vanilla vanilla() {
        OptionType type = required(position.type(), OptionType.CALL, "type", "call or put");
        return new Product.Vanilla(type, positive(position.strike(), "strike"), years());
    }

    private Product digital() {
        Product.Vanilla option = vanilla();
        double payout = positive(requireNonNullElse(position.payout(), 1.0), "payout");
        return new Product.Digital(option.type(), option.strike(), option.years(), payout);
    }

    private Product barrier() {
        Product.Vanilla option = vanilla();
        double rebate = requireNonNullElse(position.rebate(), 0.0);
        if (!(rebate >= 0 && Double.isFinite(rebate))) {
            problems.error("bad-value", "rebate is " + Text.number(rebate) + ". Give zero or more, per unit.");
        }
        return new Product.Barrier(
                option,
                positive(position.barrier(), "barrier"),
                required(
                        position.barrierType(),
                        BarrierType.UP_OUT,
                        "barrier_type",
                        "up-out, up-in, down-out or down-in"),
                requireNonNullElse(position.monitoring(), Monitoring.DAILY),
                periodic(Frequency.DAILY, null, option.years()),
                rebate,
                Boolean.TRUE.equals(position.knocked()));
    }

    private Product asian() {
        Product.Vanilla option = vanilla();
        int past = requireNonNullElse(position.pastFixings(), 0);
        double average = past > 0 ? positive(position.pastAverage(), "past_average") : 0;
        LocalDate start = position.averageStart();
        boolean begun = start != null && today != null && !start.isAfter(today);
        if (past < 0) {
            problems.error("bad-value", "past_fixings is negative. Give the number of fixings already taken.");
        } else if (past == 0 && (begun || requireNonNullElse(position.pastAverage(), 0.0) != 0)) {
            problems.error("missing-value", "the averaging has begun. Give both past_fixings and past_average.");
        } else if (start != null && today == null) {
            problems.error("missing-value", "average_start is a date. Give market.valuationDate too.");
        } else if (start != null && today != null && !begun && !problems.failed()) {
            if (past > 0) {
                problems.error(
                        "conflicting-terms", "past_fixings is given, but average_start is in the future. Correct one.");
            } else if (Schedule.years(today, start) > option.years()) {
                problems.error("conflicting-terms", "average_start is after the expiry. Correct one.");
            }
        }
        Schedule fixings = fixings(option.years());
        if (!problems.failed() && past + fixings.times().length == 0) {
            problems.error("missing-value", "there is no fixing, past or future. Give fixings or past_fixings.");
        }
        if (begun && past > 0 && fixings instanceof Schedule.Dated dated) {
            // Exchange holidays take about 4% of weekdays.
            if (Math.abs(past - dated.past()) > (dated.frequency() == Frequency.DAILY ? 1 + 0.1 * past : 0)) {
                problems.warning(
                        "past-fixings",
                        Text.format(
                                "past_fixings is %d, but the schedule has %d fixings up to the valuation date. %d is used: check it.",
                                past, dated.past(), past));
            }
        }
        return new Product.Asian(option, fixings, past, average);
    }

    private Schedule fixings(double years) {
        String choices = "daily, weekly, monthly or the number of future fixings";
        String text = required(position.fixings(), "1", "fixings", choices);
        Optional<Frequency> frequency = Names.parse(Frequency.class, text);
        if (frequency.isPresent()) {
            return periodic(frequency.get(), position.averageStart(), years);
        }
        int count = text.matches("\\d{1,9}(\\.0*)?") ? (int) Double.parseDouble(text) : -1;
        if (count < 0 || count > MOST_FIXINGS) {
            problems.error(
                    "bad-value", "fixings is '" + text + "'. Give " + choices + ", at most " + MOST_FIXINGS + ".");
            return Schedule.Even.upTo(years, 0);
        }
        double first = forwardStart(position.averageStart());
        if (count > (years == 0 ? 0 : first >= years ? 1 : MOST_FIXINGS)) {
            problems.error(
                    "conflicting-terms",
                    "no time is left for " + count + " future fixings. Correct fixings or the dates.");
        }
        return first > 0 ? new Schedule.Even(first, years, count) : Schedule.Even.upTo(years, count);
    }

    private Schedule periodic(Frequency frequency, @Nullable LocalDate start, double years) {
        if (position.expiry() != null && today != null && !problems.failed()) {
            return new Schedule.Dated(today, requireNonNullElse(start, today), position.expiry(), frequency);
        }
        double first = forwardStart(start);
        return first > 0
                ? new Schedule.Even(first, years, 1 + frequency.stepsIn(years - first))
                : Schedule.Even.upTo(years, frequency.stepsIn(years));
    }

    private double forwardStart(@Nullable LocalDate start) {
        return start == null || today == null ? 0 : Math.max(0, Schedule.years(today, start));
    }

    private double years() {
        LocalDate expiry = position.expiry();
        Double years = position.years();
        if (expiry != null && years != null) {
            problems.error("conflicting-terms", "both expiry and years are given. Keep one.");
            return 1;
        }
        if (expiry != null) {
            if (today == null) {
                problems.error("missing-value", "expiry is a date. Give market.valuationDate too, or use years.");
                return 1;
            }
            years = Schedule.years(today, expiry);
        }
        if (years == null) {
            problems.error("missing-value", "expiry is missing. Give a date in expiry, or a number in years.");
        } else if (years < 0) {
            problems.error(
                    "expired",
                    (expiry == null
                                    ? "years is negative"
                                    : "expiry " + expiry + " is before the valuation date " + today)
                            + ". Correct it, or remove the position.");
        } else if (!(years <= LONGEST_YEARS)) {
            problems.error(
                    "bad-value",
                    Text.format("expiry is %.0f years away, and the limit is %.0f. Correct it.", years, LONGEST_YEARS));
        } else {
            return years;
        }
        return 1;
    }

    /** A barrier on a vanilla means that one of the two is a mistake; ignoring it would give a wrong price. */
    private void refuseForeignTerms() {
        List<String> options = List.of("vanilla", "digital", "barrier", "asian");
        onlyFor(options, "type", position.type());
        onlyFor(options, "strike", position.strike());
        onlyFor(options, "exercise", position.exercise());
        if (options.contains(position.productName())
                && !Names.fold(requireNonNullElse(position.exercise(), "e")).matches("e(uropean)?")) {
            problems.error(
                    "bad-value",
                    "exercise is '" + position.exercise()
                            + "', and the models price European options only. Correct it, or set treatment to external or fall-back.");
        }
        if (position.productName().equals("stock")) {
            onlyFor(options, "expiry", position.expiry());
            onlyFor(options, "years", position.years());
        }
        onlyFor(List.of("barrier"), "monitoring", position.monitoring());
        onlyFor(List.of("digital"), "payout", position.payout());
        onlyFor(List.of("barrier"), "barrier", position.barrier());
        onlyFor(List.of("barrier"), "barrier_type", position.barrierType());
        onlyFor(List.of("barrier"), "rebate", position.rebate());
        onlyFor(List.of("barrier"), "knocked", position.knocked());
        onlyFor(List.of("asian"), "fixings", position.fixings());
        onlyFor(List.of("asian"), "average_start", position.averageStart());
        onlyFor(List.of("asian"), "past_fixings", position.pastFixings());
        onlyFor(List.of("asian"), "past_average", position.pastAverage());
        List<String> notes = List.of(Product.ReverseFloater.NAME);
        onlyFor(notes, "notional", position.notional());
        onlyFor(notes, "frequency", position.frequency());
        onlyFor(notes, "fixed_coupon", position.fixedCoupon());
        onlyFor(notes, "fixed_until", position.fixedUntil());
        onlyFor(notes, "cap_rate", position.capRate());
        onlyFor(notes, "gearing", position.gearing());
        onlyFor(notes, "floor", position.floor());
        onlyFor(notes, "current_coupon", position.currentCoupon());
    }

    private void onlyFor(List<String> products, String column, @Nullable Object value) {
        boolean blank =
                value == null || value.equals(false) || (value instanceof Number number && number.doubleValue() == 0);
        if (!blank && !products.contains(position.productName())) {
            problems.error(
                    "conflicting-terms",
                    column + " does not apply to the product " + position.productName()
                            + ". Clear it, or correct the product.");
        }
    }

    private double positive(@Nullable Double value, String column) {
        double number = required(value, 1.0, column, "a positive number");
        if (!(number > 0 && Double.isFinite(number))) {
            problems.error("bad-value", column + " is " + Text.number(number) + ". Give a positive number.");
        }
        return number;
    }

    /** The placeholder only lets the checks go on: a product with a problem is never returned. */
    private <T> T required(@Nullable T value, T placeholder, String column, String fix) {
        if (value == null) {
            problems.error("missing-value", column + " is missing. Give " + fix + ".");
            return placeholder;
        }
        return value;
    }
}
