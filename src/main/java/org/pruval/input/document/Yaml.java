package org.pruval.input.document;

import static java.util.Objects.requireNonNullElse;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.input.Limits;
import org.pruval.input.table.Line;
import org.pruval.input.table.Row;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads a run file into {@link Node}s, with aliases and merge keys written out. No tag makes an object. */
public final class Yaml {
    private final String file;
    private final Problems problems;
    private int values;

    private Yaml(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    public static Optional<Node> read(InputFile file, Problems problems) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Limits.DOCUMENT_CHARACTERS);
        options.setNestingDepthLimit(2 * Limits.NESTING);
        options.setMaxAliasesForCollections(Limits.ALIASES);
        try {
            List<Node> documents = new ArrayList<>();
            new org.yaml.snakeyaml.Yaml(options)
                    .composeAll(new StringReader(file.document(problems).replace(":\u00a0", ": ")))
                    .forEach(root -> documents.add(new Yaml(file.name(), problems).node(root, 0)));
            documents.removeIf(Node::isNull);
            if (documents.isEmpty()) {
                problems.error("empty-file", "the file is empty.");
            } else if (documents.size() > 1) {
                problems.atRow(documents.get(1).line()).error("syntax", "a second document starts here. Keep one.");
            }
            return documents.stream().findFirst();
        } catch (MarkedYAMLException malformed) {
            problems.atRow(
                            malformed.getProblemMark() == null
                                    ? null
                                    : malformed.getProblemMark().getLine() + 1)
                    .error(
                            "syntax",
                            "this is not valid YAML (" + Row.shorten(String.valueOf(malformed.getProblem()))
                                    + "). Check the indentation (spaces, not tabs), the colons and the brackets.");
        } catch (YAMLException | IllegalArgumentException refused) {
            problems.error(
                    "syntax",
                    "this cannot be read as YAML ("
                            + String.valueOf(refused.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("") + "). Save it as plain text, and write it more simply.");
        }
        return Optional.empty();
    }

    private Node node(org.yaml.snakeyaml.nodes.Node source, int depth) {
        if (depth > Limits.NESTING) {
            throw Limits.refusal(file, "levels of nesting", Limits.NESTING, "Check that no alias refers to itself.");
        }
        if (++values > Limits.VALUES) {
            throw Limits.refusal(file, "values once its aliases are written out", Limits.VALUES, "Use fewer aliases.");
        }
        int line = source.getStartMark().getLine() + 1;
        if (source instanceof SequenceNode sequence) {
            return new Node(
                    line,
                    null,
                    sequence.getValue().stream()
                            .map(item -> node(item, depth + 1))
                            .toList(),
                    null);
        }
        if (!(source instanceof MappingNode mapping)) {
            return new Node(
                    line, source.getTag().equals(Tag.NULL) ? null : ((ScalarNode) source).getValue(), null, null);
        }
        Map<String, Node> fields = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            Node value = node(entry.getValueNode(), depth + 1);
            int keyLine = entry.getKeyNode().getStartMark().getLine() + 1;
            if (entry.getKeyNode().getTag().equals(Tag.MERGE)) {
                merged.addAll(requireNonNullElse(value.items(), List.of(value)));
            } else if (entry.getKeyNode() instanceof ScalarNode key) {
                value.putIn(fields, Line.clean(key.getValue()), keyLine, problems);
            } else {
                problems.atRow(keyLine).error("syntax", "a key must be a plain name. Check the brackets.");
            }
        }
        for (Node other : merged) {
            if (other.fields() == null) {
                problems.atRow(line).error("syntax", "<< must refer to a set of keys. Correct the alias.");
            } else {
                other.fields().forEach(fields::putIfAbsent);
            }
        }
        return new Node(line, null, null, fields);
    }
}
