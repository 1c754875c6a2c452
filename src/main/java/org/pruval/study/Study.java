package org.pruval.study;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.validation.Validator;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.note.TermSheets;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.modelrisk.Weighting;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.product.Term;
import org.pruval.product.note.TermSheet;
import org.pruval.result.AlternativeAva;
import org.pruval.result.Result;
import org.pruval.result.StudyResult;
import org.pruval.result.UnderlyingResult;
import org.pruval.run.ingest.RunInputs;
import org.pruval.store.Hash;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;

/** Runs variants of one run through the ordinary steps, and collects their measures. */
public final class Study {
    public static final int MOST_POINTS = 500;

    public enum Swept {
        STRIKE,
        BARRIER,
        EXPIRY,
        COUPON,
        COUPON_BARRIER,
        CALL_LEVEL
    }

    private final InputSource source;
    private final RunFile run;
    private final RunInputs inputs;
    private final List<Position> positions;
    private final String underlying;
    private final TermSheets sheets;
    private final Validator validator;
    private final Function<InputSource, Result> valuer;

    /** @param ids the positions to study; all if empty */
    public Study(InputSource source, List<String> ids, Validator validator, Function<InputSource, Result> valuer) {
        this.source = source;
        this.inputs = RunInputs.read(source, validator);
        this.run = inputs.run();
        this.validator = validator;
        this.valuer = valuer;
        sheets = new RunFiles(source, validator).termSheets();
        Problems problems = new Problems();
        ids.stream()
                .filter(id -> !inputs.portfolio().rows().containsKey(id))
                .forEach(id -> problems.error(
                        "unknown-position",
                        "the run has no position '" + id + "'. "
                                + Names.nearest(id, inputs.portfolio().rows().keySet())
                                        .map(near -> "Did you mean '" + near + "'?")
                                        .orElse("Give an id from " + run.positions() + ".")));
        problems.throwIfErrors();
        positions = inputs.positions().stream()
                .filter(position -> ids.isEmpty() || ids.contains(position.id()))
                .toList();
        if (positions.isEmpty() || positions.size() < ids.stream().distinct().count()) {
            throw new BadInputException(
                    "not-modelled", "a study is of positions that the models price. Name those with --position.");
        }
        underlying = requireNonNull(positions.get(0).underlying());
        if (positions.stream().anyMatch(position -> !underlying.equals(position.underlying()))) {
            throw new BadInputException(
                    "several-underlyings", "a study is of one underlying. Name its positions with --position.");
        }
    }

