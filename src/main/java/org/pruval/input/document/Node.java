package org.pruval.input.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.Limits;

/** A YAML or JSON value that remembers its line. Scalars stay text, so "007" and "no" mean what their field needs. */
public record Node(
        int line,
        @Nullable String text,
        @Nullable List<Node> items,
        @Nullable Map<String, Node> fields) {

    @Nullable
    Node field(String key) {
        return fields == null ? null : fields.get(key);
    }

    boolean isNull() {
        return text == null && items == null && fields == null;
    }

    /** Adds it under a key, with the key's line. */
    void putIn(Map<String, Node> parent, String key, int keyLine, Problems problems) {
        if (parent.putIfAbsent(key, new Node(keyLine, text, items, fields)) != null) {
            problems.atRow(keyLine).error("duplicate-key", "the key '" + key + "' is given twice. Keep one.");
        }
    }

    static Optional<Node> json(InputFile file, Problems problems) {
        try (JsonParser parser = new JsonFactory().createParser(file.document(problems))) {
            if (parser.nextToken() == null) {
                problems.error("empty-file", "the file is empty.");
                return Optional.empty();
            }
            Node root = read(parser, 0, problems);
            if (parser.nextToken() != null && parser.currentToken() != JsonToken.VALUE_NULL) {
                problems.atRow(parser.currentTokenLocation().getLineNr())
                        .error("syntax", "a second document starts here. Keep one.");
            }
            return Optional.of(root);
        } catch (JsonProcessingException malformed) {
            Integer line = malformed.getLocation() == null
                    ? null
                    : malformed.getLocation().getLineNr();
            String reason = malformed
                    .getOriginalMessage()
                    .lines()
                    .filter(part -> !part.startsWith(" "))
                    .reduce((a, b) -> b)
                    .orElse("");

            problems.atRow(line)
                    .error(
                            "syntax",
                            "this is not valid JSON (" + reason.replaceAll(" ?\\(start marker.*", "")
                                    + "). Check the quotes, commas and brackets.");
            return Optional.empty();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Reads the value at the parser's current token. */
    static Node read(JsonParser parser, int depth, Problems problems) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        if (depth > Limits.NESTING) {
            throw new JsonParseException(parser, "nested more than " + Limits.NESTING + " deep");
        }

        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, depth + 1, problems));
            }
            return new Node(line, null, items, null);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Node> fields = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                int keyLine = parser.currentTokenLocation().getLineNr();
                parser.nextToken();
                read(parser, depth + 1, problems).putIn(fields, key, keyLine, problems);
            }
            return new Node(line, null, null, fields);
        }
        return new Node(line, parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText(), null, null);
    }

    /** The line of the deepest of these nested keys that is there. In a list, a key is a place from 0. */
    public int lineOf(String... keys) {
        Node child = keys.length == 0 || fields == null ? null : fields.get(keys[0]);
        if (items != null
                && keys.length > 0
                && keys[0].matches("\\d{1,9}")
                && Integer.parseInt(keys[0]) < items.size()) {
            child = items.get(Integer.parseInt(keys[0]));
        }
        return child == null ? line : child.lineOf(Arrays.copyOfRange(keys, 1, keys.length));
    }
}
