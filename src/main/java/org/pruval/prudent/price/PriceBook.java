package org.pruval.prudent.price;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Concentration;
import org.pruval.prudent.Part;
import org.pruval.prudent.Rules;
import org.pruval.prudent.Scope;
import org.pruval.spool.Spool;

/**
 * The instruments that are assessed by price.
 *
 * @param file that of the prices
 * @param sources what became of each one's rows
 */
public record PriceBook(
        String file,
        PricePolicy policy,
        Map<String, Instrument> instruments,
        Map<String, Map<PriceSelection.Fate, Integer>> sources) {
    /** @param concentrations by instrument: the market's depth is the same for every scope */
    public record Assessed(List<InstrumentExposure> exposures, Map<String, Assessment> concentrations) {
        public List<Assessment> assessments() {
            return Stream.concat(
                            exposures.stream().flatMap(exposure -> exposure.assessments.stream()),
                            concentrations.values().stream())
                    .toList();
        }
    }

    public Instrument instrument(Security security) {
        return requireNonNull(instruments.get(security.instrument()));
    }

    /** Whether this source has a fresh price of anything that is held. */
    public boolean hasFresh(String source) {
        return sources.entrySet().stream()
                .anyMatch(own -> own.getKey().equalsIgnoreCase(source)
                        && (own.getValue().containsKey(PriceSelection.Fate.USED)
                                || own.getValue().containsKey(PriceSelection.Fate.OUTRANKED)));
    }

    /** Without one of its sources a range is narrower, and the AVA lower. */
    public void warnOfLost(List<String> expected, String who, Problems problems) {
        List<String> lost =
                expected.stream().filter(source -> !hasFresh(source)).toList();
        if (!lost.isEmpty()) {
            problems.warning(
                    "missing-source",
                    "there is no fresh price from " + Text.some(lost) + ", which " + who
                            + ". That may lower the AVA: check that no delivery is missing.");
        }
    }

    /** @param participation the share of a day's volume that the bank can trade */
    public Assessed assess(List<Security> securities, double participation, Rules.Rates rates) {
        Assessed assessed = new Assessed(new ArrayList<>(), new LinkedHashMap<>());
        Spool.sorted(
                        securities.stream(),
                        Comparator.comparing(security -> security.part().id()))
                .stream()
                .collect(Collectors.groupingBy(Security::instrument, TreeMap::new, Spool.collector()))
                .forEach((name, held) -> {
                    Instrument instrument = instrument(held.get(0));
                    boolean severalRisks = held.stream()
                            .anyMatch(security -> security.scope().riskCategory()
                                    != held.get(0).scope().riskCategory());
                    held.stream()
                            .collect(Collectors.groupingBy(
                                    security -> name + security.scope().suffix(severalRisks),
                                    TreeMap::new,
                                    Spool.collector()))
                            .forEach((id, netted) -> assessed.exposures()
                                    .add(new InstrumentExposure(id, instrument, netted, file, policy, rates)));
                    if (instrument.liquidity() != null) {
                        assessed.concentrations()
                                .put(
                                        name,
                                        concentration(instrument, instrument.liquidity(), held, participation, rates));
                    }
                });
        return assessed;
    }

    /** The whole net size must be sold, but only the value that reaches CET1 is charged. */
    private static Assessment concentration(
            Instrument instrument,
            Instrument.Liquidity liquidity,
            List<Security> held,
            double participation,
            Rules.Rates rates) {
        List<Part> parts = Views.mapped(
                held,
                security -> security.part()
                        .weighing(security.size()
                                * instrument.point()
                                * security.price()
                                * security.scope().cet1Share()));
        double size = held.stream().mapToDouble(Security::size).sum();
        Scope largest = Collections.max(
                        held,
                        Comparator.comparingDouble(security ->
                                Math.abs(security.size()) * security.scope().cet1Share()))
                .scope();
        Assessment line = new Concentration(
                        instrument.name(),
                        size,
                        instrument.percent() ? "nominal in " + instrument.currency() : "units",
                        parts.stream().mapToDouble(Part::weight).sum(),
                        Concentration.exitDays(size, liquidity.dailyVolume(), participation),
                        liquidity.volatility(),
                        liquidity.spreadVolatility(),
                        liquidity.priceImpact())
                .assess(instrument.name(), largest.inFull(), parts, instrument.product(), rates);
        return liquidity.assumed() && line.gap() > 0
                ? line.byExpert("at the policy's volatility of " + Text.number(100 * liquidity.volatility())
                        + "%, as it has none of its own")
                : line;
    }
}
