package org.pruval.input.price;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.position.SecurityColumns;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.prudent.price.Instrument;
import org.pruval.prudent.price.Price;
import org.pruval.prudent.price.PriceBook;
import org.pruval.prudent.price.PricePolicy;
import org.pruval.prudent.price.PriceRange;
import org.pruval.prudent.price.PriceSelection;
import org.pruval.spool.Spool;

/** Gives each instrument that is held its range of prices, or its proxy's. */
public final class PriceBookReader {
    private final RunFiles files;
    private final RunFile run;
    private final PricePolicy policy;
    private final Map<String, HeldInstrument> held = new TreeMap<>();
    private final Map<String, List<Price>> prices;

    /** Of those that are held, or are proxies. */
    private final Map<String, PriceSelection> selections = new HashMap<>();

    private final List<HeldInstrument> proxied = new ArrayList<>();

    private final List<HeldInstrument> contradicted = new ArrayList<>();

    private PriceBookReader(RunFiles files, List<PositionsReader.Entry> entries) {
        this.files = files;
        run = files.run;
        policy = run.policy();
        entries.stream()
                .filter(entry -> entry.security() != null)
                .collect(Collectors.groupingBy(
                        entry -> HeldInstrument.written(entry).instrument(), TreeMap::new, Spool.collector()))
                .forEach((name, own) ->
                        held.put(name, new HeldInstrument(name, own, files.problems.at(run.positions(), null))));
        prices = files.file(run.bank().prices(), "bank", "prices")
                .map(file -> new PricesReader(held).read(file, run.tables(), files.problems))
                .orElse(Map.of());
    }

    public static PriceBook read(RunFiles files, List<PositionsReader.Entry> entries) {
        return new PriceBookReader(files, entries).book();
    }

    private PriceBook book() {
        Map<String, Instrument> instruments = new LinkedHashMap<>();
        held.forEach((name, instrument) -> instruments.put(name, instrument(instrument)));
        Map<String, Map<PriceSelection.Fate, Integer>> sources = new TreeMap<>();
        prices.forEach((name, all) -> {
            PriceSelection selection = selections.get(name);
            all.forEach(price -> sources.computeIfAbsent(
                            price.source(), source -> new EnumMap<>(PriceSelection.Fate.class))
                    .merge(selection == null ? PriceSelection.Fate.NOT_HELD : selection.fate(price), 1, Integer::sum));
        });
        PriceBook book = new PriceBook(requireNonNullElse(run.bank().prices(), ""), policy, instruments, sources);
        // A position that could not be read would leave its prices looking unused.
        if (run.bank().prices() != null && files.problems.errorCount() == 0) {
            review(book, files.problems.at(book.file(), null));
        }
        return book;
    }

    private PriceSelection selection(String instrument) {
        return selections.computeIfAbsent(
                instrument,
                name -> new PriceSelection(
                        prices.getOrDefault(name, List.of()),
                        run.valuationDate(),
                        policy,
                        run.rules().rates().certainty()));
    }

    private Instrument instrument(HeldInstrument own) {
        PriceSelection selection = selection(own.name);
        Instrument.Side bids = side(own, 1);
        Instrument.Side asks = side(own, -1);
        boolean percent = own.percent();
        double tolerance =
                requireNonNullElse(own.fact("ipv_tolerance", SecurityColumns.Facts::tolerance), policy.tolerance());
        List<PriceRange> ranges = Stream.concat(Stream.ofNullable(bids), Stream.ofNullable(asks))
                .filter(side -> side.proxy() == null)
                .map(Instrument.Side::range)
                .toList();
        if (ranges.stream().anyMatch(range -> selection.contradicts(range, tolerance))) {
            contradicted.add(own);
        }
        return new Instrument(
                own.name,
                own.entries.get(0).position().productName(),
                own.currency,
                percent,
                requireNonNullElse(run.rate(own.currency), 1.0) / (percent ? 100 : 1),
                tolerance,
                liquidity(own, selection),
                bids,
                asks,
                ranges.size() < (own.holds(1) && own.holds(-1) ? 2 : 1) ? selection.indication() : null,
                selection.rows(PriceSelection.Fate.STALE),
                selection.rows(PriceSelection.Fate.OUTRANKED));
    }

