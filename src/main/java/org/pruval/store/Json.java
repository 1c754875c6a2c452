package org.pruval.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pruval.base.StoreException;
import org.pruval.model.ModelState;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.ModelFamily;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Part;
import org.pruval.spool.Spool;

/** The JSON of stored files and answers: records by their components, enums in kebab case, the same bytes on every JVM. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    // An id is a name in the steps' files, and may be as long as any text.
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNameLength(StreamReadConstraints.DEFAULT_MAX_STRING_LEN)
                            .build())
                    .build())
            .addModule(new JavaTimeModule())
            .addMixIn(ModelState.class, NamedType.class)
            .addMixIn(Assessment.class, SpooledParts.class)
            .registerSubtypes(ModelFamilies.all().stream()
                    .map(ModelFamily::stateType)
                    .distinct()
                    .toArray(Class<?>[]::new))
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Jackson's own kebab case follows the default locale.
            .enumNamingStrategy(name -> name.toLowerCase(Locale.ROOT).replace('_', '-'))
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    /** A state is stored with the name of its record, which must be one that a family declares. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "record")
    private interface NamedType {}

    /** The finance layer has no annotations of its own. */
    interface SpooledParts {
        @JsonDeserialize(as = Spool.class)
        List<Part> parts();
    }

    private interface Reading<T> {
        T value() throws IOException;
    }

    /** In bytes. */
    private static final int LONG = 8 << 20;

    private Json() {}

    public static ObjectMapper mapper() {
        return MAPPER.copy();
    }

    public static ObjectNode tree(Object record) {
        return MAPPER.valueToTree(record);
    }

    public static byte[] compact(Object value) {
        return bytes(value, false);
    }

    public static byte[] pretty(Object value) {
        return bytes(value, true);
    }

    static Blob compactBlob(Object value) {
        return Blob.from(out -> write(value, false, MAPPER.writer(), out));
    }

    /** @param view a component with a {@link JsonView} is written only if that names this class, or this is null */
    public static Blob prettyBlob(Object value, @Nullable Class<?> view) {
        return Blob.from(out -> write(value, true, MAPPER.writerWithView(view), out));
    }

    /** The value at which the parser stands. */
    public static byte[] compact(JsonParser parser) throws IOException {
        ByteArrayBuilder bytes = new ByteArrayBuilder();
        try (JsonGenerator generator = MAPPER.createGenerator(bytes)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    generator.writeNumber(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
                } else {
                    generator.copyCurrentEvent(parser);
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        return bytes.toByteArray();
    }

    /** In a long text, equal names and scopes become one object. */
    public static <T> T read(InputStream in, long length, Class<T> type) throws IOException {
        return read(new InputStreamReader(in, StandardCharsets.UTF_8), length, type);
    }

    public static <T> T read(Reader text, long length, Class<T> type) throws IOException {
        return reading(() -> (length > LONG ? SharedValues.reader(type) : MAPPER.readerFor(type)).readValue(text));
    }

    public static <T> T read(byte[] bytes, Class<T> type) throws IOException {
        // Jackson's parser of bytes refuses the escaped emoji that its own writer puts in a name.
        return bytes.length > LONG
                ? read(new ByteArrayInputStream(bytes), bytes.length, type)
                : reading(() -> MAPPER.readValue(new String(bytes, StandardCharsets.UTF_8), type));
    }

    public static <T> T read(JsonNode tree, Class<T> type) throws IOException {
        return reading(() -> MAPPER.treeToValue(tree, type));
    }

    /** Long lists are read into temporary files, which can fail. */
    private static <T> T reading(Reading<T> reading) throws IOException {
        try {
            return reading.value();
        } catch (IOException failure) {
            StoreException.throwIfCauseOf(failure);
            throw failure;
        }
    }

    private static byte[] bytes(Object value, boolean pretty) {
        // It grows by blocks, where a stream would double and copy.
        ByteArrayBuilder bytes = new ByteArrayBuilder();
        try {
            write(value, pretty, MAPPER.writer(), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    private static void write(Object value, boolean pretty, ObjectWriter writer, OutputStream out) throws IOException {
        try (JsonGenerator generator = MAPPER.createGenerator(out)) {
            if (pretty) {
                generator.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                                .withArrayEmptySeparator("")
                                .withObjectEmptySeparator(""))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            writer.writeValue(new FiniteOnly(generator), value);
            if (pretty) {
                generator.writeRaw('\n');
            }
        }
    }

    /** The last line of defence: no NaN or infinity reaches a file. */
    private static final class FiniteOnly extends JsonGeneratorDelegate {
        FiniteOnly(JsonGenerator generator) {
            super(generator, false);
        }

        @Override
        public void writeNumber(double value) throws IOException {
            if (!Double.isFinite(value)) {
                throw new IOException("the result " + getOutputContext().pathAsPointer() + " is " + value);
            }
            super.writeNumber(value + 0.0);
        }

        @Override
        public void writeArray(double[] values, int offset, int length) throws IOException {
            writeStartArray();
            for (int i = offset; i < offset + length; i++) {
                writeNumber(values[i]);
            }
            writeEndArray();
        }
    }
}
