package org.pruval;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.*;
import com.github.victools.jsonschema.module.jackson.JacksonModule;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Names;
import org.pruval.input.document.OneStandsFor;
import org.pruval.input.runfile.RunFile;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.product.rates.Swaption;
import org.pruval.result.Result;
import org.pruval.store.Json;
import org.pruval.testing.Runs;

/** The published schemas are what the records give, and real files pass them. {@code -Dregenerate} writes them again. */
public class SchemasTest {
    private static RecordComponent component(FieldScope field) {
        return Arrays.stream(field.getRawMember().getDeclaringClass().getRecordComponents())
                .filter(each -> each.getName().equals(field.getDeclaredName()))
                .findFirst()
                .orElseThrow();
    }

    private static boolean nullable(FieldScope field) {
        return !field.isFakeContainerItemScope()
                && component(field).getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static boolean hasDefault(Class<?> type) {
        return Arrays.stream(type.getFields()).anyMatch(field -> field.getName().equals("DEFAULT"));
    }

    /** A run file allows no other keys; a later release's result may have more fields. */
    private static ObjectNode schema(Class<?> type, boolean input) {
        SchemaGeneratorConfigBuilder config = new SchemaGeneratorConfigBuilder(
                        SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(new JacksonModule())
                .with(Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES)
                .without(Option.PUBLIC_STATIC_FIELDS);
        if (input) {
            config.with(Option.FORBIDDEN_ADDITIONAL_PROPERTIES_BY_DEFAULT);
        }
        config.forFields()
                .withNullableCheck(field -> nullable(field)
                        || (input
                                && !field.isFakeContainerItemScope()
                                && hasDefault(component(field).getType())))
                .withRequiredCheck(field -> !nullable(field)
                        && field.getAnnotation(JsonView.class) == null
                        && !(input
                                && (hasDefault(field.getRawMember().getDeclaringClass())
                                        || hasDefault(component(field).getType()))));
        config.forFields().withCustomDefinitionProvider((field, context) -> {
            if (field.isFakeContainerItemScope() || !component(field).isAnnotationPresent(OneStandsFor.class)) {
                return null;
            }
            ObjectNode node = context.getGeneratorConfig().createObjectNode();
            node.putArray("type").add("string").add("object");
            node.putObject("additionalProperties").put("type", "string");
            return new CustomPropertyDefinition(node);
        });
        config.forTypesInGeneral()
                .withPropertySorter((a, b) -> a.getName().compareTo(b.getName()))
                .withCustomDefinitionProvider((resolved, context) -> {
                    ObjectNode node = context.getGeneratorConfig().createObjectNode();
                    if (resolved.getErasedType().isEnum()) {
                        Names.all(resolved.getErasedType())
                                .forEach(node.put("type", "string").putArray("enum")::add);
                    } else if (input && resolved.isInstanceOf(List.class)) {
                        // One value stands for a list of one.
                        Supplier<ObjectNode> item = () -> context.createDefinitionReference(
                                resolved.getTypeParameters().get(0));
                        node.putArray("anyOf")
                                .add(item.get())
                                .addObject()
                                .put("type", "array")
                                .set("items", item.get());
                    }
                    return node.isEmpty() ? null : new CustomDefinition(node, true);
                });
        ObjectNode schema = new SchemaGenerator(config.build())
                .generateSchema(type)
                .put("title", input ? "pruval's run file" : "pruval's result.json, format versions 1 and 2");
        if (!input) {
            describeTerms(schema.withObject("/properties/positions/items/properties/terms"));
            schema.withObject("/if/properties/formatVersion").put("const", 1);
            schema.withArray("/then/required").add("positions");
            schema.withArray("/else/required").add("rowFiles");
        }
        return schema;
    }

    /** A position's terms are as many as the products have. */
    private static void describeTerms(ObjectNode terms) {
        terms.removeAll().put("type", "object").putArray("required").add("id").add("product");
        Map<String, Class<?>> types = new TreeMap<>();
        Arrays.stream(Position.class.getRecordComponents())
                .forEach(field -> types.put(field.getName(), field.getType()));
        types.remove("terms");
        Products.terms().forEach((name, term) -> types.put(name, term.type()));
        types.forEach((name, type) -> {
            ObjectNode field = terms.withObjectProperty("properties")
                    .putObject(name)
                    .put(
                            "type",
                            type == Double.class
                                    ? "number"
                                    : type == Integer.class ? "integer" : type == Boolean.class ? "boolean" : "string");
            if (type.isEnum()) {
                Names.all(type).forEach(field.putArray("enum")::add);
            } else if (type == LocalDate.class) {
                field.put("format", "date");
            }
        });
        Swaption.TYPES.forEach(terms.withArray("/properties/type/enum")::add);
    }

    public static List<String> faults(String schema, String text, InputFormat format) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Path.of("docs", "schemas", schema + ".schema.json")))
                .validate(text, format)
                .stream()
                .map(Object::toString)
                .limit(10)
                .toList();
    }

    public static void assertValid(Path result) throws IOException {
        assertThat(faults("result", Files.readString(result), InputFormat.JSON)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "result"})
    void thePublishedSchemasAreTheRecords(String name) throws IOException {
        Path path = Path.of("docs", "schemas", name + ".schema.json");
        byte[] expected = Json.pretty(name.equals("run") ? schema(RunFile.class, true) : schema(Result.class, false));
        if (System.getProperty("regenerate") != null) {
            Files.write(path, expected);
        }
        assertThat(path).hasBinaryContent(expected);
    }

    @Test
    void theExamplesPassAndMistakesDoNot() throws IOException {
        for (String example : List.of("month-end", "bank", "posterior", "market-risk")) {
            assertThat(faults("run", Files.readString(Path.of("examples", example, "run.yaml")), InputFormat.YAML))
                    .as(example)
                    .isEmpty();
        }
        assertThat(faults(
                        "run",
                        Runs.RUN
                                .replace("modelsPerClass", "modelPerClass")
                                .replace("valuationDate: 2024-05-31", "")
                                .replace("spot: 100", "spot: high"),
                        InputFormat.YAML))
                .hasSize(3);
        assertThat(faults("result", "{\"status\": \"done\"}", InputFormat.JSON)).isNotEmpty();
    }
}
