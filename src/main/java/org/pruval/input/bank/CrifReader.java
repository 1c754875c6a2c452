package org.pruval.input.bank;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.RiskCategory;
import org.pruval.input.InputFile;
import org.pruval.input.position.OwnerColumns;
import org.pruval.input.runfile.RunFile;
import org.pruval.input.table.Columns;
import org.pruval.input.table.Row;
import org.pruval.prudent.Owner;
import org.pruval.prudent.Part;
import org.pruval.prudent.Scope;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.IdMap;

/** Reads sensitivities in ISDA's Common Risk Interchange Format, and turns each into one for a unit of its input. */
final class CrifReader {
    private static final Columns CRIF = new Columns(
            List.of("RiskType", "Qualifier"),
            List.of("Amount", "AmountUSD", "cet1_share"),
            List.of("ValuationDate"),
            Columns.join(
                    List.of(
                            "Label1",
                            "Label2",
                            "AmountCurrency",
                            "ProductClass",
                            "TradeID",
                            "PortfolioID",
                            "risk_category",
                            "trading_book"),
                    OwnerColumns.ALL),
            Map.of("postregulation", "postregulations", "collectregulation", "collectregulations"),
            List.of("Bucket", "IMModel", "TradeType", "EndDate", "collect_regulations", "post_regulations"));

    private static final Map<String, RiskCategory> CLASSES = Map.of(
            "credit", RiskCategory.CREDIT, "equity", RiskCategory.EQUITIES, "commodity", RiskCategory.COMMODITIES);

    private final String file;
    private final RunFile run;
    private final Owners owners;
    private final InputScales scales;
    private final Map<String, Optional<Double>> scaleOf = new HashMap<>();
    private final Map<String, String> regulations = IdMap.ofShared();
    private final Set<String> said = new HashSet<>();

    CrifReader(String file, RunFile run, Owners owners, InputScales scales) {
        this.file = file;
        this.run = run;
        this.owners = owners;
        this.scales = scales;
    }

    void read(InputFile input, Problems problems, Consumer<Exposure> each) {
        Problems first = problems;
        int scheduled = 0;
        for (Row row : CRIF.spooledRows(input, run.tables(), problems)) {
            String type = Names.fold(row.required("RiskType", "one such as Risk_IRCurve"));
            if (type.equals("notional") || type.equals("pv")) {
                first = scheduled++ == 0 ? row.problems : first;
            } else if (!type.isEmpty() && !type.startsWith("param")) {
                // The parameters are the margin's add-ons and multipliers, and no risk.
                exposure(row).ifPresent(each);
            }
        }
        if (scheduled > 0) {
            first.warning(
                    "crif-partial",
                    Text.count(scheduled, "row")
                            + " from here on give a notional or a value, and no sensitivity. Assess those trades in the bank's other files, if no other row does.");
        }
    }

    private Optional<Exposure> exposure(Row row) {
        CrifRisk risk = CrifRisk.of(requireNonNull(row.text("RiskType"))).orElse(null);
        if (risk == null) {
            row.problems.error(
                    "bad-value",
                    "RiskType is '" + Row.shorten(requireNonNull(row.text("RiskType")))
                            + "'. Give one of ISDA SIMM's, such as Risk_IRCurve: other uses of CRIF have other units.");
        }
        String qualifier = row.required("Qualifier", "the currency, issuer or name");
        if (risk == null || (risk == CrifRisk.FX && qualifier.equals(run.reportCurrency()))) {
            return Optional.empty();
        }
        String curve = risk.curve(
                qualifier, risk == CrifRisk.IR_CURVE ? row.required("Label2", "the curve, such as OIS") : "");
        String input = curve
                + (risk.byTenor
                        ? " " + row.required("Label1", "the tenor, such as 5y").toLowerCase(Locale.ROOT)
                        : "");
        double amount = amount(row);
        String trade = row.text("TradeID");
        String name = trade != null && owners.isPosition(trade)
                ? trade
                : requireNonNullElse(row.text("PortfolioID"), requireNonNullElse(trade, "CRIF"));
        Owner owner = owners.of(row, name);
        Scope scope = scope(row, risk, owner);
        if (row.problems.failed()) {
            return Optional.empty();
        }
        review(row, trade == null ? null : trade + " " + input);
        // With no input, an expert's amounts stand in for it or the run is refused; the amount then only shares them
        // out.
        double scale = scaleOf.computeIfAbsent(input, key -> Optional.ofNullable(scales.scale(input, curve, risk.move)))
                .orElse(risk.per);
        return Optional.of(new Exposure(
                input,
                scope,
                new Part(
                        requireNonNullElse(trade, name) + " / " + input,
                        file,
                        row.number(),
                        amount * scale / risk.per,
                        Part.fingerprint(amount),
                        owner),
                null,
                null));
    }

    /** In the reports' currency. */
    private double amount(Row row) {
        String currency = requireNonNullElse(row.text("AmountCurrency"), "").toUpperCase(Locale.ROOT);
        boolean own = row.text("AmountUSD") == null || (row.text("Amount") != null && run.rate(currency) != null);
        row.required(own ? "Amount" : "AmountUSD", "the sensitivity");
        Double rate = run.rate(own ? currency : "USD");
        if (own && currency.isEmpty()) {
            row.required("AmountCurrency", "the currency of Amount");
        } else if (rate == null) {
            RunFile.reportNoRate(own ? currency : "USD", row.problems);
        }
        return requireNonNullElse(row.decimal(own ? "Amount" : "AmountUSD"), 0.0) * requireNonNullElse(rate, 1.0);
    }

    /** The row's own; else that of the positions that it names; else the trading book, by product class. */
    private Scope scope(Row row, CrifRisk risk, Owner owner) {
        List<Scope> named = owners.scopes(owner);
        Scope usual = named.size() == 1
                ? named.get(0)
                : Scope.DEFAULT.in(CLASSES.getOrDefault(
                        Names.fold(requireNonNullElse(row.text("ProductClass"), "")), risk.category));
        if (named.stream().map(scope -> scope.in(risk.category)).distinct().count() > 1
                && row.text("trading_book") == null
                && row.text("cet1_share") == null) {
            row.problems.error(
                    "mixed-exposure",
                    "the positions under '" + owner.exposure()
                            + "' differ in trading_book or cet1_share. Give the row its own, or give them separate exposures.");
        }
        return new Scope(
                requireNonNullElse(row.choice("risk_category", RiskCategory.class, name -> name), usual.riskCategory()),
                requireNonNullElse(row.yesNo("trading_book"), usual.tradingBook()),
                row.text("cet1_share") == null
                        ? usual.cet1Share()
                        : row.between("cet1_share", 0, 1, "a decimal from 0 to 1"),
                Scope.Source.POSITIONS);
    }

    /** @param risk its trade and input, if it names a trade */
    private void review(Row row, @Nullable String risk) {
        LocalDate date = row.date("ValuationDate");
        if (date != null && !date.equals(run.valuationDate()) && said.add("date")) {
            row.problems.warning(
                    "dates-differ", "the CRIF is of " + date + ", not of the valuation date. Export it again.");
        }
        String rules = (row.text("collect_regulations") + " " + row.text("post_regulations")).intern();
        if (risk != null && !rules.equals(regulations.computeIfAbsent(risk, key -> rules)) && said.add("twice")) {
            row.problems.warning(
                    "counted-twice",
                    risk
                            + " stands again here, under other margin rules, and both rows are counted. Export one set of rules.");
        }
    }
}
