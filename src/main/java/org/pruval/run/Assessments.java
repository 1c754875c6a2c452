package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.market.Market;
import org.pruval.market.Quote;
import org.pruval.modelrisk.Weighting;
import org.pruval.modelrisk.book.Measures;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Assessment.Basis;
import org.pruval.prudent.Category;
import org.pruval.prudent.Concentration;
import org.pruval.prudent.Part;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.uncertainty.OptionInputs;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.store.Hash;
import org.pruval.store.Json;

/** The assessments of the positions that the models priced: model risk, price uncertainty, close-out and concentration. */
final class Assessments {
    /**
     * A priced position, with what the templates need of it.
     *
     * @param mid its value at the middle of its firm quote, or else under the models
     */
    record Priced(Position position, Booking booking, PricedBook.PricedPosition outcome, double mid) {}

    private final RunFile run;
    private final Rules.Rates rates;
    private final Problems problems;
    private final List<Assessment> ofMarkets = new ArrayList<>();
    private final Map<String, String> marketOf = new HashMap<>();
    private final Map<String, List<Priced>> byExposure = new TreeMap<>();
    private final QuotedExposures quoted = new QuotedExposures();

    Assessments(RunFile run, Problems problems) {
        this.run = run;
        this.rates = run.rules().rates();
        this.problems = problems;
    }

    /** @param market what the prices came from. Returns its fingerprint. */
    String addModelRisk(String name, List<?> market, List<Priced> positions) {
        String fingerprint = Hash.of(Json.compact(List.of(run.valuationDate(), run.rateOf(name), market)))
                .substring(0, 12);
        marketOf.put(name, fingerprint);
        positions.forEach(priced -> byExposure
                .computeIfAbsent(priced.position().exposureId(), id -> new ArrayList<>())
                .add(priced));
        return fingerprint;
    }

    void addOptions(String name, Market market, List<Quote> contributors, List<Priced> positions) {
        RunFile.Underlying underlying = requireNonNull(run.underlyings().get(name));
        String fingerprint = addModelRisk(name, List.of(market.curve(), market.quotes(), contributors), positions);
        OptionInputs inputs = new OptionInputs(
                name,
                market,
                contributors,
                underlying.spotSpread(),
                run.regulation().buckets());
        addPriceUncertainty(name, inputs, positions, fingerprint);
        if (underlying.dailyVolume() != null && !positions.isEmpty()) {
            ofMarkets.add(
                    concentration(name, market.curve().spot(), underlying.dailyVolume(), inputs.volatility(), positions)
                            .inMarket(fingerprint));
        }
    }

    private void addPriceUncertainty(String name, OptionInputs inputs, List<Priced> positions, String fingerprint) {
        List<PriceUncertainty.Exposure> exposures = exposures(inputs, positions);
        List<String> bare = exposures.stream()
                .map(PriceUncertainty.Exposure::input)
                .distinct()
                .filter(input ->
                        !inputs.input(input).hasRange() || !inputs.input(input).hasCloseOut())
                .toList();
        if (!bare.isEmpty()) {
            problems.warning(
                    "not-assessed",
                    name + ": price uncertainty and close-out costs are not assessed for "
                            + Text.count(bare.size(), "input") + ", such as " + bare.get(0)
                            + ", for want of bids and asks. Give a chain that has them, contributors or spotSpread.");
        }
        List<Assessment> assessed = PriceUncertainty.assess(
                        exposures.stream()
                                .filter(exposure -> inputs.input(exposure.input())
                                                .hasRange()
                                        || inputs.input(exposure.input()).spreads().length > 0)
                                .toList(),
                        inputs::input,
                        rates)
                .stream()
                .map(each -> each.inMarket(fingerprint))
                .toList();
        ofMarkets.addAll(assessed);
        quoted.add(
                name, assessed, members -> PriceUncertainty.assess(exposures(inputs, members), inputs::input, rates));
    }

