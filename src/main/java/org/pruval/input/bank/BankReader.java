package org.pruval.input.bank;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.input.Limits;
import org.pruval.input.position.PositionsReader;
import org.pruval.input.price.PriceBookReader;
import org.pruval.input.price.Securities;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.runfile.RunFiles;
import org.pruval.notes.Basket;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Completeness;
import org.pruval.prudent.accounts.Consistency;
import org.pruval.prudent.accounts.Matching;
import org.pruval.prudent.group.Books;
import org.pruval.prudent.group.Group;
import org.pruval.prudent.group.Intragroup;
import org.pruval.prudent.group.Rows;
import org.pruval.prudent.price.PriceBook;
import org.pruval.prudent.uncertainty.BankSensitivities;
import org.pruval.prudent.uncertainty.InputCurve;
import org.pruval.prudent.uncertainty.InputData;
import org.pruval.prudent.uncertainty.InputHistory;
import org.pruval.prudent.uncertainty.PriceUncertainty;
import org.pruval.prudent.uncertainty.Reduction;
import org.pruval.result.bank.IpvResult;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** Reads the files of the run file's {@code bank} section, and divides them and the positions among the returns. */
public final class BankReader {
    private final RunFiles files;
    private final RunFile run;
    private final RunFile.BankFiles paths;
    private final Problems problems;
    private final List<PositionsReader.Entry> entries;
    private final Owners owners;
    private final InputPlaces inInputs = new InputPlaces();
    private final InputPlaces inHistory = new InputPlaces();

    private BankReader(RunFiles files, List<PositionsReader.Entry> entries) {
        this.files = files;
        this.run = files.run;
        this.paths = run.bank();
        this.problems = files.problems;
        this.entries = entries;
        this.owners = new Owners(entries, run);
    }

    public record Read(Group group, @Nullable IpvResult ipv) {}

    /** @param misMarks of the positions that the models price */
    public static Read read(
            RunFiles files,
            List<PositionsReader.Entry> entries,
            Map<String, Basket> baskets,
            List<Assessment> misMarks,
            Predicate<Position> inputsAssessed) {
        return new BankReader(files, entries).group(baskets, misMarks, inputsAssessed);
    }

    private Read group(Map<String, Basket> baskets, List<Assessment> misMarks, Predicate<Position> inputsAssessed) {
        List<Assessment> adjustments = files.file(paths.adjustments(), "bank", "adjustments")
                .map(file -> AdjustmentsReader.adjustments(file, run, owners, problems))
                .orElse(List.of());
        InputScales scales = new InputScales(
                files.file(paths.inputs(), "bank", "inputs")
                        .map(new PriceInputsReader(run, inInputs, problems)::read)
                        .orElse(Map.of()),
                inInputs,
                run);
        InputHistory history = files.file(paths.inputHistory(), "bank", "inputHistory")
                .map(file -> InputHistoryReader.read(file, run, inHistory, problems))
                .orElse(InputHistory.NONE);
        Map<String, List<InputCurve>> curves = curves(scales, baskets);
        SensitivitiesReader read = sensitivities(scales);
        BankSensitivities sensitivities = BankSensitivities.of(read.moves);
        scales.used.addAll(read.named);
        inInputs.warnOfUnused(scales.used);
        inHistory.warnOfUnused(read.named);
        List<Reserve> reserves = files.file(paths.reserves(), "bank", "reserves")
                .map(file -> AdjustmentsReader.reserves(file, run, owners, problems))
                .orElse(List.of());
        PriceBook prices = PriceBookReader.read(files, entries);

        Securities securities = new Securities(
                prices,
                Stream.concat(read.covers.stream(), Completeness.Cover.ofAdjustments(adjustments, read.named).stream())
                        .filter(cover -> cover.scope().source() == Scope.Source.POSITIONS
                                && cover.categories().contains(Category.MARKET_PRICE_UNCERTAINTY))
                        .map(Completeness.Cover::name)
                        .collect(Ids.collector()));
        List<Completeness.Held> held = entries.stream()
                .map(entry -> entry.security() != null
                        ? securities.add(entry)
                        : new Completeness.Held(
                                entry.position(),
                                entry.booking(),
                                entry.modelled()
                                                && (inputsAssessed.test(entry.position())
                                                        || hasRates(curves, entry.position()))
                                        ? Completeness.NEEDED
                                        : Set.of()))
                .collect(Spool.collector());
        securities.warn(problems.at(run.positions(), null));

        Rows rows = new Rows(
                held,
                claims(held, adjustments),
                adjustments,
                Stream.concat(misMarks.stream(), securities.misMarks.stream()).toList(),
                reserves,
                sensitivities,
                read.covers,
                read.named,
                new InputData(run.valuationDate(), scales.inputs, history),
                run.rules().rates());
        Spool<Booking> bookings =
                held.stream().map(Completeness.Held::booking).collect(Collectors.toCollection(Spool::new));
        Intragroup.warnOfGaps(bookings, Views.mapped(sensitivities.moves(), Reduction.Move::exposure), problems);
        Group group =
                new Group(bookings, rows.within(null, problems), new LinkedHashMap<>(), scales.inputs, curves, prices);
        countedOnce(group, null, problems);
        run.soloEntities().keySet().forEach(entity -> {
            Problems own = new Problems(new Spool<>(), Limits.ERRORS);
            group.solo().put(entity, rows.within(entity, own));
            countedOnce(group, entity, own);
            problems.addNew(own.all(), Group.about(entity));
        });
        return new Read(group, securities.verification());
    }

