package org.pruval.prudent;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Views;

/**
 * The uncertainty of one valuation exposure in one category, before reserves, the CET1 share and aggregation.
 *
 * @param gap fair less prudent value
 * @param range expected less prudent value
 * @param upside the favourable end of the range, less fair value
 * @param market a fingerprint of the market data behind it
 * @param noExpectedValue true if no range gives one, which Method 2 needs
 */
public record Assessment(
        String id,
        Category category,
        Scope scope,
        Basis basis,
        String note,
        double gap,
        double range,
        double upside,
        String market,
        List<Part> parts,
        Detail detail,
        @Nullable Boolean noExpectedValue) {

    public Assessment(
            String id,
            Category category,
            Scope scope,
            Basis basis,
            String note,
            double gap,
            double range,
            double upside,
            String market,
            List<Part> parts,
            Detail detail) {
        this(id, category, scope, basis, note, gap, range, upside, market, parts, detail, null);
    }

    public enum Basis {
        /** The run's own weighted models. */
        MODELS,
        /** Bids and asks, or plausible values. */
        RANGE,
        FORMULA,
        EXPERT,
        /** Zero under Article 9(2), 10(2) or 10(3). */
        ZERO
    }

    /**
     * What only the templates and the audit trail need.
     *
     * @param assets and {@code liabilities}: the fair values behind it, where its parts are not positions
     */
    public record Detail(
            @Nullable String model,
            @Nullable String product,
            @Nullable Double observations,
            @Nullable Double assets,
            @Nullable Double liabilities,
            @Nullable Concentration concentration,
            @Nullable Levels levels) {
        public static final Detail NONE = new Detail(null, null, null, null, null, null, null);

        Detail plus(Detail other) {
            return new Detail(
                    model,
                    product,
                    observations,
                    sum(assets, other.assets),
                    sum(liabilities, other.liabilities),
                    null,
                    null);
        }

        private static @Nullable Double sum(@Nullable Double a, @Nullable Double b) {
            return a == null ? b : Double.valueOf(a + requireNonNullElse(b, 0.0));
        }

        public Detail with(Levels found) {
            return new Detail(model, product, observations, assets, liabilities, concentration, found);
        }
    }

    /** One whose prudent value is a single figure, not a point of a range. */
    public static Assessment of(
            String id,
            Category category,
            Scope scope,
            Basis basis,
            String note,
            double amount,
            Part part,
            Detail detail) {
        return new Assessment(
                id, category, scope, basis, note, amount, amount, 0, Part.fingerprint(amount), List.of(part), detail);
    }

    public Assessment inMarket(String fingerprint) {
        return new Assessment(
                id, category, scope, basis, note, gap, range, upside, fingerprint, parts, detail, noExpectedValue);
    }

    /** It rests on a judgement, which this remark names. */
    public Assessment byExpert(String remark) {
        return new Assessment(
                id,
                category,
                scope,
                Basis.EXPERT,
                note + ", " + remark,
                gap,
                range,
                upside,
                market,
                parts,
                detail,
                noExpectedValue);
    }

    public Assessment withoutExpectedValue() {
        return new Assessment(id, category, scope, basis, note, gap, range, upside, market, parts, detail, true);
    }

    public Assessment withParts(List<Part> others) {
        return new Assessment(
                id, category, scope, basis, note, gap, range, upside, market, others, detail, noExpectedValue);
    }

    /** Why it is zero: its note, without the size that leads it. */
    public String reason() {
        return basis == Basis.ZERO ? reasonOfZero(note) : note;
    }

    public static String reasonOfZero(String note) {
        return note.substring(note.lastIndexOf(';') + 1).strip();
    }

    /** With another entity's assessment of the same exposure. Neither's prudence may lower the other's AVA. */
    public Assessment plus(Assessment other) {
        return new Assessment(
                id,
                category,
                scope,
                basis == other.basis ? basis : Basis.EXPERT,
                note.equals(other.note) ? note : note + "; " + other.note,
                Math.max(0, gap) + Math.max(0, other.gap),
                (gap > 0 ? range : 0) + (other.gap > 0 ? other.range : 0),
                upside + other.upside,
                market + other.market,
                Stream.of(this, other)
                        .flatMap(each -> each.shares(Math.max(0, each.gap)).stream())
                        .toList(),
                detail.plus(other.detail),
                noExpectedValue != null ? noExpectedValue : other.noExpectedValue);
    }

    /** What each of its rows bears of an amount: by its weight, or evenly if the weights cancel. */
    public List<Part> shares(double amount) {
        double sum = parts.stream().mapToDouble(Part::weight).sum();
        return Views.mapped(
                parts, part -> part.weighing(sum == 0 ? amount / parts.size() : amount * (part.weight() / sum)));
    }

    public String key() {
        return category.key(id);
    }
}
