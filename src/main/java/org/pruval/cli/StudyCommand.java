package org.pruval.cli;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.validation.Validator;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.function.Functions;
import org.pruval.function.Workspace;
import org.pruval.input.InputFile;
import org.pruval.input.LocalInputs;
import org.pruval.report.study.StudyReport;
import org.pruval.report.table.TextTable;
import org.pruval.result.StudyResult;
import org.pruval.run.Layout;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.study.Study;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description = "Shows how model risk moves with one term of a trade, or from day to day.",
        footer = {
            "  pruval study examples/month-end --position KO-01 --barrier 5400:6600:100",
            "  pruval study RUN --roll --chains chains/*.csv"
        })
public class StudyCommand implements Callable<Integer> {
    private static final Pattern DATE_IN_NAME = Pattern.compile("(?<!\\d)(\\d{4})-?(\\d\\d)-?(\\d\\d)(?!\\d)");

    /** Exactly one of these is given. */
    static final class Variable {
        @Option(names = "--strike", paramLabel = "VALUES", description = "A list such as 90,100,110, or FROM:TO:STEP.")
        @Nullable
        String strike;

        @Option(names = "--barrier", paramLabel = "VALUES", description = "The same.")
        @Nullable
        String barrier;

        @Option(names = "--expiry", paramLabel = "VALUES", description = "The same in years, or a list of dates.")
        @Nullable
        String expiry;

        @Option(
                names = "--coupon",
                paramLabel = "VALUES",
                description = "A note's coupon for each observation. Its --strike and --barrier are its knock-in's.")
        @Nullable
        String coupon;

        @Option(names = "--coupon-barrier", paramLabel = "VALUES", description = "A note's coupon barrier.")
        @Nullable
        String couponBarrier;

        @Option(
                names = "--call-level",
                paramLabel = "VALUES",
                description = "A note's first call level; the later ones move with it.")
        @Nullable
        String callLevel;

        @Option(
                names = "--chains",
                paramLabel = "FILE",
                arity = "1..*",
                description = "One option chain for each day, with the date in its name.")
        List<Path> chains = new ArrayList<>();

        @Nullable
        String of(Study.Swept term) {
            return switch (term) {
                case STRIKE -> strike;
                case BARRIER -> barrier;
                case EXPIRY -> expiry;
                case COUPON -> coupon;
                case COUPON_BARRIER -> couponBarrier;
                case CALL_LEVEL -> callLevel;
            };
        }
    }

    @Parameters(paramLabel = "RUN", description = "The run that gives the market, the settings and the trades.")
    String run = "";

    @ArgGroup(multiplicity = "1")
    Variable variable = new Variable();

    @Option(names = "--position", paramLabel = "ID", split = ",", description = "The trades to study. Default: all.")
    List<String> positions = new ArrayList<>();

    @Option(names = "--roll", description = "With --chains: keep each trade's moneyness and life from day to day.")
    boolean roll;

    @Option(names = "--json", description = "Print study.json instead of a table.")
    boolean json;

    @Mixin
    StoreOption store = new StoreOption();

    private final Workspace workspace;
    private final Functions functions;
    private final Validator validator;

    @Inject
    public StudyCommand(Workspace workspace, Functions functions, Validator validator) {
        this.workspace = workspace;
        this.functions = functions;
        this.validator = validator;
    }

    @Override
    public Integer call() {
        workspace.useLocally(store.location, Console.progress());
        Study study = new Study(workspace.inputs(run), positions, validator, inputs -> {
            RunFolder folder = workspace.folder(functions.value(inputs).runId());
            return folder.load(Layout.OUTCOME).result(folder);
        });
        StudyResult result = Arrays.stream(Study.Swept.values())
                .filter(term -> variable.of(term) != null)
                .findFirst()
                .map(term -> study.sweep(term, values(requireNonNull(variable.of(term)))))
                .orElseGet(() -> study.dates(byDate(variable.chains), roll));
        StudyReport report = new StudyReport(result);
        RunFolder folder = new RunFolder(workspace.store(), "studies/" + result.studyId());
        Map<String, byte[]> files = new TreeMap<>(
                Map.of("study.json", Json.pretty(result), "study.pdf", report.pdf(), "study.xlsx", report.workbook()));
        files.forEach(folder::put);
        Summary.problems(result.problems());
        if (json) {
            Console.json(Json.pretty(result));
        } else {
            Console.OUT.println("\n" + TextTable.of(report.headline()));
            files.keySet().stream().map(folder::locate).forEach(Console.OUT::println);
        }
        return Main.exitStatus(result.status());
    }

    private static List<String> values(String text) {
        if (!text.contains(":")) {
            return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        }
        if (text.matches("[0-9]*\\.?[0-9]+(:[0-9]*\\.?[0-9]+){2}")) {
            List<BigDecimal> range =
                    Arrays.stream(text.split(":", -1)).map(BigDecimal::new).toList();
            if (range.get(2).signum() > 0 && range.get(0).compareTo(range.get(1)) <= 0) {
                return Stream.iterate(range.get(0), value -> value.compareTo(range.get(1)) <= 0, range.get(2)::add)
                        .limit(Study.MOST_POINTS + 1)
                        .map(BigDecimal::toPlainString)
                        .toList();
            }
        }
        throw new BadInputException(
                "bad-value", "'" + text + "' is no range. Give FROM:TO:STEP, rising, such as 90:110:5.");
    }

    private static SortedMap<LocalDate, InputFile> byDate(List<Path> files) {
        SortedMap<LocalDate, InputFile> chains = new TreeMap<>();
        for (Path file : files) {
            String name = String.valueOf(file.getFileName());
            if (chains.put(dateIn(name), LocalInputs.file(name, file, "Name each day's option chain.")) != null) {
                throw new BadInputException(
                        "duplicate-date", name + " has the date of another chain. Give one for each day.");
            }
        }
        return chains;
    }

    private static LocalDate dateIn(String name) {
        try {
            return LocalDate.parse(DATE_IN_NAME
                    .matcher(name)
                    .results()
                    .findFirst()
                    .map(date -> date.group(1) + "-" + date.group(2) + "-" + date.group(3))
                    .orElse(""));
        } catch (DateTimeParseException none) {
            throw new BadInputException(
                    "no-date", name + " has no date in its name. Put it there, as 2019-05-31 or 20190531.");
        }
    }
}