    private Map<String, List<InputCurve>> curves(InputScales scales, Map<String, Basket> baskets) {
        Set<String> held = entries.stream()
                .filter(PositionsReader.Entry::modelled)
                .flatMap(entry -> Stream.ofNullable(entry.position().underlying()))
                .collect(Collectors.toSet());
        Map<String, List<InputCurve>> curves = new TreeMap<>();
        run.underlyings().forEach((name, underlying) -> {
            if (held.contains(name)
                    || baskets.values().stream()
                            .anyMatch(basket -> basket.names().contains(name))) {
                curves.put(
                        name,
                        scales.curves(
                                name, underlying, files.at("underlyings", name).about(name)));
            }
        });
        baskets.forEach((name, basket) -> curves.put(name, scales.curves(basket, problems)));
        return curves;
    }

    private static boolean hasRates(Map<String, List<InputCurve>> curves, Position position) {
        return curves.getOrDefault(requireNonNullElse(position.underlying(), ""), List.of()).stream()
                .anyMatch(curve -> curve.factor() == InputCurve.Factor.RATE && curve.hasPrices());
    }

    private SensitivitiesReader sensitivities(InputScales scales) {
        SensitivitiesReader reader = new SensitivitiesReader();
        files.file(paths.sensitivities(), "bank", "sensitivities")
                .ifPresent(file -> reader.read(file, run, owners, problems));
        files.file(paths.crif(), "bank", "crif")
                .ifPresent(file -> new CrifReader(file.name(), run, owners, scales).read(file, problems, reader::add));
        return reader;
    }

    /** Checks the positions as a whole, and returns their claims to match exactly: none, if not even their values cancel. */
    private List<Matching.Side> claims(List<Completeness.Held> held, List<Assessment> adjustments) {
        Problems inFile = problems.at(run.positions(), null);
        Consistency.exposures(
                Views.picked(
                        held,
                        IntStream.range(0, held.size())
                                .filter(i -> entries.get(i).readable())
                                .toArray()),
                adjustments.stream().map(Assessment::key).collect(Collectors.toSet()),
                inFile);
        List<Matching.Side> claims = entries.stream()
                .filter(entry -> entry.booking().exactlyMatching())
                .map(entry -> new Matching.Side(entry.position(), entry.booking(), entry.currency(), entry.nominal()))
                .toList();
        return Matching.cancel(claims, inFile) ? claims : List.of();
    }

    private void countedOnce(Group group, @Nullable String entity, Problems found) {
        Books books = group.books(entity);
        List<Assessment> given = books.assessments();
        List<Assessment> computed = PriceUncertainty.assess(
                books.sensitivities(), group.inputs(), run.rules().rates());
        Set<String> keys = given.stream().map(Assessment::key).collect(Collectors.toSet());
        Problems inFile = found.at(paths.adjustments(), null);
        Consistency.countedOnce(computed, "the sensitivities", keys, inFile);
        Consistency.prudentBelowFair(
                Stream.concat(given.stream(), computed.stream()).toList(), found);
        Set<String> ids =
                given.stream().map(line -> line.id().replaceFirst(" \\(.*", "")).collect(Collectors.toSet());
        List<Booking> named = group.bookings(entity).stream()
                .filter(booking -> ids.contains(booking.instrument()))
                .toList();
        Consistency.countedOnce(group.byPrice(named, run.regime()).assessments(), "the prices", keys, inFile);
    }
}
