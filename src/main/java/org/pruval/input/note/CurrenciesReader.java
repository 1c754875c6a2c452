package org.pruval.input.note;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.input.runfile.NoteKeys;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.Curve;
import org.pruval.notes.Leg;
import org.pruval.notes.Quanto;

/** What a basket needs of the currency that it pays in: a curve, and a quanto for each underlying in another. */
final class CurrenciesReader {
    private final RunFiles files;
    private final RunFile run;
    private final Map<List<String>, Quanto> quantos = new HashMap<>();
    private final Map<String, Curve> curves = new HashMap<>();

    CurrenciesReader(RunFiles files) {
        this.files = files;
        run = files.run;
        List<NoteKeys.Quanto> given = requireNonNullElse(run.quantos(), List.of());
        for (int i = 0; i < given.size(); i++) {
            NoteKeys.Quanto entry = given.get(i);
            Problems problems = files.at("quantos", Integer.toString(i));
            List<Double> range = requireNonNullElse(entry.range(), List.of(entry.correlation(), entry.correlation()));
            CorrelationsReader.checkRange(range, entry.correlation(), problems);
            if (!run.underlyings().containsKey(entry.underlying())) {
                problems.error(
                        "unknown-underlying",
                        "quantos names '" + entry.underlying() + "', which is not under underlyings. "
                                + Names.suggest(
                                        entry.underlying(), run.underlyings().keySet()));
            } else if (run.currencyOf(entry.underlying()).equals(entry.currency())) {
                problems.error(
                        "conflicting-terms",
                        entry.underlying() + " is itself in " + entry.currency()
                                + ". Give the underlying its own currency, or the quanto that of the note.");
            } else if (quantos.put(
                            List.of(entry.underlying(), entry.currency()),
                            new Quanto(
                                    entry.underlying(),
                                    entry.fxVolatility(),
                                    entry.correlation(),
                                    range.get(0),
                                    range.get(1)))
                    != null) {
                problems.error(
                        "duplicate-key",
                        "quantos names " + entry.underlying() + " in " + entry.currency() + " twice. Keep one.");
            } else if (entry.range() == null) {
                problems.warning(
                        "correlation-certain",
                        "the quanto correlation of " + entry.underlying() + " in " + entry.currency()
                                + " has no range, so it adds no model risk. Give range: [low, high].");
            }
        }
        requireNonNullElse(run.discounting(), Map.<String, NoteKeys.Discounting>of())
                .forEach((currency, entry) -> {
                    if (run.rate(currency) == null) {
                        files.at("discounting", currency)
                                .error(
                                        "bad-value",
                                        "discounting names '" + currency + "', which is none of the run's currencies. "
                                                + Names.suggest(
                                                        currency, run.rates().keySet()));
                    } else if (entry.rate() == null && entry.curve() == null) {
                        files.at("discounting", currency)
                                .about(currency)
                                .error("missing-key", "discounting needs a rate or a curve. Give one.");
                    }
                    Optional.ofNullable(files.discounts(entry.rate(), entry.curve(), "discounting", currency))
                            .ifPresent(curve -> curves.put(currency, curve));
                });
    }

    /** As given, or else that of the leg in this currency whose chain reaches furthest. */
    Optional<Curve> discounts(List<Leg> legs, String currency) {
        Optional<Curve> curve = Optional.ofNullable(curves.get(currency))
                .or(() -> legs.stream()
                        .filter(leg -> run.currencyOf(leg.name()).equals(currency))
                        .map(Leg::curve)
                        .max(Comparator.comparingDouble(Curve::lastYears)));
        if (curve.isEmpty() && (run.discounting() == null || !run.discounting().containsKey(currency))) {
            files.at("discounting")
                    .error(
                            "missing-key",
                            "a note pays in " + currency
                                    + ", and none of its underlyings gives that currency's rates. Add discounting: {"
                                    + currency + ": {rate: 0.03}}, with its own rate or a curve.");
        }
        return curve;
    }

    /** One that is missing is reported. */
    List<Quanto> quantos(List<String> names, String currency) {
        return names.stream()
                .filter(name -> !run.currencyOf(name).equals(currency))
                .flatMap(name -> {
                    Quanto quanto = quantos.get(List.of(name, currency));
                    if (quanto == null && files.whole) {
                        files.at("quantos")
                                .error(
                                        "missing-key",
                                        "a note pays in " + currency + " on " + name + ", which is in "
                                                + run.currencyOf(name) + ". Add under quantos: {underlying: " + name
                                                + ", currency: " + currency
                                                + ", fxVolatility: 0.1, correlation: 0, range: [-0.2, 0.2]}, with its own figures.");
                    }
                    return Stream.ofNullable(quanto);
                })
                .toList();
    }
}
