package org.pruval.spool;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns one spool's rows into pages of bytes. It writes out texts, numbers, vectors, dates, lists, maps and records. Any other value, such as
 * an enum, stays on the heap and is written as a number: unlike with a serialisation library, it cannot lose a field. A record
 * must declare its lists and maps as List and Map, since they come back as plain ones.
 */
final class Codec {
    private static final byte NULL = 0, TRUE = 1, FALSE = 2, INT = 3, LONG = 4, DOUBLE = 5, ASCII = 6, TEXT = 7;
    private static final byte DATE = 8, LIST = 9, MAP = 10, RECORD = 11, DOUBLES = 12, KEPT = 13;

    private final List<Object> kept = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>(2);

    /** Where each row starts, and then the rows. */
    Pages.Page write(List<?> rows) {
        Writer page = new Writer();
        page.room(Integer.BYTES * rows.size()).position(Integer.BYTES * rows.size());
        for (int i = 0; i < rows.size(); i++) {
            page.out.putInt(Integer.BYTES * i, page.out.position());
            page.value(rows.get(i));
        }
        return Pages.write(page.out.array(), page.out.position());
    }

    @Nullable
    Object read(byte[] page, int row) {
        ByteBuffer in = ByteBuffer.wrap(page);
        return value(in.position(in.getInt(Integer.BYTES * row)));
    }

    private @Nullable Object value(ByteBuffer in) {
        return switch (in.get()) {
            case NULL -> null;
            case TRUE -> true;
            case FALSE -> false;
            case INT -> Integer.valueOf(in.getInt());
            case LONG -> Long.valueOf(in.getLong());
            case DOUBLE -> Double.valueOf(in.getDouble());
            case DATE -> LocalDate.ofEpochDay(in.getLong());
            case ASCII -> ascii(in, in.get());
            case TEXT -> text(in, in.getInt());
            case DOUBLES -> doubles(in, in.getInt());
            case LIST -> Arrays.asList(values(in, in.getInt()));
            case MAP -> map(values(in, 2 * in.getInt()));
            case RECORD -> {
                Shape shape = Shape.numbered(in.getChar());
                yield shape.record(values(in, shape.size()));
            }
            default -> kept.get(in.getInt());
        };
    }

    private @Nullable Object[] values(ByteBuffer in, int count) {
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = value(in);
        }
        return values;
    }

    private static double[] doubles(ByteBuffer in, int length) {
        double[] values = new double[length];
        Arrays.setAll(values, i -> in.getDouble());
        return values;
    }

    private static String ascii(ByteBuffer in, int length) {
        int from = in.position();
        return new String(
                in.position(from + length).array(), in.arrayOffset() + from, length, StandardCharsets.ISO_8859_1);
    }

    private static String text(ByteBuffer in, int length) {
        char[] chars = new char[length];
        for (int i = 0; i < length; i++) {
            chars[i] = in.getChar();
        }
        return new String(chars);
    }

    private static Map<@Nullable Object, @Nullable Object> map(@Nullable Object[] pairs) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put(pairs[i], pairs[i + 1]);
        }
        return map;
    }

    private final class Writer {
        private ByteBuffer out = ByteBuffer.allocate(1 << 13);

        ByteBuffer room(int bytes) {
            if (out.remaining() < bytes) {
                out = ByteBuffer.allocate(2 * (out.position() + bytes)).put(out.flip());
            }
            return out;
        }

        /** With room for one number after it. */
        private ByteBuffer tag(byte tag) {
            return room(1 + Long.BYTES).put(tag);
        }

        void value(@Nullable Object value) {
            if (value == null) {
                tag(NULL);
            } else if (value instanceof String text) {
                text(text);
            } else if (value instanceof Double number) {
                tag(DOUBLE).putDouble(number);
            } else if (value instanceof Integer number) {
                tag(INT).putInt(number);
            } else if (value instanceof Long number) {
                tag(LONG).putLong(number);
            } else if (value instanceof Boolean flag) {
                tag(flag ? TRUE : FALSE);
            } else if (value instanceof LocalDate date) {
                tag(DATE).putLong(date.toEpochDay());
            } else if (value instanceof Enum) {
                keep(value);
            } else {
                composite(value);
            }
        }

        private void composite(Object value) {
            Shape shape = Shape.of(value);
            if (shape != null) {
                tag(RECORD).putChar((char) shape.number);
                for (int i = 0; i < shape.size(); i++) {
                    value(shape.component(value, i));
                }
            } else if (value instanceof double[] vector) {
                tag(DOUBLES).putInt(vector.length);
                Arrays.stream(vector).forEach(room(Double.BYTES * vector.length)::putDouble);
            } else if (value instanceof List<?> list) {
                tag(LIST).putInt(list.size());
                list.forEach(this::value);
            } else if (value instanceof Map<?, ?> map) {
                tag(MAP).putInt(map.size());
                map.forEach((key, item) -> {
                    value(key);
                    value(item);
                });
            } else {
                keep(value);
            }
        }

        private void keep(Object value) {
            tag(KEPT).putInt(numbers.computeIfAbsent(value, unknown -> {
                kept.add(unknown);
                return kept.size() - 1;
            }));
        }

        /** Not as UTF-8, which would lose half of a surrogate pair. */
        private void text(String text) {
            boolean plain = text.length() <= Byte.MAX_VALUE;
            for (int i = 0; plain && i < text.length(); i++) {
                plain = text.charAt(i) <= Byte.MAX_VALUE;
            }
            if (plain) {
                tag(ASCII).put((byte) text.length());
                room(text.length()).put(text.getBytes(StandardCharsets.ISO_8859_1));
            } else {
                tag(TEXT).putInt(text.length());
                text.chars().forEach(next -> room(Character.BYTES).putChar((char) next));
            }
        }
    }
}
