package org.pruval.product;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.NotBlank;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pruval.base.SmallMap;

/**
 * One row of a positions file, or one position of a request.
 *
 * @param terms those that are filled, by {@link Term}'s name and in the registry's order. They are bound to a product's
 *     record only if the models price it: a position that is valued elsewhere may have any.
 * @param fairValue as booked, before {@code modelReserve}: signed, for the whole position
 */
public record Position(
        @NotBlank String id,
        @Nullable String underlying,
        @NotBlank String product,
        @Nullable Double quantity,
        Map<String, Object> terms,
        @Nullable String book,
        @Nullable String exposure,
        @Nullable Double fairValue,
        @Nullable String bookingModel,
        @Nullable Double modelReserve) {
    public Position {
        terms = SmallMap.copyOf(requireNonNullElse(terms, Map.of()));
    }

    /** The signed quantity. */
    public double units() {
        return requireNonNullElse(quantity, 1.0);
    }

    /**
     * With its size and amounts in another currency: at one exchange rate, that is a holding so many times as large.
     *
     * @param value takes the place of its fair value, in its own currency
     */
    public Position converted(double rate, @Nullable Double value) {
        return new Position(
                id,
                underlying,
                product,
                units() * rate,
                terms,
                book,
                exposure,
                value == null ? null : value * rate,
                bookingModel,
                reserve() * rate);
    }

    /** Counted in units that are so many times as small. */
    public Position inUnitsOf(double size) {
        return new Position(
                id, underlying, product, units() * size, terms, book, exposure, fairValue, bookingModel, modelReserve);
    }

    public Position on(String otherUnderlying) {
        return new Position(
                id, otherUnderlying, product, quantity, terms, book, exposure, fairValue, bookingModel, modelReserve);
    }

    public Position with(@Nullable String otherExposure, @Nullable Double value) {
        return new Position(
                id, underlying, product, quantity, terms, book, otherExposure, value, bookingModel, modelReserve);
    }

    public double reserve() {
        return requireNonNullElse(modelReserve, 0.0);
    }

    public String productName() {
        return product.toLowerCase(Locale.ROOT);
    }

    /** Empty if no model prices its product. */
    public Optional<ProductType> type() {
        return Products.find(product);
    }

    /** Whether its notional is a term of its product, and so is of one unit. */
    public boolean sizedByNotional() {
        return type().filter(type -> type.terms().containsKey("notional")
                        && (Products.inFirstRelease(type) || terms.containsKey("notional")))
                .isPresent();
    }

    /** The netting set. */
    public String exposureId() {
        return exposure != null ? exposure : underlying + " " + productName();
    }

    /** All that is filled, side by side as the user wrote it. */
    public Map<String, Object> written() {
        Map<String, Object> fields = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Object> put = (name, value) -> fields.compute(name, (key, old) -> value);
        put.accept("id", id);
        put.accept("underlying", underlying);
        put.accept("product", product);
        put.accept("quantity", quantity);
        fields.putAll(terms);
        put.accept("book", book);
        put.accept("exposure", exposure);
        put.accept("fairValue", fairValue);
        put.accept("bookingModel", bookingModel);
        put.accept("modelReserve", modelReserve);
        return fields;
    }
}
