package org.pruval.input.position;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.RiskCategory;
import org.pruval.input.note.TermSheets;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Row;
import org.pruval.product.Position;
import org.pruval.product.ProductType;
import org.pruval.product.note.NoteHolding;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Accounting;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Booking.Treatment;
import org.pruval.prudent.accounts.ProductNames;

/** The columns of the accounts and the templates, which the positions file and the bank's other files share. */
public final class BookingColumns {
    public static final List<String> SCOPE = List.of("risk_category", "trading_book", "cet1_share", "currency");
    static final List<String> NUMBERS = List.of(
            "cet1_share",
            "notional",
            "unrealised_profit",
            "ipv_difference",
            "qtd_revenue",
            "day_one_pnl",
            "observations");
    static final List<String> OTHERS = List.of("treatment", "accounting", "exclusion", "exactly_matching", "comment");

    private BookingColumns() {}

    /** @param usual null if the row must name its risk category */
    static Scope scope(Row row, @Nullable RiskCategory usual) {
        RiskCategory risk = row.choice("risk_category", RiskCategory.class, name -> name);
        if (usual == null && row.text("risk_category") == null) {
            row.problems.error(
                    "missing-value",
                    "risk_category is missing. Give one of: " + String.join(", ", Names.all(RiskCategory.class)) + ".");
        }
        double share = requireNonNullElse(row.decimal("cet1_share"), 1.0);
        if (share < 0 || share > 1) {
            row.problems.error("bad-value", "cet1_share is " + Text.number(share) + ". Give a decimal from 0 to 1.");
        }
        return new Scope(
                risk != null ? risk : requireNonNullElse(usual, RiskCategory.EQUITIES),
                requireNonNullElse(row.yesNo("trading_book"), true),
                share,
                Scope.Source.POSITIONS);
    }

    /** The same, with the column {@code source}. */
    public static Scope scopeAndSource(Row row) {
        Scope scope = scope(row, null);
        return new Scope(
                scope.riskCategory(),
                scope.tradingBook(),
                scope.cet1Share(),
                requireNonNullElse(row.choice("source", Scope.Source.class, name -> name), Scope.Source.POSITIONS));
    }

    /** Of the reports' currency, for one unit of the row's. */
    public static double rate(Row row, String usual, RunFile run) {
        String currency = currency(row, usual, run);
        Double rate = run.rate(currency);
        if (rate == null && row.text("currency") != null) {
            RunFile.reportNoRate(currency, row.problems);
        }
        return requireNonNullElse(rate, 1.0);
    }

    public static @Nullable Double money(Row row, String column, double rate) {
        Double amount = row.decimal(column);
        return amount == null ? null : amount * rate;
    }

    static Treatment treatment(Row row) {
        return requireNonNullElse(row.choice("treatment", Treatment.class, name -> name), Treatment.MODELS);
    }

    /** @param ofMarket the currency of its underlying or its term sheet; null if the run has neither */
    static String currency(Row row, @Nullable String ofMarket, RunFile run) {
        return requireNonNullElse(row.text("currency"), requireNonNullElse(ofMarket, run.reportCurrency()))
                .toUpperCase(Locale.ROOT);
    }

    /** By the column derivative, its accounting, the product's name or an option's terms, in that order. Empty if none tells. */
    private static Optional<Boolean> isDerivative(Row row, Position position, Accounting accounting) {
        return Optional.ofNullable(row.yesNo("derivative"))
                .or(() -> accounting == Accounting.HEDGING_DERIVATIVE ? Optional.of(true) : Optional.empty())
                .or(() -> ProductNames.isDerivative(position.product()))
                .or(() ->
                        position.terms().containsKey("type") || position.terms().containsKey("strike")
                                ? Optional.of(true)
                                : Optional.empty());
    }

