package org.pruval.result;

import java.util.List;
import java.util.Map;

/**
 * The templates, and where each figure in them comes from.
 *
 * @param cells by template, then by a code such as r0010c0110
 */
public record Filing(
        Map<String, Map<String, Object>> cells, List<Posting> postings, List<Origin> origins, List<Check> checks) {

    /** An amount that one origin adds to one cell. A cell is the sum of its postings. */
    public record Posting(String template, String cell, String origin, double amount) {}

    /** An AVA line, a reserve or a group of like positions, with its lines in the input files. */
    public record Origin(String id, Map<String, String> rows) {}

    /** @param eba it is one of the EBA's validation rules, not an identity of pruval's own naming */
    public record Check(String id, boolean eba, String template, String rule, boolean passed, String detail) {}
}
