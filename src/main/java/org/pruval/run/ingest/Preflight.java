package org.pruval.run.ingest;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pruval.asset.MarketData;
import org.pruval.base.Problem;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.marketrisk.RiskBook;
import org.pruval.product.Position;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Part;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.prudent.priced.Balances;
import org.pruval.prudent.priced.Deduction;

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
            Optional.ofNullable(inputs.portfolio().unsupported().get(part.id()))
                    .ifPresent(reason -> Balances.reportUnvalued(
                            reason,
                            booking.canFallBack(),
                            problems.at(part.file(), part.row()).about(part.id())));
        }
        run.modelRisk().warnOfCoverage(problems);

        // The values that the models will add can only raise the base.
        Ledger.Threshold threshold = run.regime()
                .ledger(Balances.asBooked(bank.bookings(), run.regulation()))
                .threshold();
        Deduction.warnOfApproach(run.regulation(), threshold, problems);
        if (threshold.approach() == RegulationSettings.Approach.CORE) {
            bank.gaps().forEach(problems::add);
            lines(inputs, problems);
        }
        return problems.all();
    }

    private static void lines(RunInputs inputs, Problems problems) {
        Set<String> names = inputs.positions().stream()
                .map(position -> requireNonNull(position.underlying()))
                .collect(Collectors.toSet());
        List<MarketData> held = inputs.underlyings().entrySet().stream()
                .filter(entry -> names.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        Set<String> exposures =
                inputs.positions().stream().map(Position::exposureId).collect(Collectors.toSet());
        Predicate<String> ofModels = id -> held.stream().anyMatch(market -> market.mayGiveLine(id));
        Set<String> keys =
                inputs.bank().assessments().stream().map(Assessment::key).collect(Collectors.toSet());
        Deduction.warnOfReserves(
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
        held.forEach(market -> market.foresee(problems));
    }
}
