package org.pruval.corep;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A template's official layout, from {@code corep/templates.tsv}.
 *
 * @param rows the labels by code; a list has the one row {@code *}
 * @param datapoints by taxonomy release, then by cell
 */
public record Template(
        String id,
        String title,
        Map<String, Column> columns,
        Map<String, String> rows,
        Map<String, Map<String, Datapoint>> datapoints) {
    public static final String BALANCES = "C_32.01";
    public static final String CORE = "C_32.02";
    public static final String MODELS = "C_32.03";
    public static final String CONCENTRATIONS = "C_32.04";
    public static final String OWN_FUNDS = "C_01.00";
    public static final String DISCLOSURE = "EU_PV1";

    /** The templates of the own funds module. */
    static final List<String> MODULE = new ArrayList<>();

    private static final String ANY_ROW = "*";
    private static final String LATEST = "4.2";
    private static final Map<String, Template> ALL = load();

    /** @param type monetary, percent, decimal, integer, text or enum */
    public record Column(String type, String label) {}

    public record Datapoint(String table, String id) {}

    public static Template named(String id) {
        return requireNonNull(ALL.get(id), id);
    }

    public static String cell(String row, String column) {
        return "r" + row + "c" + column;
    }

    public boolean list() {
        return rows.containsKey(ANY_ROW);
    }

    /** Else it is greyed. Every release has the same open cells. */
    public boolean open(String row, String column) {
        return datapoint(LATEST, row, column).isPresent();
    }

    Optional<Datapoint> datapoint(String release, String row, String column) {
        return Optional.ofNullable(
                datapoints.getOrDefault(release, Map.of()).get(cell(list() ? ANY_ROW : row, column)));
    }

    /** As people write it: C 32.01. */
    public String name() {
        return id.replace('_', ' ');
    }

    private static Map<String, Template> load() {
        try (InputStream in = requireNonNull(Template.class.getResourceAsStream("/corep/templates.tsv"))) {
            Map<String, Template> all = new LinkedHashMap<>();
            Template last = null;
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(text -> !text.isEmpty() && !text.startsWith("#"))
                    .toList()) {
                String[] fields = line.split("\t", -1);
                if (fields[0].equals("template")) {
                    last = new Template(
                            fields[1], fields[2], new LinkedHashMap<>(), new LinkedHashMap<>(), new HashMap<>());
                    all.put(last.id(), last);
                } else {
                    requireNonNull(last).add(fields);
                }
            }
            return all;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void add(String[] fields) {
        switch (fields[0]) {
            case "column" -> columns.put(fields[1], new Column(fields[2], fields[3]));
            case "row" -> rows.put(fields[1], fields.length > 2 ? fields[2] : "");
            case "module" -> MODULE.addAll(List.of(fields[1].split(" ", -1)));
            default -> {
                for (String release : fields[2].split(",", -1)) {
                    Arrays.stream(fields[4].split(" ", -1))
                            .forEach(pair -> datapoints
                                    .computeIfAbsent(release, key -> new HashMap<>())
                                    .put(
                                            cell(fields[3], pair.substring(0, 4)),
                                            new Datapoint(fields[1], "dp" + pair.substring(5))));
                }
            }
        }
    }
}
