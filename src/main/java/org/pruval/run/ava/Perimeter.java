package org.pruval.run.ava;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pruval.asset.Book;
import org.pruval.asset.StoredUnderlying;
import org.pruval.asset.ValuedUnderlying;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.contract.Product;
import org.pruval.input.runfile.RunFile;
import org.pruval.modelrisk.book.Measures;
import org.pruval.product.Holding;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.group.Books;
import org.pruval.prudent.group.Group;
import org.pruval.prudent.priced.Assessments;
import org.pruval.prudent.priced.Balances;
import org.pruval.prudent.priced.CarryExposures;
import org.pruval.prudent.priced.ValuedPosition;
import org.pruval.prudent.uncertainty.InputCurve;
import org.pruval.run.BankRecords;
import org.pruval.spool.Spool;

/** The positions of one return: the consolidation's, an entity's, or a single institution's. */
final class Perimeter {
    final @Nullable String entity;
    final Books books;
    final List<Booking> bookings;
    final Balances balances;
    final Assessments assessments = new Assessments();
    final CarryExposures carry;
    final Problems problems;

    private final RunFile run;
    private final Group group;

    Perimeter(@Nullable String entity, RunFile run, BankRecords records, Problems problems) {
        this.entity = entity;
        this.run = run;
        this.problems = problems;
        group = records.group();
        books = group.books(entity);
        bookings = group.bookings(entity);
        balances = new Balances(bookings, records.others(), run.regulation(), Fingerprints::ofTrade);
        carry = new CarryExposures(books.sensitivities(), bookings);
    }

    /** Adds the priced positions that are its own. A note's exposures join those of the options on each of its underlyings. */
    void add(List<Collected> all, Map<String, List<Measures>> exposures) {
        List<List<ValuedPosition>> valued = all.stream().map(this::own).toList();
        List<ValuedPosition> notes = valued.stream()
                .flatMap(List::stream)
                .filter(position -> position.outcome().basket() != null)
                .collect(Spool.collector());
        assessments.net(exposures);
        for (int i = 0; i < all.size(); i++) {
            StoredUnderlying stored = all.get(i).stored();
            ValuedUnderlying underlying = all.get(i).valued();
            List<ValuedPosition> legs = notes.stream()
                    .flatMap(position -> position.leg(stored.name()).stream())
                    .collect(Spool.collector());
            assessments.add(
                    stored.name(),
                    Fingerprints.ofMarket(run.valuationDate(), stored.rate(), underlying.market()),
                    valued.get(i),
                    legs,
                    underlying.assessor(),
                    problems);
            List<InputCurve> curves = group.curves().getOrDefault(stored.name(), List.of());
            carry.add(valued.get(i), curves);
            carry.addLegs(legs, curves);
        }
    }

    private List<ValuedPosition> own(Collected collected) {
        Book book = collected.book();
        Map<String, ValuedPosition.Outcome> outcomes = collected.outcomes();
        List<Book.Entry> own = Views.where(
                book.entries(),
                entry -> balances.holds(entry.position())
                        && outcomes.containsKey(entry.position().id()));
        double[] matched = balances.matchedShares(Holding.view(
                Views.mapped(own, Book.Entry::position), Product.class, run.valuationDate(), book.calendar()));
        double rate = collected.stored().rate();
        List<ValuedPosition> valued = new Spool<>();
        for (Book.Entry entry : own) {
            ValuedPosition.Outcome outcome =
                    requireNonNull(outcomes.get(entry.position().id()));
            valued.add(new ValuedPosition(
                    ValuedPosition.Kind.of(entry.position()),
                    balances.addPriced(entry.position(), outcome.fairValue(), matched[valued.size()]),
                    outcome,
                    entry.mark() == null
                            ? outcome.expectedValue()
                            : entry.mark().mid() * rate));
        }
        return valued;
    }
}