    static Booking booking(
            Row row,
            Position position,
            Treatment treatment,
            Owner owner,
            SecurityColumns.@Nullable Written security,
            @Nullable String marketCurrency,
            RunFile run) {
        String usual = requireNonNullElse(marketCurrency, run.reportCurrency());
        double rate = rate(row, usual, run);
        Scope scope = scope(row, usualCategory(position, treatment == Treatment.MODELS || marketCurrency != null));
        Accounting accounting = requireNonNullElse(
                row.choice("accounting", Accounting.class, name -> name),
                scope.tradingBook() ? Accounting.HELD_FOR_TRADING : Accounting.OTHER);
        Optional<Boolean> known = isDerivative(row, position, accounting)
                .or(() -> security == null ? Optional.empty() : Optional.of(false));
        Double notional = position.sizedByNotional() ? null : money(row, "notional", rate);
        boolean derivative = known.orElse(notional != null);
        // As a product's term, it is of one unit.
        if (derivative && position.terms().containsKey("notional")) {
            notional = Math.abs(position.units() * NoteHolding.notionalOf(position.terms())) * rate;
        }
        Booking booking = new Booking(
                new Part(position.id(), requireNonNull(run.positions()), row.number(), 1, "", owner),
                treatment,
                scope,
                accounting,
                requireNonNullElse(
                        row.choice("exclusion", Booking.Exclusion.class, name -> name), Booking.Exclusion.OTHER),
                Boolean.TRUE.equals(row.yesNo("exactly_matching")),
                position.fairValue() == null ? null : position.fairValue() * rate,
                position.reserve() * rate,
                derivative ? notional : null,
                money(row, "unrealised_profit", rate),
                known.orElse(null),
                security == null ? null : security.instrument(),
                null,
                new Booking.Reported(
                        money(row, "ipv_difference", rate),
                        money(row, "qtd_revenue", rate),
                        money(row, "day_one_pnl", rate),
                        row.decimal("observations"),
                        row.text("comment")));
        if (!row.problems.failed()) {
            Problems problems = row.problems.about(position.id());
            if (complete(booking, derivative, position, problems)
                    && treatment == Treatment.MODELS
                    && marketCurrency != null
                    && !requireNonNullElse(row.text("currency"), usual).equalsIgnoreCase(usual)) {
                problems.error(
                        "conflicting-terms",
                        "its currency is not " + usual
                                + (TermSheets.nameOf(position) != null
                                        ? ", that of its term sheet. Correct either."
                                        : ", that of its underlying. Only a note can be a quanto: correct it, or set treatment."));
            }
            if (known.isEmpty() && treatment == Treatment.FALL_BACK) {
                warnOfAssumption(position, derivative, problems);
            }
        }
        return booking;
    }

    /** Whether it has the figures that its treatment needs. What it lacks is reported. */
    private static boolean complete(Booking booking, boolean derivative, Position position, Problems problems) {
        Treatment treatment = booking.treatment();
        if (treatment == Treatment.EXTERNAL && booking.fairValue() == null) {
            problems.error(
                    "missing-value",
                    "an external position needs fair_value. Give it, or its instrument, price and size.");
        } else if (treatment == Treatment.FALL_BACK && !booking.canFallBack()) {
            problems.error(
                    "missing-value",
                    "the fall-back needs fair_value and unrealised_profit, and for a derivative notional. Give them.");
        } else if (booking.canFallBack()
                && derivative
                && requireNonNullElse(booking.notional(), 0.0) == 0
                && treatment != Treatment.EXTERNAL) {
            problems.error(
                    "missing-value",
                    "the fall-back needs a derivative's notional. Give it, or set derivative to false if the product '"
                            + position.product() + "' is none.");
        }
        return !problems.failed();
    }

    private static void warnOfAssumption(Position position, boolean derivative, Problems problems) {
        problems.warning(
                "assumed-derivative",
                "the name '" + position.product()
                        + "' does not say whether it is a derivative, which decides its fall-back. It is taken as "
                        + (derivative ? "one, as it has a notional" : "none, as it has no notional")
                        + ". Set derivative to true or false.");
    }

    /** Its product's. The name of an option says nothing of its asset class, unless it is on one of the run's underlyings. */
    private static @Nullable RiskCategory usualCategory(Position position, boolean inRun) {
        RiskCategory own = position.type().map(ProductType::assetClass).orElse(RiskCategory.EQUITIES);
        return inRun || own != RiskCategory.EQUITIES ? own : null;
    }
}