    private static List<PriceUncertainty.Exposure> exposures(OptionInputs inputs, List<Priced> positions) {
        return positions.stream()
                .flatMap(
                        priced -> inputs
                                .exposures(
                                        priced.outcome().greeks(),
                                        priced.booking().scope(),
                                        priced.booking().part())
                                .stream())
                .toList();
    }

    private Assessment concentration(
            String name, double spot, double dailyVolume, double volatility, List<Priced> positions) {
        // Sensitivities are in the reports' currency; the size is in units of the underlying.
        List<Part> parts = positions.stream()
                .map(priced -> priced.booking()
                        .part()
                        .weighing(priced.outcome().greeks().delta()
                                * priced.booking().scope().cet1Share()))
                .sorted(Comparator.comparing(Part::id))
                .toList();
        double delta = parts.stream().mapToDouble(Part::weight).sum();
        double size = delta / run.rateOf(name);
        Scope scope = Collections.max(
                        positions,
                        Comparator.comparingDouble(
                                priced -> Math.abs(priced.outcome().greeks().delta())))
                .booking()
                .scope();
        return new Concentration(
                        name,
                        size,
                        "units of delta",
                        delta * spot,
                        Concentration.exitDays(
                                size, dailyVolume, run.regulation().participation()),
                        volatility,
                        0,
                        0)
                .assess(
                        name + " delta",
                        new Scope(scope.riskCategory(), scope.tradingBook(), 1, scope.source()),
                        parts,
                        "options and stock",
                        rates);
    }

    /** @param overlaps what model risk has counted of a line of price uncertainty, by its key */
    record Assessed(List<Assessment> lines, Map<String, Double> overlaps) {}

    Assessed all(Map<String, Netting> nettings, Weighting weighting) {
        List<Assessment> risks = byExposure.keySet().stream()
                .map(id -> modelRisk(id, requireNonNull(nettings.get(id)), weighting))
                .toList();
        Assessed ofQuotes = quoted.reconcile(risks, byExposure);
        return new Assessed(
                Stream.of(ofMarkets, risks, ofQuotes.lines())
                        .flatMap(List::stream)
                        .toList(),
                ofQuotes.overlaps());
    }

    /** The reserves of the positions file, each for its exposure's model risk. */
    List<Reserve> modelReserves() {
        return byExposure.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
                        .map(Priced::booking)
                        .map(booking -> new Reserve(
                                new Part(
                                        entry.getKey(),
                                        booking.part().file(),
                                        booking.part().row(),
                                        1,
                                        ""),
                                Category.MODEL_RISK,
                                booking.scope(),
                                booking.modelReserve())))
                .toList();
    }

    private Assessment modelRisk(String id, Netting netting, Weighting weighting) {
        List<Priced> members = requireNonNull(byExposure.get(id)).stream()
                .sorted(Comparator.comparing(priced -> priced.position().id()))
                .toList();
        double fair = netting.sum(part -> part.values().fairValue());
        double prudent = netting.sum(part -> part.values().under(weighting).prudentValue());
        Function<Function<Priced, String>, String> joined =
                text -> members.stream().map(text).distinct().sorted().collect(Collectors.joining(", "));
        return new Assessment(
                id,
                Category.MODEL_RISK,
                members.get(0).booking().scope(),
                Basis.MODELS,
                Names.of(weighting) + " weighting",
                fair - prudent,
                netting.sum(part -> part.values().under(weighting).expectedValue()) - prudent,
                netting.sum(Measures::upsideValue) - fair,
                joined.apply(
                        priced -> requireNonNull(marketOf.get(priced.position().underlying()))),
                members.stream()
                        .map(priced -> priced.booking()
                                .part()
                                .weighing(priced.outcome().measures().absoluteDeviation()))
                        .toList(),
                new Assessment.Detail(
                        joined.apply(priced -> priced.outcome().measures().referenceModel()),
                        joined.apply(priced -> priced.position().productName()),
                        null,
                        null,
                        null,
                        null));
    }
}
