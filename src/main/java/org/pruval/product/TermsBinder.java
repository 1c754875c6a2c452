package org.pruval.product;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds one kind of terms record from a position's values. A component that is a record is built from the same values. */
final class TermsBinder {
    private final List<Function<Map<String, Object>, @Nullable Object>> components = new ArrayList<>();
    private final Map<String, Term> terms = new LinkedHashMap<>();
    private final Constructor<?> constructor;

    TermsBinder(Class<?> type) {
        for (RecordComponent component : type.getRecordComponents()) {
            if (component.getType().isRecord()) {
                TermsBinder part = new TermsBinder(component.getType());
                terms.putAll(part.terms);
                components.add(part::bind);
            } else {
                Term term = Term.of(component);
                terms.put(term.name(), term);
                components.add(values -> term.typed(values.get(term.name())));
            }
        }
        constructor = type.getConstructors()[0];
    }

    /** By name, in the record's order. */
    Map<String, Term> terms() {
        return Collections.unmodifiableMap(terms);
    }

    Object bind(Map<String, Object> values) {
        try {
            return constructor.newInstance(components.stream()
                    .map(component -> component.apply(values))
                    .toArray());
        } catch (ReflectiveOperationException bug) {
            throw new LinkageError(constructor.getName(), bug);
        }
    }
}
