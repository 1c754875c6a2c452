package org.pruval.report.content;

import java.util.List;
import java.util.Map;
import org.pruval.base.Problem;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.Table.Formula;
import org.pruval.report.table.Table.Styled;
import org.pruval.result.Result;

/** The tables about the run as a whole. */
public final class RunTables {

    public static final String FACTOR_LABEL = "Aggregation factor";

    private RunTables() {}

    public static Table totals(Result result) {
        Result.Totals totals = result.totals();
        List<Map.Entry<String, Object>> lines = List.of(
                Map.entry(
                        "Net fair value of the positions valued",
                        new Formula("SUM({Exposures!Fair value})", totals.fairValue())),
                Map.entry(
                        "Model reserves already booked",
                        new Formula("SUM({Exposures!Reserve})", totals.modelReserve())),
                Map.entry(
                        "Prudent value, at " + Wording.confidence(result) + " confidence",
                        new Formula("SUM({Exposures!Prudent value})", totals.prudentValue())),
                Map.entry(
                        "Plus what exposures below their prudent value cannot offset",
                        new Formula(
                                "SUM({Exposures!AVA})-SUM({Exposures!Fair value})+SUM({Exposures!Reserve})+SUM({Exposures!Prudent value})",
                                totals.modelRisk()
                                        - totals.fairValue()
                                        + totals.modelReserve()
                                        + totals.prudentValue())),
                Map.entry("Model risk AVA before aggregation", new Formula("SUM({Exposures!AVA})", totals.modelRisk())),
                Map.entry(FACTOR_LABEL, new Styled(result.aggregation().factor(), Format.PERCENT)),
                Map.entry(
                        "Less diversification, Method " + result.aggregation().method(),
                        new Formula(
                                "SUM({Exposures!AVA})-SUM({Exposures!After aggregation})", totals.diversification())),
                Map.entry(
                        "Model risk AVA after aggregation, before any CET1 share",
                        new Formula(
                                "SUM({Exposures!After aggregation})", totals.modelRisk() - totals.diversification())),
                Map.entry("Its Monte Carlo standard error, at most", totals.standardErrorBound()),
                Map.entry("The AVA by the evidence weights alone", totals.evidenceAva()),
                Map.entry("The AVA by the plausible weights alone", totals.plausibleAva()));
        return Table.of("Model risk", "Of the positions that the models priced. " + Wording.units(result), lines)
                .text("Figure", Map.Entry::getKey)
                .column(result.currency(), Format.money(result), Map.Entry::getValue)
                .build();
    }

    public static Table problems(List<Problem> problems) {
        return Table.of(
                        "Warnings",
                        problems.isEmpty()
                                ? "There are none."
                                : "An error means that a position, or one of its AVAs, is missing from the totals.",
                        problems)
                .text("Severity", Problem::severity)
                .text("Code", Problem::code)
                .text("File", Problem::file)
                .column("Row", Format.FREE, Problem::row)
                .text("Message", Problem::message)
                .build();
    }

    public static Table inputs(Result result) {
        return Table.of(
                        "Inputs",
                        "A copy of each is in the run's folder, whose manifest.json holds the hash of every file. Written by pruval "
                                + result.build().version() + ", sources "
                                + result.build().sources().substring(0, 16) + ".",
                        result.inputs())
                .text("File", Result.Input::file)
                .column("Bytes", Format.COUNT, Result.Input::bytes)
                .text("SHA-256", Result.Input::sha256)
                .build();
    }
}
