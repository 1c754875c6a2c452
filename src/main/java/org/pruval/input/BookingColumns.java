package org.pruval.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.product.Position;
import org.pruval.prudent.Accounting;
import org.pruval.prudent.Booking;
import org.pruval.prudent.Booking.Treatment;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;

/** The columns of the accounts and the templates, which the positions file and the bank's other files share. */
final class BookingColumns {
    static final List<String> SCOPE = List.of("risk_category", "trading_book", "cet1_share", "currency");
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
    static Scope scope(Row row, Scope.@Nullable RiskCategory usual) {
        Scope.RiskCategory risk = row.choice("risk_category", Scope.RiskCategory.class, name -> name);
        if (usual == null && row.text("risk_category") == null) {
            row.problems.error(
                    "missing-value",
                    "risk_category is missing. Give one of: " + String.join(", ", Names.all(Scope.RiskCategory.class))
                            + ".");
        }
        double share = requireNonNullElse(row.decimal("cet1_share"), 1.0);
        if (share < 0 || share > 1) {
            row.problems.error("bad-value", "cet1_share is " + Text.number(share) + ". Give a decimal from 0 to 1.");
        }
        return new Scope(
                risk != null ? risk : requireNonNullElse(usual, Scope.RiskCategory.EQUITIES),
                requireNonNullElse(row.yesNo("trading_book"), true),
                share,
                Scope.Source.POSITIONS);
    }

    /** The same, with the column {@code source}. */
    static Scope scopeAndSource(Row row) {
        Scope scope = scope(row, null);
        return new Scope(
                scope.riskCategory(),
                scope.tradingBook(),
                scope.cet1Share(),
                requireNonNullElse(row.choice("source", Scope.Source.class, name -> name), Scope.Source.POSITIONS));
    }

    /** Of the reports' currency, for one unit of the row's. */
    static double rate(Row row, String usual, RunFile run) {
        String currency = requireNonNullElse(row.text("currency"), usual).toUpperCase(Locale.ROOT);
        Double rate = run.rates().get(currency);
        if (rate == null && row.text("currency") != null) {
            row.problems.error(
                    "no-exchange-rate",
                    "there is no rate for " + currency + ". Add it under exchangeRates in the run file.");
        }
        return requireNonNullElse(rate, 1.0);
    }

    static @Nullable Double money(Row row, String column, double rate) {
        Double amount = row.decimal(column);
        return amount == null ? null : amount * rate;
    }

    static Treatment treatment(Row row) {
        return requireNonNullElse(row.choice("treatment", Treatment.class, name -> name), Treatment.MODELS);
    }

    static Booking booking(Row row, Position position, Treatment treatment, RunFile run) {
        RunFile.Underlying underlying = run.underlyings().get(position.underlying());
        String usual = underlying == null ? run.reportCurrency() : run.currencyOf(underlying);
        double rate = rate(row, usual, run);
        Scope scope = scope(
                row,
                position.onRates()
                        ? Scope.RiskCategory.INTEREST_RATES
                        : treatment == Treatment.MODELS || underlying != null ? Scope.RiskCategory.EQUITIES : null);
        Booking booking = new Booking(
                new Part(position.id(), requireNonNull(run.positions()), row.number(), 1, ""),
                treatment,
                scope,
                requireNonNullElse(
                        row.choice("accounting", Accounting.class, name -> name),
                        scope.tradingBook() ? Accounting.HELD_FOR_TRADING : Accounting.OTHER),
                requireNonNullElse(
                        row.choice("exclusion", Booking.Exclusion.class, name -> name), Booking.Exclusion.OTHER),
                Boolean.TRUE.equals(row.yesNo("exactly_matching")),
                position.fairValue() == null ? null : position.fairValue() * rate,
                position.reserve() * rate,
                // A note's notional is its principal, and does not make it a derivative.
                position.onRates() ? null : money(row, "notional", rate),
                money(row, "unrealised_profit", rate),
                money(row, "ipv_difference", rate),
                money(row, "qtd_revenue", rate),
                money(row, "day_one_pnl", rate),
                row.decimal("observations"),
                row.text("comment"));
        Problems problems = row.problems.about(position.id());
        if (row.problems.failed()) {
            return booking;
        }
        if (treatment == Treatment.EXTERNAL && booking.fairValue() == null) {
            problems.error("missing-value", "an external position needs fair_value. Give it.");
        } else if (treatment == Treatment.FALL_BACK && !booking.canFallBack()) {
            problems.error(
                    "missing-value",
                    "the fall-back needs fair_value and unrealised_profit, and for a derivative notional. Give them.");
        } else if (booking.canFallBack()
                && booking.notional() == null
                && (position.type() != null || position.strike() != null)
                && treatment != Treatment.EXTERNAL) {
            problems.error(
                    "missing-value",
                    "it is a derivative with unrealised_profit, so the fall-back would need its notional. Give it.");
        } else if (treatment == Treatment.MODELS
                && underlying != null
                && !requireNonNullElse(row.text("currency"), usual).equalsIgnoreCase(usual)) {
            problems.error(
                    "conflicting-terms",
                    "its currency is not " + usual
                            + ", that of its underlying. No model here prices a quanto: correct it, or set treatment.");
        }
        return booking;
    }
}
