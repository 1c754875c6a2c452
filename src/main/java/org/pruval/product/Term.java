package org.pruval.product;

import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.contract.Terms;

/**
 * One component of a product's {@link Terms}. A position holds its value as JSON would: a number, a flag or text.
 *
 * @param name its key in JSON
 * @param type Double, Integer, Boolean, String, LocalDate or an enum
 */
public record Term(
        String name,
        Class<?> type,
        boolean level,
        boolean running,
        @Nullable String byDefault) {
    private static final Pattern CAPITAL = Pattern.compile("(?=[A-Z])");

    static Term of(RecordComponent component) {
        Terms.ByDefault byDefault = component.getAnnotation(Terms.ByDefault.class);
        return new Term(
                component.getName(),
                component.getType(),
                component.isAnnotationPresent(Terms.Level.class),
                component.isAnnotationPresent(Terms.Running.class),
                byDefault == null ? null : byDefault.value());
    }

    /** Its name in a table. */
    public String column() {
        return CAPITAL.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
    }

    /** The form in which a position holds a value of its type. */
    public static Object plain(Object value) {
        return value instanceof Enum<?> choice
                ? Names.of(choice)
                : value instanceof LocalDate ? value.toString() : value;
    }

    /** The reverse, with its default for a value that is absent. */
    @Nullable
    Object typed(@Nullable Object plain) {
        Object value = plain != null ? plain : byDefault;
        if (value == null || type.isInstance(value)) {
            return value;
        }
        String text = value.toString();
        if (type == LocalDate.class) {
            return LocalDate.parse(text);
        }
        if (type == Boolean.class) {
            return Boolean.valueOf(text);
        }
        if (type == Integer.class) {
            return Integer.valueOf(text);
        }
        return type == Double.class
                ? Double.valueOf(text)
                : Arrays.stream(type.getEnumConstants())
                        .filter(choice -> plain(choice).equals(text))
                        .findFirst()
                        .orElseThrow();
    }
}
