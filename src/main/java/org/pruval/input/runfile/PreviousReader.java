package org.pruval.input.runfile;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.result.Previous;
import org.pruval.result.Result;
import org.pruval.result.RowFile;
import org.pruval.result.RowFiles;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.ThresholdResult;
import org.pruval.result.bank.InstrumentResult;
import org.pruval.result.bank.PriceSourceResult;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;
import org.pruval.store.Json;

/** Reads what the movement, the threshold and the back-test need from an earlier run's {@code result.json}. */
public final class PreviousReader {
    private PreviousReader() {}

    /** A position. Its values are of the whole of it, in the reports' currency, and null if it had none. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Valued(
            @JsonSetter(nulls = Nulls.FAIL) String id,
            double fairValue,
            @Nullable Double prudentValue) {}

    /** What exits are tested against. It is empty unless the run has any. */
    public record Values(LocalDate date, List<InstrumentResult> instruments, Map<String, Valued> positions) {}

    public record Read(Previous previous, Values values) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Stored(
            @JsonSetter(nulls = Nulls.FAIL) String runId,
            @JsonSetter(nulls = Nulls.FAIL) LocalDate valuationDate,
            @JsonSetter(nulls = Nulls.FAIL) Result.Ava ava,
            @JsonSetter(nulls = Nulls.FAIL) Result.Settings settings,

            @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
            List<AvaLineResult> avaLines,

            @JsonSetter(nulls = Nulls.AS_EMPTY) String currency,
            @JsonSetter(nulls = Nulls.AS_EMPTY) String status,
            @Nullable ThresholdResult threshold,

            @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.FAIL)
            List<Entity> entities,

            @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.FAIL)
            List<PriceSourceResult> priceSources,

            @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.FAIL)
            List<RowFile> rowFiles) {
        Previous previous() {
            Map<String, ThresholdResult> solo = new LinkedHashMap<>();
            entities.forEach(entity -> solo.put(entity.id, entity.threshold));
            return new Previous(
                    runId,
                    valuationDate,
                    ava,
                    settings,
                    avaLines,
                    threshold,
                    solo,
                    priceSources.stream()
                            .filter(source -> source.used() > 0)
                            .map(PriceSourceResult::source)
                            .toList());
        }
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Entity(
            @JsonSetter(nulls = Nulls.FAIL) String id,
            @JsonSetter(nulls = Nulls.FAIL) ThresholdResult threshold) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Held(
            @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.FAIL)
            List<InstrumentResult> instruments,

            @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.FAIL) @JsonDeserialize(as = Spool.class)
            List<Valued> positions) {
        static final Held NONE = new Held(List.of(), List.of());
    }

    public static Optional<Read> read(InputFile file, RunFiles files) {
        Problems problems = files.problems.at(file.name(), null);
        boolean exits = files.run.bank().exits() != null;
        return EarlierRun.read(file, Stored.class, problems).flatMap(stored -> {
            check(stored, files.run, problems);
            Held held = exits ? EarlierRun.read(file, Held.class, problems).orElse(Held.NONE) : Held.NONE;
            Map<String, Valued> positions = new IdMap<>();
            held.positions.forEach(position -> add(position, positions));
            RowFiles.Taker parts = RowFiles.partsInto(Map.of("", stored.avaLines));
            try {
                for (RowFile rows : stored.rowFiles) {
                    if (rows.table() == RowFile.Kind.PARTS) {
                        readBeside(file, rows, parts, files);
                    } else if (exits) {
                        readBeside(file, rows, row -> add(Json.read(row, Valued.class), positions), files);
                    }
                }
            } catch (IOException otherShape) {
                return EarlierRun.refuse(problems);
            }
            return Optional.of(
                    new Read(stored.previous(), new Values(stored.valuationDate, held.instruments, positions)));
        });
    }

    private static void readBeside(InputFile result, RowFile rows, RowFiles.Taker taker, RunFiles files)
            throws IOException {
        if (!String.valueOf(rows.file()).matches(RowFile.FOLDER + "\\w[\\w.-]*")) {
            throw new IOException("no file of rows");
        }
        InputFile file = files.companion(
                        result.name().replaceFirst("[^/\\\\]*$", "") + rows.file(),
                        "That run keeps its rows beside its result. Copy its whole folder, with " + RowFile.FOLDER
                                + ".",
                        "previous")
                .orElse(null);
        if (file != null && file.sha256().equals(rows.sha256())) {
            RowFiles.read(rows, file.content().open(), taker);
        } else if (file != null) {
            files.problems
                    .at(file.name(), null)
                    .error(
                            "not-a-result",
                            "this is not the file that the previous run wrote: its hash differs. Copy that run's folder again.");
        }
    }

    private static void add(Valued position, Map<String, Valued> positions) {
        if (position.prudentValue != null) {
            positions.putIfAbsent(position.id, position);
        }
    }

    private static void check(Stored stored, RunFile run, Problems problems) {
        if (!stored.currency.equals(run.reportCurrency())) {
            problems.error(
                    "conflicting-terms",
                    "the previous run is in " + stored.currency + ", and this one in " + run.reportCurrency()
                            + ". Name a run in the same currency.");
        }
        if (stored.valuationDate.isAfter(run.valuationDate())) {
            problems.error("conflicting-terms", "the previous run is dated after this one. Name an earlier run.");
        }
        if (!stored.status.equals("complete")) {
            problems.warning(
                    "previous-incomplete", "the previous run was incomplete, so what it left out shows as new trades.");
        }
        String untied = String.join(", ", untied(stored));
        if (!untied.isEmpty()) {
            problems.error(
                    "not-a-result",
                    "under ava, the previous run's figures for " + untied
                            + " are not the sums of its avaLines, so the file was changed after that run. Copy that run's result again.");
        }
    }

    /** The fields of the AVA that differ from the sum of their lines by more than a program's rounding. */
    private static List<String> untied(Stored stored) {
        Map<String, Double> stated = stored.ava.assessed();
        Map<String, Double> summed = Result.Ava.of(stored.avaLines).assessed();
        return Stream.concat(stated.keySet().stream(), summed.keySet().stream())
                .distinct()
                .filter(name -> {
                    double sum = summed.getOrDefault(name, 0.0);
                    return Math.abs(stated.getOrDefault(name, 0.0) - sum) > 0.005 + 1e-9 * Math.abs(sum);
                })
                .toList();
    }
}
