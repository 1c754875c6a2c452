package org.pruval.run.ingest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
import org.pruval.prudent.group.Books;
import org.pruval.prudent.group.Group;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.prudent.priced.Balances;
import org.pruval.prudent.priced.Deduction;
import org.pruval.prudent.priced.Regime;
import org.pruval.prudent.uncertainty.InputCurve;
import org.pruval.run.BankRecords;
import org.pruval.spool.Spool;

/** What a run would go on to report, as far as its inputs show it without a fit. An error means that it would be incomplete. */
public final class Preflight {
    private Preflight() {}

    public static List<Problem> of(RunInputs inputs) {
        RunFile run = inputs.run();
        Problems problems = new Problems(new Spool<>());
        if (!run.valuation()) {
            RiskBook book = inputs.riskBook();
            return book == null || book.leftOut().isEmpty()
                    ? List.of()
                    : List.of(Problem.error(
                            "unvalued",
                            "the market risk, which is all that the run asks for, leaves out "
                                    + Text.some(book.leftOut()) + "."));
        }
        BankRecords records = inputs.records();
        Group group = records.group();
        group.bookings().forEach(booking -> {
            Part part = booking.part();
            Optional.ofNullable(inputs.portfolio().unsupported().get(part.id()))
                    .ifPresent(reason -> Balances.reportUnvalued(
                            reason,
                            booking.canFallBack(),
                            problems.at(part.file(), part.row()).about(part.id())));
        });
        run.modelRisk().warnOfCoverage(problems);
        Ledger.Threshold whole = foresee(inputs, null, records.regime(run), problems);
        group.solo().keySet().forEach(entity -> {
            Problems own = new Problems(new Spool<>());
            foresee(inputs, entity, records.regime(run, entity, whole), own);
            problems.addNew(own.all(), Group.about(entity));
        });
        return problems.all();
    }

    private static Ledger.Threshold foresee(
            RunInputs inputs, @Nullable String entity, Regime regime, Problems problems) {
        Group group = inputs.records().group();
        Books books = group.books(entity);
        List<Booking> bookings = group.bookings(entity);
        // The values that the models will add can only raise the base.
        Ledger.Threshold threshold =
                regime.ledger(Balances.asBooked(bookings, regime.settings())).threshold();
        Deduction.warnOfApproach(regime.settings(), threshold, problems);
        if (threshold.approach() == RegulationSettings.Approach.CORE) {
            books.gaps().forEach(problems::add);
            lines(
                    inputs,
                    group.assess(books, books.sensitivities(), group.byPrice(bookings, regime), regime),
                    problems);
        }
        return threshold;
    }

    private static void lines(RunInputs inputs, Bank bank, Problems problems) {
        Set<String> names =
                inputs.positions().stream().map(inputs.portfolio()::bookOf).collect(Collectors.toSet());
        List<MarketData> held = inputs.underlyings().entrySet().stream()
                .filter(entry -> names.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        Set<String> exposures =
                inputs.positions().stream().map(Position::exposureId).collect(Collectors.toSet());
        Predicate<String> ofModels = id -> held.stream().anyMatch(market -> market.mayGiveLine(id));
        Set<String> keys = bank.assessments().stream().map(Assessment::key).collect(Collectors.toSet());
        List<String> curves = inputs.records().group().curves().values().stream()
                .flatMap(List::stream)
                .filter(InputCurve::hasPrices)
                .map(InputCurve::name)
                .toList();
        Deduction.warnOfReserves(
                bank.reserves(),
                reserve -> keys.contains(reserve.key())
                        || exposures.contains(reserve.part().id())
                        || ofModels.test(reserve.part().id())
                        || curves.stream().anyMatch(reserve.part().id()::startsWith),
                problems);
        bank.assessments().stream()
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
