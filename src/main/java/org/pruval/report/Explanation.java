package org.pruval.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.corep.Template;
import org.pruval.prudent.Assessment;
import org.pruval.report.content.Drivers;
import org.pruval.report.content.Headlines;
import org.pruval.report.content.LevelTables;
import org.pruval.report.content.PositionFacts;
import org.pruval.report.content.SplitTables;
import org.pruval.report.content.Wording;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.report.table.TextTable;
import org.pruval.result.Filing;
import org.pruval.result.OtherPosition;
import org.pruval.result.PositionResult;
import org.pruval.result.PositionRows;
import org.pruval.result.Result;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.result.ava.AvaLineResult;

/** The chain behind the total, a template's cell, an AVA line or a position, as plain text. Each part names the next to ask for. */
public final class Explanation {
    private static final int MOST_ROWS = 15;
    private static final Pattern CELL =
            Pattern.compile("(?i)(C[ _]?\\d\\d\\.\\d\\d|EU[ _]?PV1)[ .:/]*r(\\d{4})[ ,]*c(\\d{4})");

    private final Result result;
    private final Format money;
    private final Drivers drivers;

    public Explanation(Result result) {
        this.result = result;
        money = Format.money(result);
        drivers = new Drivers(result);
    }

    /**
     * Blocks of text. A name that stands for several things gives them all.
     *
     * @throws BadInputException if the result has nothing of that name
     */
    public List<String> of(String id) {
        if (!result.hasValuation()) {
            throw new BadInputException(
                    "no-valuation", "this run has no prudent valuation, so there is no AVA to explain.");
        }
        List<String> blocks = new ArrayList<>();
        if (id.equalsIgnoreCase("total")) {
            blocks.add(
                    "Total AVA: " + Wording.total(result) + ". " + Headlines.cause(result) + Headlines.capital(result));
            blocks.add(TextTable.of(SplitTables.withSubtotals(result)));
        }
        Matcher cell = CELL.matcher(id.strip());
        if (cell.matches()) {
            cell(cell.group(1), cell.group(2), cell.group(3), blocks);
        }
        result.positionsWhere(position -> position.id().equals(id)).forEach(position -> position(position, blocks));
        result.otherPositions().stream()
                .filter(position -> position.id().equals(id))
                .forEach(position -> other(position, blocks));
        boolean answered = !blocks.isEmpty();
        result.avaLines().stream()
                .filter(line ->
                        line.exposure().id().equals(id) || line.exposure().key().equals(id))
                .forEach(line -> line(line, blocks));
        if (!answered
                && result.avaLines().stream()
                        .anyMatch(line -> !line.exposure().id().equals(id) && holds(line, id))) {
            linesOf(List.of(id), blocks);
        }
        if (blocks.isEmpty()) {
            List<String> known = Stream.of(
                            result.avaLines().stream()
                                    .map(line -> line.exposure().id()),
                            result.briefs().stream().map(PositionRows.Brief::id),
                            result.otherPositions().stream().map(OtherPosition::id))
                    .flatMap(names -> names)
                    .toList();
            throw new BadInputException(
                    "unknown-id",
                    "the run has nothing called '" + id + "'. "
                            + Names.nearest(id, known)
                                    .map(near -> "Did you mean '" + near + "'? ")
                                    .orElse("")
                            + "Give total, a cell such as 'C 32.02 r0010c0110', an exposure or a position.");
        }
        return blocks;
    }

