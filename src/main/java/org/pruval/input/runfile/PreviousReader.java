package org.pruval.input.runfile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.pruval.base.Problems;
import org.pruval.input.InputFile;
import org.pruval.result.Previous;
import org.pruval.store.Json;

/** Reads what the movement needs from an earlier run's {@code result.json}. */
public final class PreviousReader {
    private static final List<String> FIELDS = List.of("runId", "valuationDate", "ava", "settings", "avaLines");

    private PreviousReader() {}

    public static Optional<Previous> read(InputFile file, RunFile run, Problems all) {
        Problems problems = all.at(file.name(), null);
        return EarlierRun.parse(file, FIELDS, problems).flatMap(tree -> {
            check(tree, run, problems);
            try {
                return Optional.of(Json.read(Json.compact(tree.retain(FIELDS)), Previous.class));
            } catch (IOException otherShape) {
                return EarlierRun.refuse(problems);
            }
        });
    }

    private static void check(ObjectNode tree, RunFile run, Problems problems) {
        String currency = tree.path("currency").asText();

        if (!currency.equals(run.reportCurrency())) {
            problems.error(
                    "conflicting-terms",
                    "the previous run is in " + currency + ", and this one in " + run.reportCurrency()
                            + ". Name a run in the same currency.");
        }
        if (tree.path("valuationDate").asText().compareTo(run.valuationDate().toString()) > 0) {
            problems.error("conflicting-terms", "the previous run is dated after this one. Name an earlier run.");
        }
        if (!tree.path("status").asText().equals("complete")) {
            problems.warning(
                    "previous-incomplete", "the previous run was incomplete, so what it left out shows as new trades.");
        }
    }
}
