package org.pruval.result;

import java.time.LocalDate;
import java.util.List;
import org.pruval.prudent.ledger.AvaLine;

/** The parts of an earlier run's result that the movement is taken from. */
public record Previous(
        String runId, LocalDate valuationDate, Result.Ava ava, Result.Settings settings, List<AvaLine> avaLines) {}
