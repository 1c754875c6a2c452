package org.pruval.result;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.pruval.base.Problem;
import org.pruval.modelrisk.Weighting;

/**
 * {@code study.json}: how the measures move with one term of a trade, or from day to day.
 *
 * @param variable the term that was swept, or "date"
 * @param days and {@code stability}: empty for a sweep of a term
 */
public record StudyResult(
        int formatVersion,
        String studyId,
        Result.Status status,
        String variable,
        String currency,
        LocalDate valuationDate,
        List<Point> points,
        List<Day> days,
        List<Stability> stability,
        List<Problem> problems) {

    /**
     * One position at one value of the variable.
     *
     * @param x that value as a number: years for an expiry, and days after the first for a date
     * @param runId the stored run that it comes from
     */
    public record Point(String position, String value, double x, String runId, Figures figures) {}

    /**
     * @param weights each class's, by the evidence
     * @param ava the total after aggregation, by weighting
     */
    public record Day(LocalDate date, double x, double spot, Map<String, Double> weights, Map<String, Double> ava) {}

    /**
     * Of the total AVA under one weighting. A change is |new - old| over their mean.
     *
     * @param variation the standard deviation over the mean
     */
    public record Stability(
            Weighting weighting,
            double mean,
            double lowest,
            double highest,
            double variation,
            double medianChange,
            double largestChange) {}
}
