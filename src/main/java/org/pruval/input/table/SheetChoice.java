package org.pruval.input.table;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;

/** Picks the sheet of a workbook that holds a table. */
final class SheetChoice {
    private SheetChoice() {}

    /** @param wanted the run file's choice */
    static Optional<String> of(
            Map<String, List<Line>> sheets, @Nullable String wanted, TableKind kind, Problems problems) {
        if (wanted != null && !sheets.containsKey(wanted) && !problems.failed()) {
            problems.error(
                    "no-sheet",
                    "there is no visible sheet '" + wanted + "'. " + Names.suggest(wanted, sheets.keySet()));
        }
        List<String> found = sheets.keySet().stream()
                .filter(name ->
                        (wanted == null || wanted.equals(name)) && kind.header(requireNonNull(sheets.get(name))) >= 0)
                .toList();
        Optional<String> longest = found.stream()
                .max(Comparator.comparingInt(
                        name -> requireNonNull(sheets.get(name)).size()));
        String several = "the sheets " + found + " all hold such a table";
        if (found.size() > 1 && !kind.longestSheet()) {
            problems.error("several-sheets", several + ". Name the right one under tables.sheets in the run file.");
            return Optional.empty();
        }
        if (found.size() > 1) {
            problems.warning(
                    "several-sheets",
                    several + ", and only the longest, '" + longest.orElseThrow()
                            + "', is read. If that is wrong, name one under tables.sheets.");
        }
        return longest;
    }
}
