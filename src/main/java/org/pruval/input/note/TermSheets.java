package org.pruval.input.note;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.input.document.Binder;
import org.pruval.input.document.Node;
import org.pruval.input.document.Yaml;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.product.Position;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.TermSheet;

/** The file of term sheets. Each is checked by itself; what it needs of the run is checked only if a position names it. */
public final class TermSheets {
    /** @param note with all its observations, past ones too */
    public record Sheet(String name, TermSheet terms, Autocallable note, String currency) {
        /** The name of the notes that are simulated with it. */
        public String basket() {
            return terms.label() + " notes in " + currency;
        }
    }

    private final RunFiles files;
    private final RunFile run;
    private final Map<String, Node> written = new LinkedHashMap<>();
    private final Map<String, TermSheet> bound = new HashMap<>();
    private final Map<String, Optional<Sheet>> resolved = new HashMap<>();
    private final boolean readable;

    public TermSheets(RunFiles files) {
        this.files = files;
        run = files.run;
        int before = files.problems.errorCount();
        Problems inFile = files.problems.at(run.termSheets(), null);
        files.file(run.termSheets(), "termSheets")
                .flatMap(file -> Yaml.read(file, inFile))
                .ifPresent(root -> {
                    if (root.fields() == null || root.fields().containsKey("observations")) {
                        inFile.error(
                                "bad-value",
                                "the file must give each term sheet a name. Write the name and a colon, and indent its keys below.");
                    } else {
                        written.putAll(root.fields());
                    }
                });
        readable = files.problems.errorCount() == before;
        written.forEach((name, node) -> {
            int errors = files.problems.errorCount();
            new Binder(files.validator, inFile.about(name))
                    .bind(node, TermSheet.class)
                    .filter(sheet -> files.problems.errorCount() == errors)
                    .ifPresent(sheet -> bound.put(name, sheet));
        });
    }

    /** The name of a position's term sheet; null if it is no note. */
    public static @Nullable String nameOf(Position position) {
        return (String) position.terms().get("termSheet");
    }

    /** Why no such sheet can be found. Empty if it is there, or if the file could not be read. */
    public Optional<String> missing(String name) {
        return !readable || written.containsKey(name)
                ? Optional.empty()
                : Optional.of(
                        run.termSheets() == null
                                ? "the run file names no termSheets. Add that key, with the file that holds '" + name
                                        + "'."
                                : run.termSheets() + " has no term sheet '" + name + "'. "
                                        + Names.nearest(name, written.keySet())
                                                .map(near -> "Did you mean '" + near + "'?")
                                                .orElse("Add it there."));
    }

    /** Empty if it is missing, or wrong, which is reported once. */
    public Optional<Sheet> of(Position position) {
        String name = nameOf(position);
        return name == null
                ? Optional.empty()
                : resolved.computeIfAbsent(
                        name, key -> Optional.ofNullable(bound.get(key)).flatMap(terms -> resolve(key, terms)));
    }

    Problems at(String name, String key) {
        return files.problems
                .at(run.termSheets(), requireNonNull(written.get(name)).lineOf(key))
                .about(name);
    }

    private Optional<Sheet> resolve(String name, TermSheet terms) {
        Problems problems = at(name, "initial");
        List<String> chains = run.underlyings().keySet().stream()
                .filter(each -> requireNonNull(run.underlyings().get(each)).quotes() != null)
                .toList();
        terms.underlyings().stream()
                .filter(each -> !chains.contains(each))
                .forEach(each -> problems.error(
                        "unknown-underlying",
                        "the run file has no underlying '" + each + "' with quotes. "
                                + Names.nearest(each, chains)
                                        .map(near -> "Did you mean '" + near + "'? If not, add")
                                        .orElse("Add")
                                + " it under underlyings."));
        if (problems.failed()) {
            return Optional.empty();
        }
        List<String> currencies =
                terms.underlyings().stream().map(run::currencyOf).distinct().toList();
        String currency = requireNonNullElse(terms.currency(), currencies.get(0));
        if (terms.currency() == null && currencies.size() > 1) {
            problems.error(
                    "missing-key",
                    "its underlyings are in " + String.join(" and ", currencies)
                            + ". Give the currency that it pays in.");
        } else if (terms.currency() != null && run.rate(currency) == null) {
            RunFile.reportNoRate(currency, problems);
        }
        return terms.resolve(terms.underlyings().stream().map(files::calendar).toList(), key -> at(name, key))
                .filter(note -> !problems.failed())
                .map(note -> new Sheet(name, terms, note, currency));
    }
}
