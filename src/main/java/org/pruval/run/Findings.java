package org.pruval.run;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.List;
import java.util.Map;
import org.pruval.base.Problem;
import org.pruval.spool.IdMap;
import org.pruval.spool.Spool;

/**
 * What {@code ingest} found wrong. It may name every position, so only {@code ava} reads it.
 *
 * @param unsupported why a position can have no value, by id
 */
public record Findings(
        @JsonDeserialize(as = IdMap.class) Map<String, String> unsupported,
        @JsonDeserialize(as = Spool.class) List<Problem> warnings) {}
