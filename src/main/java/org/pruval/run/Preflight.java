package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.marketrisk.RiskBook;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Part;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.ledger.Ledger;

/** What a run would go on to report, as far as its inputs show it without a fit. An error means that it would be incomplete. */
public final class Preflight {
    private Preflight() {}

    public static List<Problem> of(RunInputs inputs) {
        RunFile run = inputs.run();
        Problems problems = new Problems();
        if (!run.valuation()) {
            RiskBook book = inputs.riskBook();
            return book == null || book.leftOut().isEmpty()
                    ? List.of()
                    : List.of(Problem.error(
                            "unvalued",
                            "the market risk, which is all that the run asks for, leaves out "
                                    + Text.some(book.leftOut()) + "."));
        }
        Bank bank = inputs.bank();
        for (Booking booking : bank.bookings()) {
            Part part = booking.part();
            Optional.ofNullable(inputs.unsupported().get(part.id()))
                    .ifPresent(reason -> Warnings.ofUnvalued(
                            reason,
                            booking.canFallBack(),
                            problems.at(part.file(), part.row()).about(part.id())));
        }
        Warnings.ofCoverage(run, problems);

        // The values that the models will add can only raise the base.
        Ledger.Threshold threshold = new Ledger(
                        run.regulation(),
                        run.valuationDate(),
                        bank.bookings().stream()
                                .filter(booking -> booking.fairValue() != null)
                                .map(booking -> Balance.of(
                                        booking,
                                        requireNonNull(booking.fairValue()),
                                        false,
                                        booking.exactlyMatching() ? 1 : 0,
                                        run.regulation()))
                                .toList(),
                        run.rates())
                .threshold();
        Warnings.ofThreshold(run, threshold, problems);
        if (threshold.approach() == RegulationSettings.Approach.CORE) {
            bank.gaps().forEach(problems::add);
            lines(inputs, problems);
        }
        return problems.all();
    }

    private static void lines(RunInputs inputs, Problems problems) {
        Set<String> held = inputs.positions().stream()
                .map(position -> requireNonNull(position.underlying()))
                .collect(Collectors.toCollection(TreeSet::new));
        Set<String> exposures =
                inputs.positions().stream().map(Position::exposureId).collect(Collectors.toSet());
        Predicate<String> ofModels = id -> held.stream()
                .anyMatch(name -> id.matches(Pattern.quote(name) + " (spot|delta|vol \\S+y \\S+%)( \\(.*)?"));
        Set<String> keys =
                inputs.bank().assessments().stream().map(Assessment::key).collect(Collectors.toSet());
        Warnings.ofReserves(
                inputs.bank().reserves(),
                reserve -> keys.contains(reserve.key())
                        || exposures.contains(reserve.part().id())
                        || ofModels.test(reserve.part().id()),
                problems);
        inputs.bank().assessments().stream()
                .filter(line -> line.category().core() && ofModels.test(line.id()))
                .forEach(
                        line -> problems.at(
                                        line.parts().get(0).file(),
                                        line.parts().get(0).row())
                                .warning(
                                        "counted-twice",
                                        line.key()
                                                + " has the name of a line of the priced positions, and the run stops if it computes that line too. Rename it."));
        inputs.markets().forEach((name, market) -> {
            if (held.contains(name)
                    && market.firmQuotes().isEmpty()
                    && !inputs.contributors().containsKey(name)) {
                problems.warning(
                        "not-assessed",
                        name
                                + ": price uncertainty and close-out costs of its options cannot be assessed, for want of bids and asks. Give a chain that has them, or contributors.");
            }
        });
    }
}
