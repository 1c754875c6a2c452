package org.pruval.input.runfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.Validator;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.contract.BusinessCalendar;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.Limits;
import org.pruval.input.chain.ChainColumns;
import org.pruval.input.chain.CurveReader;
import org.pruval.input.document.Binder;
import org.pruval.input.document.Node;
import org.pruval.input.document.Yaml;
import org.pruval.input.history.HistoryReader;
import org.pruval.input.note.TermSheets;
import org.pruval.market.Curve;
import org.pruval.spool.Spool;

/** The files that a run file names, each read once, and the places of the run file's keys. */
public final class RunFiles {
    /** The code of a file that differs from its hash. */
    public static final String OTHER_FILE = "other-file";

    public final Problems problems = new Problems(new Spool<>(), Limits.ERRORS);
    public final RunFile run;
    public final Validator validator;

    /** False if a value in the run file was refused, so that its absence is no further fault. */
    public final boolean whole;

    private final InputSource source;
    private final String name;
    private final Node tree;
    private final boolean sealed;
    private final Map<String, InputFile> files = new LinkedHashMap<>();
    private final Map<String, Optional<HistoryReader.Read>> histories = new HashMap<>();

    private final Map<String, BusinessCalendar> calendars = new HashMap<>();
    private @Nullable TermSheets termSheets;

    public RunFiles(InputSource source, Validator validator) {
        this.source = source;
        this.validator = validator;
        InputFile runFile = source.runFile();
        name = runFile.name();
        Problems inRunFile = problems.at(name, null);
        tree = Yaml.read(runFile, inRunFile).orElseThrow(() -> new BadInputException(problems.all()));
        RunFile written = new Binder(validator, inRunFile)
                .bind(tree, RunFile.class)
                .orElseThrow(() -> new BadInputException(problems.all()));
        whole = problems.errorCount() == 0;
        files.put(name, runFile);
        sealed = written.hashes() != null;
        if (written.hashes() != null) {
            written.hashes().forEach(this::readSealed);
            if (whole) {
                problems.throwIfErrors();
            }
        }
        String encoding = written.tables().encoding();
        if (encoding != null && !(encoding.matches("\\w[\\w.:+-]*") && Charset.isSupported(encoding))) {
            at("tables", "encoding")
                    .error("bad-value", "'" + encoding + "' is no encoding. Give one such as windows-1250.");
            problems.throwIfErrors();
        }
        run = file(written.exchangeRateFile(), "exchangeRateFile")
                .map(file -> written.withRates(ExchangeRatesReader.read(file, written, problems)))
                .orElse(written);
        run.underlyings().forEach((underlying, terms) -> {
            if (terms.describesSwaps() && terms.swapRates() == null) {
                at("underlyings", underlying)
                        .about(underlying)
                        .error(
                                "conflicting-terms",
                                "swapConvention, fixedDayCount, spotLag, swaptionVols, capVols and volatilityInput go with swapRates. Give those too, or remove them.");
            }
        });
        run.underlyings()
                .forEach((underlying, terms) -> terms.mapping().keySet().stream()
                        .filter(field -> ChainColumns.FIELDS.stream()
                                .noneMatch(known -> Names.fold(known).equals(Names.fold(field))))
                        .forEach(field -> at("underlyings", underlying, "columns")
                                .error(
                                        "unknown-key",
                                        "a chain has no field '" + field + "'. "
                                                + Names.suggest(field, ChainColumns.FIELDS))));
    }

    /** All are read at once: a folder would not show that one of its files has not come yet. */
    private void readSealed(String path, String sha256) {
        attempt(() -> source.read(path), "hashes", path).ifPresent(file -> {
            files.put(path, file);
            if (!file.sha256().equalsIgnoreCase(sha256)) {
                at("hashes", path)
                        .error(
                                OTHER_FILE,
                                path
                                        + " is not the file that was sealed. Put that one there or, if the change is meant, run 'pruval seal' again.");
            }
        });
    }

    /** The run file first. */
    public List<InputFile> all() {
        return List.copyOf(files.values());
    }

    /** By file and row. */
    public List<Problem> problemsInOrder() {
        List<String> names = List.copyOf(files.keySet());
        List<Problem> all = problems.all();
        return Spool.sorted(
                Views.picked(all, Views.firsts(all)).stream(),
                Comparator.comparing((Problem problem) -> names.indexOf(String.valueOf(problem.file())))
                        .thenComparing(problem -> requireNonNullElse(problem.row(), 0)));
    }

    public Problems at(String... keys) {
        return problems.at(name, tree.lineOf(keys));
    }

