package org.pruval.input.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Product;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.Curve;
import org.pruval.market.History;
import org.pruval.market.Market;
import org.pruval.marketrisk.Calendars;
import org.pruval.marketrisk.JointSeries;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.marketrisk.RiskBook;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.product.equity.American;
import org.pruval.product.equity.Vanilla;

/** Builds the book of the {@code marketRisk} section from the positions and the price histories. */
public final class RiskBookReader {
    private final RunFiles files;
    private final RunFile run;
    private final MarketRiskSettings settings;
    private final Map<String, Market> markets;

    public RiskBookReader(RunFiles files, MarketRiskSettings settings, Map<String, Market> markets) {
        this.files = files;
        this.run = files.run;
        this.settings = settings;
        this.markets = markets;
    }

    /** Empty if anything is wrong. */
    public Optional<RiskBook> read(List<PositionsReader.Entry> entries) {
        List<Holding<Product>> held = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (PositionsReader.Entry entry : entries) {
            Position position = entry.position();
            if (entry.modelled()
                    && List.of("stock", "vanilla").contains(position.productName())
                    && run.underlyings().containsKey(position.underlying())) {
                Products.check(
                                position,
                                run.valuationDate(),
                                files.calendar(position.underlying()),
                                files.validator,
                                new Problems())
                        .ifPresent(product -> {
                            if (product instanceof American) {
                                leftOut.add(position.id());
                            } else {
                                held.add(new Holding<>(position, product));
                            }
                        });
            } else {
                leftOut.add(position.id());
            }
        }
        held.sort(Comparator.comparing(holding -> holding.position().id()));
        Map<String, HistoryReader.Read> histories = histories(held);
        if (files.problems.errorCount() > 0) {
            return Optional.empty();
        }
        Problems problems = files.at("marketRisk");
        if (held.isEmpty()) {
            problems.error(
                    "no-positions",
                    "marketRisk covers stock and European vanillas, and the book has neither. Add some, or remove the section.");
            return Optional.empty();
        }
        if (!leftOut.isEmpty()) {
            problems.warning(
                    "market-risk-partial",
                    "the market risk covers stock and European vanillas only, and leaves out "
                            + Text.count(leftOut.size(), "position") + ", such as " + leftOut.get(0) + ".");
        }
        return book(held, histories, leftOut, problems);
    }

    private Map<String, HistoryReader.Read> histories(List<Holding<Product>> held) {
        Map<String, HistoryReader.Read> histories = new TreeMap<>();
        held.stream()
                .map(holding -> requireNonNull(holding.position().underlying()))
                .distinct()
                .forEach(name -> {
                    if (terms(name).history() == null) {
                        files.at("underlyings", name)
                                .about(name)
                                .error(
                                        "missing-key",
                                        "history is missing, and marketRisk needs it. Give the path of its daily prices.");
                    }
                    files.history(name).ifPresent(history -> histories.put(name, history));
                });
        return histories;
    }

    private Optional<RiskBook> book(
            List<Holding<Product>> held,
            Map<String, HistoryReader.Read> histories,
            List<String> leftOut,
            Problems problems) {
        Map<String, History> prices = new TreeMap<>();
        histories.forEach((name, read) -> prices.put(name, read.history()));
        List<LocalDate> dates = Calendars.common(prices, settings, run.valuationDate(), problems);
        if (dates.isEmpty()) {
            histories.values().forEach(read -> read.report(LocalDate.MIN, LocalDate.MAX, files.problems));
            return Optional.empty();
        }
        List<String> names = List.copyOf(histories.keySet());
        List<RiskBook.Line> lines =
                held.stream().map(holding -> line(holding, names)).toList();
        List<JointSeries> series = JointSeriesReader.read(files, settings, prices, lines);
        LocalDate from = series.stream()
                .map(each -> each.prices().dates().get(0))
                .reduce(dates.get(0), (a, b) -> a.isBefore(b) ? a : b);
        histories.forEach((name, read) -> warn(name, read, from));
        return Optional.of(new RiskBook(
                run.valuationDate(),
                dates,
                histories.entrySet().stream()
                        .map(each -> asset(each.getKey(), each.getValue(), dates))
                        .toList(),
                lines,
                series,
                leftOut));
    }

    private RunFile.Underlying terms(String name) {
        return requireNonNull(run.underlyings().get(name));
    }

    private void warn(String name, HistoryReader.Read read, LocalDate from) {
        read.report(from, LocalDate.MAX, files.problems);
        Calendars.suspects(read.history().between(from, run.valuationDate()))
                .forEach((date, look) -> files.problems
                        .at(terms(name).history(), read.rows().get(date))
                        .warning("suspect-price", "on " + date + " " + look + ". It is used as it is: check it."));
    }

    private RiskBook.Asset asset(String name, HistoryReader.Read read, List<LocalDate> dates) {
        int[] rows = dates.stream().mapToInt(read.history()::indexOf).toArray();
        double[] adjusted = read.history().values();
        double[] levels =
                Arrays.stream(rows).mapToDouble(row -> read.quoted()[row]).toArray();
        Market market = markets.get(name);
        Double spot = market != null
                ? Double.valueOf(market.curve().spot())
                : terms(name).spot();
        if (spot != null) {
            double ratio = spot / levels[levels.length - 1];
            if (Math.abs(FastMath.log(ratio)) > 0.1) {
                files.at("underlyings", name)
                        .about(name)
                        .warning(
                                "spot-mismatch",
                                "spot is " + Text.number(ratio)
                                        + " times the history's last close. The history is taken to be adjusted for a later split, and is scaled to it.");
                MathArrays.scaleInPlace(ratio, levels);
            }
            levels[levels.length - 1] = spot;
        }
        Curve discounts = market != null ? market.curve() : files.discounts(name);
        double rate = discounts == null ? 0 : discounts.rate(1);
        return new RiskBook.Asset(
                name,
                IntStream.range(0, rows.length)
                        .mapToDouble(i -> i == 0 ? 0 : FastMath.log(adjusted[rows[i]] / adjusted[rows[i - 1]]))
                        .toArray(),
                levels,
                rate,
                market != null
                        ? market.curve().dividendYield(1)
                        : requireNonNullElse(terms(name).dividendYield(), 0.0));
    }

    private RiskBook.Line line(Holding<Product> holding, List<String> names) {
        String name = requireNonNull(holding.position().underlying());
        RunFile.Underlying terms = terms(name);
        Market market = markets.get(name);
        Vanilla option = holding.product() instanceof Vanilla vanilla ? vanilla : null;
        if (option != null && market == null && terms.rate() == null && terms.curve() == null) {
            files.at("underlyings", name)
                    .about(name)
                    .warning("no-rate", "its options are valued at an interest rate of zero. Give rate.");
        }
        Double volatility = option == null
                ? null
                : terms.volatility() != null || market == null
                        ? terms.volatility()
                        : Double.valueOf(market.volatility(option.years(), option.strike()));
        return new RiskBook.Line(
                holding.position().id(),
                names.indexOf(name),
                holding.position().units() * run.rateOf(name),
                option,
                volatility);
    }
}
