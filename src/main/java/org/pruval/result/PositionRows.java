package org.pruval.result;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Lazy;
import org.pruval.base.Parallel;
import org.pruval.base.Views;
import org.pruval.spool.Spool;
import org.pruval.store.Blob;
import org.pruval.store.Json;

/**
 * A result's positions, in the order of their file. They wait as JSON in a {@link Blob}, with a line about each in a {@link Spool}. They are
 * all added first, and then read.
 */
public final class PositionRows extends AbstractList<PositionResult> implements RandomAccess, AutoCloseable {
    /**
     * What is known of a position without reading it.
     *
     * @param size of its fair value; 0 if it has none
     * @param rank see {@link Figures#rank}
     */
    public record Brief(
            String id, String underlying, @Nullable String method, boolean valued, double size, double rank) {
        static Brief of(PositionResult position) {
            Figures figures = position.figures();
            return new Brief(
                    position.id(),
                    position.underlying(),
                    position.method(),
                    position.valued(),
                    Math.abs(requireNonNullElse(figures.fairValue(), 0.0)),
                    figures.rank());
        }
    }

    private record Place(Brief brief, int row, long from, int length) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Head(
            String id,
            String underlying,
            int row,
            boolean valued,
            @Nullable String method,
            @Nullable Double fairValue,
            @Nullable Risk modelRisk) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Risk(double ava) {}

    private record Sealed(Blob json, List<Place> places) {}

    private final List<Place> added = new Spool<>();
    private final Blob.Writer writer = new Blob.Writer();
    private final Supplier<Sealed> rows = new Lazy<>(
            () -> new Sealed(writer.finish(), Spool.sorted(added.stream(), Comparator.comparingInt(Place::row))));
    private double largest;

    public void appendAll(List<PositionResult> positions) {
        List<byte[]> json = Parallel.map(positions.size(), i -> Json.compact(positions.get(i)));
        for (int i = 0; i < json.size(); i++) {
            append(Brief.of(positions.get(i)), positions.get(i).row(), json.get(i));
        }
    }

    void append(byte[] json) throws IOException {
        Head head = Json.read(json, Head.class);
        append(
                new Brief(
                        head.id,
                        head.underlying,
                        head.method,
                        head.valued,
                        Math.abs(requireNonNullElse(head.fairValue, 0.0)),
                        head.modelRisk == null ? Double.POSITIVE_INFINITY : head.modelRisk.ava),
                head.row,
                json);
    }

    private void append(Brief brief, int row, byte[] json) {
        largest = Math.max(largest, brief.size);
        added.add(new Place(brief, row, writer.size(), json.length));
        writer.write(json, 0, json.length);
    }

    List<Brief> briefs() {
        return Views.mapped(rows.get().places, Place::brief);
    }

    double largest() {
        return largest;
    }

    byte[] json(int index) {
        Place place = rows.get().places.get(index);
        return rows.get().json.bytes(place.from, place.length);
    }

    @Override
    public PositionResult get(int index) {
        try {
            return Json.read(json(index), PositionResult.class);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public int size() {
        return added.size();
    }

    /** Frees the temporary file of a large book at once. */
    @Override
    public void close() {
        rows.get().json.close();
    }

    /** Where {@code result.json} has no positions, it gives an empty list, for {@link RowFiles} to fill. */
    static final class Reader extends JsonDeserializer<List<PositionResult>> {
        @Override
        public List<PositionResult> deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            PositionRows positions = new PositionRows();
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                positions.append(Json.compact(parser));
            }
            return positions;
        }

        @Override
        public List<PositionResult> getAbsentValue(DeserializationContext context) {
            return new PositionRows();
        }
    }
}
