package org.pruval.result.bank;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.prudent.ledger.CoverageMatrix;
import org.pruval.spool.Spool;

/** The matrix of positions by category. Positions whose rows are alike stand together. */
public record CoverageResult(boolean complete, List<Rows> groups) {
    /**
     * @param fairValue the sum of the sizes of theirs
     * @param cells by category
     */
    public record Rows(
            @JsonDeserialize(as = Spool.class) List<String> positions, double fairValue, Map<String, Cell> cells) {}

    public record Cell(
            CoverageMatrix.Status status, @Nullable String reason) {}
}
