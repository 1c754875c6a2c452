package org.pruval.prudent.uncertainty;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Views;
import org.pruval.prudent.Category;
import org.pruval.prudent.Rules;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/**
 * The sensitivities that the bank's own systems give, to which Articles 9 and 10 are applied.
 *
 * @param moves those of one portfolio or curve stand together
 */
public record BankSensitivities(List<Reduction.Move> moves) {
    /** @param exposures on the inputs that they are to be assessed on */
    public record Reduced(Spool<Exposure> exposures, List<Bank.VarianceTest> varianceTests) {}

    /** @param rows in the order of their files */
    public static BankSensitivities of(List<Reduction.Move> rows) {
        record Numbered(int name, Reduction.Move move) {}
        Ids names = new Ids();
        return new BankSensitivities(Views.mapped(
                Spool.sorted(
                        rows.stream().map(move -> new Numbered(names.numbered(nameOf(move)), move)),
                        Comparator.comparingInt(Numbered::name)),
                Numbered::move));
    }

    private static String nameOf(Reduction.Move move) {
        return requireNonNull(move.exposure().part().owner().exposure());
    }

    /** Those of one return. */
    public BankSensitivities within(@Nullable String entity) {
        return new BankSensitivities(
                Views.where(moves, move -> move.exposure().part().owner().within(entity)));
    }

    /** @param experts the keys of the adjustments, which may stand in for an input that has too little data */
    public Reduced reduce(InputData data, Set<String> experts, Rules.Rates rates, Problems problems) {
        VarianceTests tests = new VarianceTests(data, rates, problems);
        Spool<Exposure> exposures = new Spool<>();
        for (int from = 0, to = 0; from < moves.size(); from = to) {
            String name = nameOf(moves.get(from));
            while (to < moves.size() && nameOf(moves.get(to)).equals(name)) {
                to++;
            }
            Reduction.byCurve(moves.subList(from, to)).forEach(curve -> exposures.addAll(tests.reduced(name, curve)));
        }
        Set<String> seen = new HashSet<>();
        exposures.stream()
                .filter(exposure -> seen.add(exposure.input()))
                .forEach(exposure -> requireData(exposure, data, experts, problems));
        exposures.stream()
                .collect(Collectors.groupingBy(
                        exposure -> List.of(exposure.input(), exposure.scope()), LinkedHashMap::new, Spool.collector()))
                .values()
                .forEach(netted -> requireSide(netted, data, problems));
        return new Reduced(exposures, tests.results);
    }

    private static void requireSide(List<Exposure> netted, InputData data, Problems problems) {
        Exposure first = netted.get(0);
        PriceInput input = data.input(first.input());
        double net = netted.stream()
                .mapToDouble(exposure -> exposure.part().weight())
                .sum();
        if (input.hasRange() && !input.certain() && !input.hasSide(net)) {
            problems.at(first.part().file(), first.part().row())
                    .about(first.input())
                    .error(
                            "exit-side",
                            "this exposure exits at the " + Names.of(ExitPrices.sideOf(net))
                                    + ", and its exit prices are of the other side. Give " + PriceInput.FEWEST_VALUES
                                    + " with that side in the inputs file, or a spread.");
        }
    }

    private static void requireData(Exposure exposure, InputData data, Set<String> experts, Problems problems) {
        PriceInput input = data.input(exposure.input());
        Problems row =
                problems.at(exposure.part().file(), exposure.part().row()).about(exposure.input());
        Predicate<Category> byExpert = category -> experts.contains(category.key(exposure.input()));
        if (!data.prices().containsKey(exposure.input())
                && !(byExpert.test(Category.MARKET_PRICE_UNCERTAINTY) && byExpert.test(Category.CLOSE_OUT_COSTS))) {
            row.error(
                    "unknown-input",
                    "the inputs file does not have it. "
                            + Names.nearest(exposure.input(), data.prices().keySet())
                                    .map(near -> "Did you mean '" + near + "'?")
                                    .orElse("Add it."));
            return;
        }
        if (!input.hasRange() && !byExpert.test(Category.MARKET_PRICE_UNCERTAINTY)) {
            row.error(
                    "too-little-data",
                    "it has fewer than " + PriceInput.FEWEST_VALUES
                            + " plausible values. Give more, or an expert's market-price-uncertainty with this id in the adjustments.");
        }
        if (!input.hasCloseOut() && !byExpert.test(Category.CLOSE_OUT_COSTS)) {
            row.error(
                    "too-little-data",
                    "it has no spread. Give one, or an expert's close-out-costs with this id in the adjustments.");
        }
    }
}