    private Instrument.@Nullable Side side(HeldInstrument own, int sign) {
        PriceSelection selection = selection(own.name);
        PriceRange range = own.holds(sign) ? selection.range(sign).orElse(null) : null;
        String proxy = own.fact("proxy", SecurityColumns.Facts::proxy);
        if (range != null || proxy == null || !own.holds(sign)) {
            return range == null ? null : new Instrument.Side(range, null);
        }
        PriceRange lent = selection(proxy)
                .range(sign)
                .filter(found -> found.independent() > 0)
                .orElse(null);
        if (lent == null) {
            own.atFirst()
                    .warning(
                            "proxy",
                            "its proxy " + proxy
                                    + " has too few fresh prices too, so it is not used. Check the name, or name another.");
            return null;
        }
        proxied.add(own);
        return new Instrument.Side(
                lent,
                new Instrument.Proxy(
                        proxy,
                        requireNonNullElse(
                                own.fact("proxy_shift", SecurityColumns.Facts::proxyShift), policy.proxyShift())));
    }

    private Instrument.@Nullable Liquidity liquidity(HeldInstrument own, PriceSelection selection) {
        Double volume = own.fact("daily_volume", SecurityColumns.Facts::dailyVolume);
        if (volume == null) {
            return null;
        }
        Double given = own.fact("volatility", SecurityColumns.Facts::volatility);
        Double volatility = given != null ? given : selection.volatility();
        return new Instrument.Liquidity(
                volume,
                requireNonNullElse(volatility, policy.volatility()),
                volatility == null,
                requireNonNullElse(own.fact("spread_volatility", SecurityColumns.Facts::spreadVolatility), 0.0),
                requireNonNullElse(own.fact("price_impact", SecurityColumns.Facts::priceImpact), 0.0));
    }

    /** A price that is lost can only be seen by what it leaves behind. */
    private void review(PriceBook book, Problems problems) {
        if (!proxied.isEmpty()) {
            List<String> names =
                    proxied.stream().map(own -> own.name).distinct().toList();
            proxied.get(0)
                    .atFirst()
                    .about(Text.count(names.size(), "instrument"))
                    .warning(
                            "proxy",
                            "too few fresh prices, so a proxy is used (" + Text.some(names)
                                    + "). The supervisor must be told of expert-based amounts.");
        }
        if (!contradicted.isEmpty()) {
            problems.warning(
                    "suspect-price",
                    "later prices of a lower rank differ by more than the tolerance from those used, for "
                            + Text.count(contradicted.size(), "instrument") + " ("
                            + Text.some(
                                    contradicted.stream().map(own -> own.name).toList())
                            + "). Check them, or lower pricePolicy.staleAfter.");
        }
        List<String> unused = prices.keySet().stream()
                .filter(name -> !selections.containsKey(name))
                .sorted()
                .toList();
        if (!unused.isEmpty()) {
            problems.atRow(requireNonNull(prices.get(unused.get(0))).get(0).row())
                    .warning(
                            "unused-row",
                            "no position is assessed by the prices of " + Text.count(unused.size(), "instrument") + " ("
                                    + Text.some(unused)
                                    + "). Check that no name is mistyped, and no position missing.");
        }
        book.sources().forEach((source, fates) -> {
            if (fates.containsKey(PriceSelection.Fate.FUTURE)) {
                problems.warning(
                        "other-days",
                        source + " has " + Text.count(requireNonNull(fates.get(PriceSelection.Fate.FUTURE)), "price")
                                + " from after the valuation date, which are not used. Check the dates.");
            }
            if (fates.containsKey(PriceSelection.Fate.STALE) && !book.hasFresh(source)) {
                problems.warning(
                        "missing-source",
                        "all the prices of " + source + " are stale. Check that its delivery has not stopped.");
            }
        });
        book.warnOfLost(policy.sources(), "pricePolicy.sources names", problems);
    }
}
