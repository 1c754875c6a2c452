package org.pruval.result;

import java.time.LocalDate;
import java.util.List;
import org.pruval.result.ava.AvaLineResult;

/** The parts of an earlier run's result that the movement is taken from. */
public record Previous(
        String runId,
        LocalDate valuationDate,
        Result.Ava ava,
        Result.Settings settings,
        List<AvaLineResult> avaLines) {}