    /** One run holds every copy, each as its own exposure: one calibration, and the same random numbers for all. */
    public StudyResult sweep(Swept term, List<String> values) {
        if (values.size() * positions.size() > MOST_POINTS) {
            throw new BadInputException(
                    "too-much-work",
                    "a sweep may have " + MOST_POINTS
                            + " points. Give fewer values, or name positions with --position.");
        }
        List<String> rising = values.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(value -> number(term, value)))
                .toList();
        List<ObjectNode> copies = new ArrayList<>();
        ObjectNode copiedSheets = Json.mapper().createObjectNode();
        for (Position position : positions) {
            for (String value : rising) {
                String id = position.id() + " @ " + value;
                ObjectNode copy = Variant.terms(position).put("id", id).put("exposure", id);
                TermSheet sheet =
                        sheets.of(position).map(TermSheets.Sheet::terms).orElse(null);
                if (sheet != null) {
                    copiedSheets.set(id, NoteSweep.with(position.id(), sheet, term, number(term, value)));
                    copies.add(copy.put("termSheet", id));
                    continue;
                }
                if (NoteSweep.ONLY_OF_NOTES.contains(term)) {
                    throw new BadInputException(
                            "bad-value",
                            position.id() + " is no autocallable, so it has no " + Names.of(term)
                                    + " to sweep. Name a note with --position.");
                }
                if (term == Swept.EXPIRY) {
                    copy.remove(List.of("expiry", "years"));
                }
                copies.add(
                        isDate(value)
                                ? copy.put("expiry", value)
                                : copy.put(term == Swept.EXPIRY ? "years" : Names.of(term), number(term, value)));
            }
        }
        Result result = valuer.apply((copiedSheets.isEmpty()
                        ? new Variant(source, run, underlying)
                        : Variant.ofNotes(
                                source,
                                run,
                                positions.stream()
                                        .flatMap(position -> sheets.of(position).stream())
                                        .findFirst()
                                        .orElseThrow()
                                        .terms()
                                        .underlyings(),
                                copiedSheets))
                .holding(copies));
        List<StudyResult.Point> points = IntStream.range(0, copies.size())
                .mapToObj(i -> {
                    String value = rising.get(i % rising.size());
                    return new StudyResult.Point(
                            positions.get(i / rising.size()).id(),
                            value,
                            number(term, value),
                            result.runId(),
                            result.positions().get(i).figures());
                })
                .toList();
        return collect(Names.of(term), List.of(result), points, List.of());
    }

    /** @param roll keeps each trade's moneyness and life as they are in the run; else the contracts stay the same */
    public StudyResult dates(SortedMap<LocalDate, InputFile> chains, boolean roll) {
        if (positions.stream().anyMatch(position -> TermSheets.nameOf(position) != null)) {
            throw new BadInputException(
                    "bad-value",
                    "an autocallable cannot be followed from day to day, as its state would change. Name other positions with --position.");
        }
        List<Variant> variants = new ArrayList<>();
        // All days are read first, so that a mistake in the last costs no valuation.
        chains.forEach((date, chain) -> {
            Variant variant = new Variant(source, run, underlying).on(date, chain);
            variants.add(variant.holding(
                    roll
                            ? rolled(variant, date)
                            : positions.stream().map(Variant::terms).toList()));
            RunInputs.read(variant, validator);
        });
        List<Result> results = variants.stream().map(valuer).toList();
        List<StudyResult.Point> points = new ArrayList<>();
        List<StudyResult.Day> days = new ArrayList<>();
        for (Result result : results) {
            double x = (double) ChronoUnit.DAYS.between(chains.firstKey(), result.valuationDate());
            result.positions()
                    .forEach(position -> points.add(new StudyResult.Point(
                            position.id(), result.valuationDate().toString(), x, result.runId(), position.figures())));
            if (result.status() == Result.Status.COMPLETE) {
                days.add(day(result, x));
            }
        }
        return collect("date", results, points, days);
    }

    private List<ObjectNode> rolled(Variant variant, LocalDate date) {
        ObjectNode stock = Json.mapper()
                .createObjectNode()
                .put("id", "stock")
                .put("underlying", underlying)
                .put("product", "stock");
        double growth = spot(RunInputs.read(variant.holding(List.of(stock)), validator)) / spot(inputs);
        long days = ChronoUnit.DAYS.between(run.valuationDate(), date);
        List<ObjectNode> rolled = positions.stream().map(Variant::terms).toList();
        for (ObjectNode terms : rolled) {
            Products.terms().values().stream()
                    .filter(Term::level)
                    .map(Term::name)
                    .filter(terms::has)
                    .forEach(level -> terms.put(level, terms.get(level).asDouble() * growth));
            Products.terms().values().stream()
                    .filter(term -> term.type() == LocalDate.class)
                    .map(Term::name)
                    .filter(terms::has)
                    .forEach(column -> {
                        LocalDate moved =
                                LocalDate.parse(terms.get(column).asText()).plusDays(days);
                        terms.put(
                                column,
                                (Schedule.isWeekend(moved)
                                                ? moved.with(TemporalAdjusters.previous(DayOfWeek.FRIDAY))
                                                : moved)
                                        .toString());
                    });
        }
        return rolled;
    }

    private double spot(RunInputs read) {
        return requireNonNull(read.markets().get(underlying)).curve().spot();
    }

    private static StudyResult.Day day(Result result, double x) {
        UnderlyingResult fitted = result.underlyings().get(0);
        Map<String, Double> weights = new LinkedHashMap<>();
        fitted.classes().forEach(each -> weights.put(each.model(), each.weight()));
        AlternativeAva own = result.sensitivity().stream()
                .filter(AlternativeAva::used)
                .findFirst()
                .orElseThrow();
        Map<String, Double> ava = new LinkedHashMap<>();
        Arrays.stream(Weighting.values())
                .forEach(weighting -> ava.put(
                        Names.of(weighting), requireNonNull(own.under(weighting).ava())));
        return new StudyResult.Day(result.valuationDate(), x, fitted.spot(), weights, ava);
    }

    private StudyResult collect(
            String variable, List<Result> results, List<StudyResult.Point> points, List<StudyResult.Day> days) {
        return new StudyResult(
                RunFolder.FORMAT_VERSION,
                variable + "-"
                        + Hash.of(results.stream().map(Result::runId).collect(Collectors.joining()))
                                .substring(0, 16),
                results.stream().allMatch(result -> result.status() == Result.Status.COMPLETE)
                        ? Result.Status.COMPLETE
                        : Result.Status.INCOMPLETE,
                variable,
                run.reportCurrency(),
                run.valuationDate(),
                points,
                days,
                days.size() < 2
                        ? List.of()
                        : Arrays.stream(Weighting.values())
                                .map(weighting -> stability(weighting, days))
                                .toList(),
                results.stream()
                        .flatMap(result -> result.problems().stream()
                                .map(problem -> new Problem(
                                        problem.severity(),
                                        problem.code(),
                                        null,
                                        null,
                                        (results.size() > 1 ? result.valuationDate() + ": " : "") + problem.message())))
                        .toList());
    }

    private static StudyResult.Stability stability(Weighting weighting, List<StudyResult.Day> days) {
        double[] avas = days.stream()
                .mapToDouble(day -> requireNonNull(day.ava().get(Names.of(weighting))))
                .toArray();
        double[] changes = IntStream.range(1, avas.length)
                .mapToDouble(
                        i -> avas[i] == avas[i - 1] ? 0 : 2 * Math.abs(avas[i] - avas[i - 1]) / (avas[i] + avas[i - 1]))
                .toArray();
        double mean = StatUtils.mean(avas);
        return new StudyResult.Stability(
                weighting,
                mean,
                StatUtils.min(avas),
                StatUtils.max(avas),
                mean == 0 ? 0 : Math.sqrt(StatUtils.variance(avas)) / mean,
                StatUtils.percentile(changes, 50),
                StatUtils.max(changes));
    }

    private static boolean isDate(String value) {
        return value.matches("\\d{4}-\\d\\d-\\d\\d");
    }

    private double number(Swept term, String value) {
        try {
            return term == Swept.EXPIRY && isDate(value)
                    ? Schedule.years(run.valuationDate(), LocalDate.parse(value))
                    : new BigDecimal(value).doubleValue();
        } catch (DateTimeParseException | NumberFormatException malformed) {
            throw new BadInputException(
                    "bad-value",
                    "'" + value + "' is no " + Names.of(term) + ". Give numbers"
                            + (term == Swept.EXPIRY ? " of years, or dates such as 2027-06-18." : "."));
        }
    }
}