    private void cell(String name, String row, String column, List<String> blocks) {
        String code = Template.cell(row, column);
        Template template = result.corep().keySet().stream()
                .filter(id -> id.replace("_", "").equalsIgnoreCase(name.replaceAll("[ _]", ""))
                        && requireNonNull(result.corep().get(id)).containsKey(code))
                .map(Template::named)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "unknown-id",
                        name + " has no figure in row " + row + ", column " + column
                                + ". The workbook shows which cells are filled."));
        Object value = requireNonNull(result.corep().get(template.id())).get(code);
        Template.Column spec = requireNonNull(template.columns().get(column));
        blocks.add(Text.format(
                "%s %s (%s; %s) is %s.",
                template.name(),
                code,
                template.rows().getOrDefault(row, "row " + row),
                spec.label(),
                (spec.type().equals("monetary") ? money : Format.FREE).text(value)));
        Map<String, Double> origins = result.audit().postings().stream()
                .filter(posting -> posting.template().equals(template.id())
                        && posting.cell().equals(code)
                        && posting.amount() != 0)
                .collect(Collectors.toMap(
                        Filing.Posting::origin, Filing.Posting::amount, Double::sum, LinkedHashMap::new));
        amounts("It is the sum of", origins, blocks);
    }

    /** The largest first, and the rest in one row, so that they add up. */
    private void amounts(String header, Map<String, Double> amounts, List<String> blocks) {
        List<Map.Entry<String, Double>> all = amounts.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.getValue())))
                .toList();
        List<Map.Entry<String, Double>> rows = new ArrayList<>(all.subList(0, Math.min(MOST_ROWS, all.size())));
        if (all.size() > MOST_ROWS) {
            rows.add(Map.entry(
                    all.size() - MOST_ROWS + " more",
                    all.stream()
                            .skip(MOST_ROWS)
                            .mapToDouble(Map.Entry::getValue)
                            .sum()));
        }
        if (!rows.isEmpty()) {
            blocks.add(TextTable.of(Table.of("", "Give one of these names to explain, to go further.", rows)
                    .text(header, Map.Entry::getKey)
                    .column(result.currency(), money, Map.Entry::getValue)
                    .build()));
        }
    }

    private void line(AvaLineResult line, List<String> blocks) {
        blocks.add(drivers.title(line) + "\n" + drivers.paragraph(line));
        if (line.exposure().basis() == Assessment.Basis.ZERO) {
            return;
        }
        blocks.add(TextTable.of(Table.of(
                        "",
                        "The largest rows behind it. A hedge has a negative share.",
                        LevelTables.behind(line.exposure()))
                .text("Position or row", LevelTables.Behind::id)
                .text("File", LevelTables.Behind::file)
                .column("Row", Format.FREE, LevelTables.Behind::row)
                .column("Share", Format.PERCENT, LevelTables.Behind::share)
                .build()));
        AssessmentResult.InputLevels levels = line.exposure().detail().levels();
        if (levels != null && levels.file() != null) {
            blocks.add("Its prices are in " + levels.file() + ", rows " + Wording.numbers(levels.rows()) + ".");
        }
        String cells = result.audit().postings().stream()
                .filter(posting -> posting.template().equals(Template.CORE)
                        && posting.origin().equals(line.exposure().key())
                        && posting.amount() != 0)
                .filter(posting -> posting.cell().substring(6).compareTo("0110") <= 0)
                .map(Filing.Posting::cell)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        if (!cells.isEmpty()) {
            blocks.add("Its AVA enters C 32.02 at " + cells + ".");
        }
    }

    private void position(PositionResult position, List<String> blocks) {
        blocks.add(Text.format(
                "Position %s, in row %d of the positions file, holds %s of the product %s on %s.%s It is netted in the exposure '%s'.",
                position.id(),
                position.row(),
                (Math.rint(position.quantity()) == position.quantity() ? Format.COUNT : Format.FREE)
                        .text(position.quantity()),
                position.product(),
                position.underlying(),
                PositionFacts.terms(position),
                position.exposure()));
        if (!position.valued()) {
            blocks.add("It has no value: " + position.reason() + ".");
            return;
        }
        blocks.add(PositionFacts.price(result, position));
        blocks.add(TextTable.of(Table.of(
                        "",
                        "A class may be priced for the record, and carry no weight."
                                + (position.quoted()
                                        ? " The market quotes this option, so every value is held inside its bid and ask."
                                        : ""),
                        List.copyOf(position.figures().byClass().entrySet()))
                .text("Class of model", Map.Entry::getKey)
                .column("Value at its best fit", money, Map.Entry::getValue)
                .build()));
        blocks.add("Taken alone, its model risk AVA is "
                + money.text(requireNonNull(position.figures().modelRisk()).ava()) + " before diversification. "
                + drivers.models(position.figures())
                + (position.quoted() ? " No model can take it beyond the bid or the ask." : "")
                + PositionFacts.reserve(result, position));
        linesOf(List.of(position.id()), blocks);
        result.optionUnderlyings().stream()
                .filter(underlying -> underlying.name().equals(position.underlying()))
                .forEach(underlying -> {
                    blocks.add(Text.format(
                            "The models were fitted to %,d quotes, which the workbook's sheet Benchmark lists.",
                            underlying.benchmark().size()));
                    PositionFacts.nearestQuotes(result, position, underlying.benchmark())
                            .map(TextTable::of)
                            .ifPresent(blocks::add);
                });
    }

    private void other(OtherPosition position, List<String> blocks) {
        blocks.add(Text.format(
                "Position %s, in row %d of the positions file, is booked at %s. The models did not price it, and its treatment is: %s.%s",
                position.id(),
                position.row(),
                money.text(position.fairValue()),
                Format.TEXT.text(position.treatment()),
                position.exposure() == null
                        ? ""
                        : " The bank's files know it by the exposure '" + position.exposure() + "'."));
        linesOf(
                Stream.concat(Stream.of(position.id()), Stream.ofNullable(position.exposure()))
                        .toList(),
                blocks);
    }

    private static boolean holds(AvaLineResult line, String name) {
        return line.exposure().parts().stream()
                .anyMatch(part ->
                        LevelTables.holder(part.id()).equals(name) || part.id().equals(name));
    }

    private void linesOf(List<String> names, List<String> blocks) {
        Map<String, Double> lines = new LinkedHashMap<>();
        result.avaLines().stream()
                .filter(line -> line.total() > 0 && names.stream().anyMatch(name -> holds(line, name)))
                .forEach(line -> lines.put(line.exposure().key(), line.total()));
        amounts("It is a part of these lines, whose whole AVAs are", lines, blocks);
    }
}
