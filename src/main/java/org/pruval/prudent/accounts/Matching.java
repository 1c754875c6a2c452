package org.pruval.prudent.accounts;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.prudent.Part;

/**
 * Tests the claim that positions match exactly (Article 4(2)). EBA Q&amp;A 2015_1715 asks for equal and opposite cash
 * flows. The files do not hold those, so all that they do hold must agree.
 */
public final class Matching {
    private static final double ROUNDING = 1e-6;

    /** @param nominal as the file gives it */
    public record Side(
            Position position,
            Booking booking,
            String currency,
            @Nullable Double nominal) {
        private List<@Nullable Object> terms() {
            Position p = position;
            // The notional is compared apart, with the quantity. Files name one exercise style in many ways.
            Map<String, Object> fixed = new HashMap<>(p.terms());
            fixed.keySet().removeIf(term -> Products.term(term).running() || term.equals("notional"));
            fixed.computeIfPresent(
                    "exercise",
                    (term, style) -> Optional.of(Names.fold(style.toString()))
                            .filter(name -> !name.isEmpty() && !name.startsWith("e"))
                            .map(name -> name.charAt(0))
                            .orElse(null));
            return Arrays.asList(
                    ProductNames.words(p.product()),
                    booking.scope().riskCategory(),
                    booking.scope().cet1Share(),
                    currency,
                    p.underlying(),
                    booking.instrument(),
                    fixed);
        }

        private @Nullable Double units() {
            return booking.treatment() == Booking.Treatment.MODELS
                    ? Double.valueOf(position.units())
                    : position.quantity();
        }

        private @Nullable Double signedNominal() {
            Double side = booking.treatment() == Booking.Treatment.MODELS ? units() : booking.fairValue();
            return nominal == null || side == null
                    ? null
                    : Math.signum(side) * Math.abs(nominal * (position.sizedByNotional() ? position.units() : 1));
        }
    }

    private Matching() {}

    /** An error unless the fair values of all the claims cancel. */
    public static boolean cancel(List<Side> claims, Problems problems) {
        double[] values = figures(claims, side -> side.booking().fairValue());
        if (!cancel(values)) {
            problems.error(
                    "not-matching",
                    Text.format(
                            "the fair values marked exactly_matching add up to %,.2f, not zero. Mark both sides of each pair, and only those.",
                            StatUtils.sum(values)));
        }
        return cancel(values);
    }

    /** The ids of those whose claim fails within one return, each with a warning. */
    public static Set<String> denied(List<Side> claims, Problems problems) {
        Set<String> denied = new HashSet<>();
        for (List<Side> alike : claims.stream()
                .collect(Collectors.groupingBy(Side::terms, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            fault(alike)
                    .ifPresent(fault -> alike.forEach(side -> {
                        Part part = side.booking().part();
                        denied.add(part.id());
                        problems.at(part.file(), part.row())
                                .about(part.id())
                                .warning(
                                        "not-matching",
                                        "it is marked exactly_matching, but " + fault
                                                + ". The mark is ignored, so it counts towards the threshold and needs its AVAs. Mark only positions whose cash flows are equal and opposite.");
                    }));
        }
        return denied;
    }

    private static Optional<String> fault(List<Side> alike) {
        Optional<Boolean> values = cancel(alike, side -> side.booking().fairValue());
        Optional<Boolean> units = cancel(alike, Side::units);
        if (alike.size() == 1) {
            return Optional.of(
                    "no other marked position has its product, risk category, currency, CET1 share and terms");
        }
        if (!values.or(() -> units).orElse(false)) {
            return Optional.of("the marked positions with its terms do not cancel");
        }
        boolean signed = alike.stream().anyMatch(side -> requireNonNullElse(side.units(), 0.0) < 0);
        return (signed && !units.orElse(true))
                        || !cancel(alike, Side::signedNominal).orElse(true)
                ? Optional.of("the two sides differ in quantity or notional")
                : Optional.empty();
    }

    /** Empty unless each has the figure. */
    private static Optional<Boolean> cancel(List<Side> alike, Function<Side, @Nullable Double> figure) {
        double[] figures = figures(alike, figure);
        return figures.length < alike.size() ? Optional.empty() : Optional.of(cancel(figures));
    }

    private static double[] figures(List<Side> sides, Function<Side, @Nullable Double> figure) {
        return sides.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static boolean cancel(double[] amounts) {
        return Math.abs(StatUtils.sum(amounts))
                <= ROUNDING * Arrays.stream(amounts).map(Math::abs).sum();
    }
}
