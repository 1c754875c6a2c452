package org.pruval.input.note;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Interval;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Product;
import org.pruval.contract.Schedule;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.market.Curve;
import org.pruval.market.History;
import org.pruval.market.Market;
import org.pruval.notes.Basket;
import org.pruval.notes.Leg;
import org.pruval.notes.Quanto;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.Closes;
import org.pruval.product.note.Seasoning;
import org.pruval.spool.IdMap;

/** Holds the positions in notes against their markets and histories, and gathers them in baskets. */
public final class NotesReader {
    /** Outside these multiples of its initial level a spot is doubted; above the last it is refused. */
    private static final Interval USUAL = new Interval(0.1, 3);

    private static final double MOST = 20;

    /** @param notes by the name of their term sheet, as they stand on the valuation date */
    public record Held(Basket basket, Map<String, Autocallable> notes) {}

    /** What a contradiction in a market is asked about. */
    private record Life(double years, boolean readsSpot) implements Product {}

    /** By name. */
    public final Map<String, Held> baskets = new TreeMap<>();

    /** By position id: its basket, and why it can have no value. */
    public final Map<String, String> basketOf = new IdMap<>();

    public final Map<String, String> unvalued = new IdMap<>();

    private final RunFiles files;
    private final RunFile run;
    private final Map<String, Market> markets;
    private final CorrelationsReader correlations;
    private final CurrenciesReader currencies;
    private final Map<String, Optional<Basket>> read = new HashMap<>();
    private final Map<String, Optional<Autocallable>> seasoned = new HashMap<>();

    /** @param markets those that could be read */
    public NotesReader(RunFiles files, Map<String, Market> markets, List<PositionsReader.Entry> entries) {
        this.files = files;
        this.markets = markets;
        run = files.run;
        correlations = new CorrelationsReader(files);
        currencies = new CurrenciesReader(files);
        TermSheets sheets = files.termSheets();
        entries.stream()
                .filter(PositionsReader.Entry::modelled)
                .forEach(entry -> sheets.of(entry.position())
                        .filter(sheet ->
                                markets.keySet().containsAll(sheet.terms().underlyings()))
                        .ifPresent(sheet -> add(entry, sheet)));
    }

    private void add(PositionsReader.Entry entry, TermSheets.Sheet sheet) {
        Basket basket =
                read.computeIfAbsent(sheet.basket(), name -> basket(sheet)).orElse(null);
        Autocallable note =
                seasoned.computeIfAbsent(sheet.name(), name -> season(sheet)).orElse(null);
        if (basket == null || note == null) {
            return;
        }
        String id = entry.position().id();
        basketOf.put(id, sheet.basket());
        baskets.computeIfAbsent(sheet.basket(), name -> new Held(basket, new TreeMap<>()))
                .notes()
                .put(sheet.name(), note);
        if (note.fixedPayments().isEmpty()) {
            double years = Schedule.years(run.valuationDate(), note.last().date());
            basket.legs().forEach(leg -> requireSound(leg, new Life(years, true), id));
            warn(basket, years, files.problems.at(run.positions(), entry.row()).about(id));
        } else {
            // Certain payments rest only on the market that discounts them.
            Life life = new Life(note.fixedLife(run.valuationDate()), false);
            basket.legs().stream()
                    .filter(leg -> leg.curve().equals(basket.discounts()))
                    .forEach(leg -> requireSound(leg, life, id));
        }
    }

    private void requireSound(Leg leg, Life life, String id) {
        market(leg.name())
                .contradiction(life)
                .ifPresent(reason ->
                        unvalued.putIfAbsent(id, "the market of " + leg.name() + " contradicts itself: " + reason));
    }

    private void warn(Basket basket, double years, Problems problems) {
        List<String> outlived = basket.names().stream()
                .filter(name -> market(name).endsBefore(years))
                .map(name -> Text.format("%s (%.1f)", name, market(name).lastExpiry()))
                .toList();
        if (!outlived.isEmpty()) {
            problems.warning(
                    "outlives-chain",
                    Text.format(
                            "it runs %.1f years, which outlives the chain of %s. Its value is an extrapolation, and its range is the wider for it. That range leaves out the interest rate, which is extrapolated too unless discounting gives a curve. Add longer quotes if there are any.",
                            years, String.join(" and ", outlived)));
        }
        basket.names().stream()
                .filter(name -> market(name).carryUnknownAt(years))
                .forEach(name -> problems.warning(
                        "unknown-carry",
                        Text.format(
                                "it runs %.2f years, and the chain of %s does not show the dividends beyond %.2f. Give dividendYield, or longer quotes.",
                                years, name, requireNonNull(market(name).carryKnownTo()))));
    }

    private Market market(String name) {
        return requireNonNull(markets.get(name));
    }

    private Optional<Basket> basket(TermSheets.Sheet sheet) {
        List<String> names = sheet.terms().underlyings();
        List<Leg> legs = names.stream()
                .map(name -> new Leg(name, market(name).curve(), files.calendar(name)))
                .toList();
        if (run.underlyings().containsKey(sheet.basket())) {
            files.at("underlyings", sheet.basket())
                    .error(
                            "duplicate-id",
                            "the run's notes need the name '" + sheet.basket() + "'. Rename this underlying.");
        }
        List<Quanto> quantos = currencies.quantos(names, sheet.currency());
        Optional<Curve> discounts = currencies.discounts(legs, sheet.currency());
        return correlations
                .of(names)
                .flatMap(ranges -> discounts.map(curve -> new Basket(legs, sheet.currency(), curve, ranges, quantos)));
    }

    private Optional<Autocallable> season(TermSheets.Sheet sheet) {
        Problems problems = files.termSheets().at(sheet.name(), "initial");
        List<Closes> closes = sheet.terms().underlyings().stream()
                .map(name -> {
                    double spot = market(name).curve().spot();
                    double initial = requireNonNull(sheet.terms().initial().get(name));
                    String doubt = "the initial level of " + name + " is " + Text.number(initial) + ", and its spot is "
                            + Text.number(spot) + ". Give the level in the spot's own units, adjusted for any split.";
                    if (spot / initial > MOST) {
                        problems.error("bad-value", doubt);
                    } else if (!USUAL.contains(spot / initial)) {
                        problems.warning("initial-level", doubt);
                    }
                    return new Closes(
                            name, closes(name, sheet), files.calendar(name), spot, initial, run.valuationDate());
                })
                .toList();
        return problems.failed()
                ? Optional.empty()
                : Seasoning.of(
                        sheet.note(), sheet.terms(), closes, files.termSheets().at(sheet.name(), "state"));
    }

    /** A contract reads the closes as they were quoted. A day with a bad one is not among them. */
    private @Nullable History closes(String name, TermSheets.Sheet sheet) {
        boolean needed = sheet.note().watch() != Autocallable.Watch.FINAL
                || !sheet.note().observations().get(0).date().isAfter(run.valuationDate());
        return !needed
                ? null
                : files.history(name)
                        .map(history -> {
                            LocalDate from = requireNonNullElse(
                                    sheet.terms().strikeDate(),
                                    sheet.note().observations().get(0).date());
                            history.reportInUse(
                                    from.isAfter(run.valuationDate()) ? run.valuationDate() : from,
                                    run.valuationDate(),
                                    files.problems);
                            return new History(history.history().dates(), history.quoted());
                        })
                        .orElse(null);
    }
}
