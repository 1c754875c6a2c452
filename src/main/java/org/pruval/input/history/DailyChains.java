package org.pruval.input.history;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pruval.base.Problems;
import org.pruval.estimation.ChainSurface;
import org.pruval.estimation.EstimationSettings;
import org.pruval.estimation.VolPanel;
import org.pruval.input.InputFile;
import org.pruval.input.chain.Chain;
import org.pruval.input.chain.ChainReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Dates;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.Market;
import org.pruval.market.MarketTerms;
import org.pruval.market.screen.Screening;

/** Makes a panel from a folder of chains, one a day. Each goes through the screens of a month-end's. */
final class DailyChains {

    private static final BenchmarkRule ANY = new BenchmarkRule(List.of(0.0, 100.0), List.of(0.0, 100.0), 1);

    private DailyChains() {}

    static Optional<VolPanel> read(
            List<InputFile> files,
            String underlying,
            MarketTerms terms,
            RunFile run,
            EstimationSettings.Grid grid,
            Problems all) {
        int before = all.errorCount();
        Map<String, String> mapping =
                requireNonNull(run.underlyings().get(underlying)).mapping();
        List<VolPanel.Option> options = grid.days().stream()
                .distinct()
                .sorted()
                .flatMap(days -> grid.moneyness().stream()
                        .distinct()
                        .sorted()
                        .map(moneyness -> new VolPanel.Option(days / 365.0, moneyness, moneyness, 1)))
                .toList();
        Map<LocalDate, String> names = new HashMap<>();
        Map<LocalDate, VolPanel.Day> days = new TreeMap<>();
        for (InputFile file : files) {
            Problems problems = all.at(file.name(), null);
            LocalDate date = Dates.inName(file.name())
                    .or(() -> ChainReader.read(
                                    file, underlying, run.valuationDate(), run.tables(), mapping, null, new Problems())
                            .map(Chain::date))
                    .orElse(null);
            if (date == null) {
                problems.error(
                        "no-date",
                        "neither its name nor its rows give its date. Put the date in the name, as in chain-2019-05-31.csv.");
                continue;
            }
            Chain chain = date.isAfter(run.valuationDate())
                    ? null
                    : ChainReader.read(file, underlying, date, run.tables(), mapping, null, all)
                            .orElse(null);
            String twin = names.putIfAbsent(date, file.name());
            if (twin != null) {
                problems.error("duplicate-date", twin + " is also a chain of " + date + ". Keep one.");
            } else if (chain != null && chain.date() != null && !chain.date().equals(date)) {
                problems.error(
                        "chain-date",
                        "its name says " + date + ", but its quotes are dated " + chain.date()
                                + ". Correct the name, or remove the file.");
            } else if (chain != null) {
                Screening.of(
                                chain.quotes(),
                                new MarketTerms(
                                        underlying, date, chain.spot(), terms.discounts(), terms.dividendYield()),
                                ANY,
                                problems)
                        .filter(market -> isSound(market, problems))
                        .ifPresent(
                                market -> new ChainSurface(market, chain.volumes())
                                        .day(date, options)
                                        .ifPresentOrElse(
                                                day -> days.put(date, day),
                                                () -> problems.warning(
                                                        "panel-gap",
                                                        "its quotes do not surround every point of estimation.grid, so this day is not used.")));
            }
        }
        return all.errorCount() == before
                ? Optional.of(new VolPanel(options, List.copyOf(days.values())))
                : Optional.empty();
    }

    private static boolean isSound(Market market, Problems problems) {
        market.contradictions().stream()
                .findFirst()
                .ifPresent(found ->
                        problems.warning("panel-gap", "this day is not used, because " + found.reason() + "."));
        return market.contradictions().isEmpty();
    }
}
