package org.pruval.report;

import java.util.ArrayList;
import java.util.List;
import org.pruval.report.content.Wording;
import org.pruval.report.section.Section;
import org.pruval.report.section.Sections;
import org.pruval.result.Result;

/** A run's figures as plain text. The sections come last to first, so that the total ends up beside the prompt. */
public final class TerminalReport {
    private TerminalReport() {}

    /** Blocks of text, each to be printed with a line break after it. */
    public static List<String> of(Result result) {
        return of(result, Sections.of(result));
    }

    static List<String> of(Result result, List<Section> sections) {
        List<String> blocks = new ArrayList<>();
        sections.forEach(section -> blocks.addAll(0, section.terminal(result)));
        blocks.add(0, "\nRun " + result.runId() + ": " + Wording.status(result) + "\n");
        return blocks;
    }
}
