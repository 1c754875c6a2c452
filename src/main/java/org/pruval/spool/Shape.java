package org.pruval.spool;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Takes the records of one class apart, and puts them together again. Its number holds within this process alone. */
final class Shape {
    private static final List<Shape> ALL = new CopyOnWriteArrayList<>();

    private static final ClassValue<Optional<Shape>> OF_CLASS = new ClassValue<>() {
        @Override
        protected Optional<Shape> computeValue(Class<?> type) {
            return type.isRecord() && !type.isAnnotationPresent(ByReference.class)
                    ? Optional.of(register(type))
                    : Optional.empty();
        }
    };

    final int number;
    private final Method[] accessors;
    private final Constructor<?> constructor;

    private Shape(int number, Class<?> type) {
        this.number = number;
        RecordComponent[] components = type.getRecordComponents();
        accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException(impossible);
        }
        Method.setAccessible(accessors, true);
        constructor.setAccessible(true);
    }

    private static synchronized Shape register(Class<?> type) {
        Shape shape = new Shape(ALL.size(), type);
        ALL.add(shape);
        return shape;
    }

    /** Null for what is kept by reference. */
    static @Nullable Shape of(Object value) {
        return OF_CLASS.get(value.getClass()).orElse(null);
    }

    static Shape numbered(int number) {
        return ALL.get(number);
    }

    int size() {
        return accessors.length;
    }

    @Nullable
    Object component(Object record, int index) {
        try {
            return accessors[index].invoke(record, (Object[]) null);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    Object record(@Nullable Object[] components) {
        try {
            return constructor.newInstance(components);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