    /** Empty if there is no path, or no file, which is reported at the keys. */
    public Optional<InputFile> file(@Nullable String path, String... keys) {
        if (path != null && path.length() > Limits.PATH_CHARACTERS) {
            at(keys).error(
                            "too-large",
                            "the path has more than " + Limits.PATH_CHARACTERS + " characters. Move the file nearer.");
            return Optional.empty();
        }
        if (path != null && sealed && !files.containsKey(path)) {
            at(keys).error(
                            "unsealed-file",
                            path + " is not among the run file's hashes. Remove it, or run 'pruval seal' again.");
            return Optional.empty();
        }
        return path == null ? Optional.empty() : attempt(() -> files.computeIfAbsent(path, source::read), keys);
    }

    /** As {@link #file}, for a path that the user did not write. If nothing is there, {@code fix} says what to do. */
    public Optional<InputFile> companion(String path, String fix, String... keys) {
        try {
            if (!sealed) {
                files.computeIfAbsent(path, source::read);
            }
        } catch (BadInputException refused) {
            refused.problems()
                    .forEach(problem -> at(keys).error(
                                    problem.code(),
                                    problem.code().equals("missing-file")
                                            ? "there is no file " + path + ". " + fix
                                            : problem.message()));
            return Optional.empty();
        }
        return file(path, keys);
    }

    /** Hidden files and Excel's lock files are passed over. */
    public List<InputFile> folder(String path, String... keys) {
        String folder = path.replaceAll("[/\\\\]+$", "");
        List<InputFile> found = attempt(() -> source.list(folder), keys).orElse(List.of()).stream()
                .filter(file -> !file.startsWith(".") && !file.startsWith("~$"))
                .sorted()
                .flatMap(file -> file(folder + "/" + file, keys).stream())
                .toList();
        if (found.isEmpty()) {
            at(keys).error(
                            "missing-file",
                            "there is no file in the folder '" + path
                                    + "'. Correct the path: it is relative to the run file.");
        }
        return found;
    }

    /** Empty if the underlying names none. */
    public Optional<HistoryReader.Read> history(String underlying) {
        return histories.computeIfAbsent(
                underlying,
                key -> file(requireNonNull(run.underlyings().get(key)).history(), "underlyings", key, "history")
                        .flatMap(file -> HistoryReader.prices(file, run, problems)));
    }

    public TermSheets termSheets() {
        if (termSheets == null) {
            termSheets = new TermSheets(this);
        }
        return termSheets;
    }

    /** Every weekday for an underlying that is unknown, or whose calendar is wrong. */
    public BusinessCalendar calendar(@Nullable String underlying) {
        RunFile.Underlying terms = underlying == null ? null : run.underlyings().get(underlying);
        return terms == null
                ? BusinessCalendar.WEEKDAYS
                : calendars.computeIfAbsent(requireNonNull(underlying), key -> {
                    int before = problems.errorCount();
                    BusinessCalendar calendar = BusinessCalendar.of(
                            terms.calendarName(),
                            file(terms.holidays(), "underlyings", key, "holidays")
                                    .map(file -> HolidaysReader.read(file, run.tables(), problems))
                                    .orElse(List.of()),
                            at("underlyings", key, "calendar").about(key));
                    if (problems.errorCount() == before) {
                        calendar.cover(
                                run.valuationDate(),
                                run.valuationDate(),
                                at("underlyings", key, terms.calendar() == null ? "holidays" : "calendar")
                                        .about(key));
                    }
                    return problems.errorCount() == before ? calendar : BusinessCalendar.WEEKDAYS;
                });
    }

    /** The discount factors of the underlying's rate or curve; null if it has neither. */
    @Nullable
    public Curve discounts(String underlying) {
        RunFile.Underlying terms = requireNonNull(run.underlyings().get(underlying));
        return discounts(terms.rate(), terms.curve(), "underlyings", underlying);
    }

    /** The same for a name in any section of the run file. */
    @Nullable
    public Curve discounts(@Nullable Double rate, @Nullable String curve, String section, String name) {
        if (rate != null && curve != null) {
            at(section, name).about(name).error("conflicting-terms", "both rate and curve are given. Keep one.");
        }
        return rate != null
                ? Curve.flat(1, rate, 0)
                : file(curve, section, name, "curve")
                        .flatMap(file -> CurveReader.read(file, run, problems))
                        .orElse(null);
    }

    private <T> Optional<T> attempt(Supplier<T> read, String... keys) {
        try {
            return Optional.of(read.get());
        } catch (BadInputException missing) {
            missing.problems().forEach(problem -> at(keys).error(problem.code(), problem.message()));
            return Optional.empty();
        }
    }
}
