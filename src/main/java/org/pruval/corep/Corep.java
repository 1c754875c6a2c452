package org.pruval.corep;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Levels;
import org.pruval.prudent.Part;
import org.pruval.prudent.RegulationSettings;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.Scope;
import org.pruval.prudent.accounts.Balance;
import org.pruval.prudent.accounts.Booking;
import org.pruval.prudent.accounts.Ties;
import org.pruval.prudent.ledger.AvaLine;
import org.pruval.prudent.ledger.Ledger;
import org.pruval.result.Filing;
import org.pruval.spool.Spool;

/** Fills the templates that the approach calls for. */
public final class Corep {
    private Corep() {}

    public static Filing of(
            List<AvaLine> lines,
            List<Balance> balances,
            Ties ties,
            List<Reserve> reserves,
            Ledger.Threshold threshold) {
        Journal journal = new Journal();
        Map<String, List<Balance>> groups =
                balances.stream().collect(Collectors.groupingBy(Corep::group, TreeMap::new, Spool.collector()));
        groups.forEach((id, members) -> journal.origin(
                id, members.stream().map(balance -> balance.booking().part())));
        lines.forEach(line -> journal.origin(line.exposure().key(), rows(line.exposure())));
        balances(journal, groups);
        if (threshold.approach() == RegulationSettings.Approach.CORE) {
            new CoreTemplate(journal, balances, ties).fill(lines, groups, reserves);
            new ListTemplates(journal, ties).fill(lines);
            disclosure(journal);
        }
        journal.open(Template.OWN_FUNDS);
        journal.post(Template.OWN_FUNDS, List.of("0290"), "0010", "", 0.0);
        lines.forEach(line -> journal.post(
                Template.OWN_FUNDS, List.of("0290"), "0010", line.exposure().key(), -line.total()));
        return journal.close();
    }

    /** Those that make the exposure, and those of the prices that it was held against. */
    private static Stream<Part> rows(Assessment line) {
        Levels levels = line.detail().levels();
        String file = levels == null ? null : levels.file();
        return Stream.concat(
                line.parts().stream(),
                levels == null || file == null
                        ? Stream.empty()
                        : Arrays.stream(levels.rows()).mapToObj(row -> new Part("", file, row, 0, "")));
    }

    /** Positions that land in the same cells. */
    private static String group(Balance balance) {
        Scope scope = balance.booking().scope();
        return Text.format(
                "%s: %s, %s, %s book%s",
                balance.asset() ? "assets" : "liabilities",
                Names.of(balance.booking().accounting()),
                Names.of(scope.riskCategory()),
                scope.tradingBook() ? "trading" : "banking",
                balance.fallBack() ? ", fall-back" : "");
    }

    static @Nullable Double sum(Collection<Balance> balances, Function<Balance, @Nullable Double> amount) {
        return balances.stream()
                .map(amount)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
    }

    private static void balances(Journal journal, Map<String, List<Balance>> groups) {
        Template template = Template.named(Template.BALANCES);
        journal.open(template.id());
        Map<String, Set<String>> comments = new TreeMap<>();
        groups.forEach((id, members) -> {
            Balance first = members.get(0);
            Map<String, Double> amounts =
                    new TreeMap<>(Map.of("0020", 0.0, "0030", 0.0, "0040", 0.0, "0050", 0.0, "0060", 0.0, "0090", 0.0));
            for (Balance balance : members) {
                Booking booking = balance.booking();
                double trading = booking.scope().tradingBook() ? 1 : 0;
                double matched = balance.amount() * balance.matchedShare();
                String reason = switch (booking.exclusion()) {
                    case HEDGE_ACCOUNTING -> "0040";
                    case PRUDENTIAL_FILTER -> "0050";
                    case OTHER -> "0060";
                };
                // An exclusion whose own cell is greyed in this row counts as "other".
                BiConsumer<String, Double> exclude = (column, amount) -> {
                    String open = template.open(balance.row(), column) ? column : "0060";
                    amounts.merge(open, amount, Double::sum);
                    if (open.equals("0060") && amount != 0) {
                        comments.computeIfAbsent(balance.row(), row -> new TreeSet<>())
                                .add(requireNonNullElse(
                                        booking.reported().comment(),
                                        booking.part().id()));
                    }
                };
                exclude.accept("0030", matched);
                exclude.accept(
                        reason,
                        (balance.amount() - matched) * (1 - booking.scope().cet1Share()));
                Map.of(
                                "0010",
                                balance.amount(),
                                "0020",
                                trading * balance.amount(),
                                "0080",
                                balance.included(),
                                "0090",
                                trading * balance.included())
                        .forEach((column, amount) -> amounts.merge(column, amount, Double::sum));
            }
            amounts.forEach((column, amount) -> journal.post(
                    template.id(), List.of("0010", first.asset() ? "0020" : "0150", first.row()), column, id, amount));
        });
        comments.forEach((row, texts) -> journal.set(template.id(), row, "0070", brief(texts)));
        journal.fillZeros(template.id());
    }

    /** The first few, for a text cell. */
    static String brief(Collection<String> texts) {
        return texts.stream().limit(10).collect(Collectors.joining("; "))
                + (texts.size() > 10 ? "; and " + (texts.size() - 10) + " more" : "");
    }

    /** EU PV1 is C 32.02 turned on its side. */
    private static void disclosure(Journal journal) {
        journal.open(Template.DISCLOSURE);
        Map<String, String> rows = new TreeMap<>(Map.of(
                "0010", "0010", "0030", "0030", "0040", "0070", "0050", "0090", "0060", "0050", "0070", "0100", "0100",
                "0080", "0120", "0110"));
        List<String> columns = List.of("0120", "0090", "0100", "0110", "0130", "0050", "0060", "0010", "0020");
        rows.forEach((row, source) -> {
            for (int i = 0; i < columns.size(); i++) {
                journal.copy(
                        Template.CORE,
                        Template.cell(columns.get(i), source),
                        Template.DISCLOSURE,
                        row,
                        Text.format("%04d", 10 * (i + 1)),
                        1);
            }
            journal.copy(Template.CORE, Template.cell("0010", source), Template.DISCLOSURE, row, "0100", 1);
            journal.copy(Template.CORE, Template.cell("0020", source), Template.DISCLOSURE, row, "0100", -1);
        });
    }
}
