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

    private final String underlying;
    private final MarketTerms terms;
    private final RunFile run;
    private final List<VolPanel.Option> options;
    private final Problems all;
    private final Map<LocalDate, String> names = new HashMap<>();
    private final Map<LocalDate, VolPanel.Day> days = new TreeMap<>();

    private DailyChains(String underlying, MarketTerms terms, RunFile run, EstimationSettings.Grid grid, Problems all) {
        this.underlying = underlying;
        this.terms = terms;
        this.run = run;
        this.options = options(grid);
        this.all = all;
    }

    static Optional<VolPanel> read(
            List<InputFile> files,
            String underlying,
            MarketTerms terms,
            RunFile run,
            EstimationSettings.Grid grid,
            Problems all) {
        int before = all.errorCount();
        DailyChains chains = new DailyChains(underlying, terms, run, grid, all);
        files.forEach(chains::add);
        return all.errorCount() == before
                ? Optional.of(new VolPanel(chains.options, List.copyOf(chains.days.values())))
                : Optional.empty();
    }

    private static List<VolPanel.Option> options(EstimationSettings.Grid grid) {
        return grid.days().stream()
                .distinct()
                .sorted()
                .flatMap(days -> grid.moneyness().stream()
                        .distinct()
                        .sorted()
                        .map(moneyness -> new VolPanel.Option(days / 365.0, moneyness, moneyness, 1)))
                .toList();
    }

    private void add(InputFile file) {
        Problems problems = all.at(file.name(), null);
        LocalDate date = Dates.inName(file.name())
                .or(() -> chain(file, run.valuationDate(), new Problems()).map(Chain::date))
                .orElse(null);
        if (date == null) {
            problems.error(
                    "no-date",
                    "neither its name nor its rows give its date. Put the date in the name, as in chain-2019-05-31.csv.");
            return;
        }
        Chain chain = date.isAfter(run.valuationDate())
                ? null
                : chain(file, date, all).orElse(null);
        String twin = names.putIfAbsent(date, file.name());
        if (twin != null) {
            problems.error("duplicate-date", twin + " is also a chain of " + date + ". Keep one.");
        } else if (chain != null && chain.date() != null && !chain.date().equals(date)) {
            problems.error(
                    "chain-date",
                    "its name says " + date + ", but its quotes are dated " + chain.date()
                            + ". Correct the name, or remove the file.");
        } else if (chain != null) {
            day(chain, date, problems).ifPresent(day -> days.put(date, day));
        }
    }

    private Optional<Chain> chain(InputFile file, LocalDate date, Problems problems) {
        Map<String, String> mapping =
                requireNonNull(run.underlyings().get(underlying)).mapping();
        return ChainReader.read(file, underlying, date, run.tables(), mapping, null, problems);
    }

    private Optional<VolPanel.Day> day(Chain chain, LocalDate date, Problems problems) {
        MarketTerms dated = new MarketTerms(
                underlying,
                date,
                chain.spot(),
                terms.discounts(),
                terms.dividendYield(),
                List.of(),
                Optional.ofNullable(requireNonNull(run.underlyings().get(underlying))
                                .exerciseStyle())
                        .orElse(chain.exercise()));
        Market market = Screening.of(chain.quotes(), dated, ANY, problems).orElse(null);
        if (market == null || !isSound(market, problems)) {
            return Optional.empty();
        }
        Optional<VolPanel.Day> day = new ChainSurface(market, chain.volumes()).day(date, options);
        if (day.isEmpty()) {
            problems.warning(
                    "panel-gap", "its quotes do not surround every point of estimation.grid, so this day is not used.");
        }
        return day;
    }

    private static boolean isSound(Market market, Problems problems) {
        market.contradictions().stream()
                .findFirst()
                .ifPresent(found ->
                        problems.warning("panel-gap", "this day is not used, because " + found.reason() + "."));
        return market.contradictions().isEmpty();
    }
}
