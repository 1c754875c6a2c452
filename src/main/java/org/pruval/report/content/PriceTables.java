package org.pruval.report.content;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.prudent.price.PricePolicy;
import org.pruval.report.table.Format;
import org.pruval.report.table.Table;
import org.pruval.result.Result;
import org.pruval.result.bank.ExitTestResult;
import org.pruval.result.bank.InputExposureResult;
import org.pruval.result.bank.InstrumentResult;
import org.pruval.result.bank.IpvResult;
import org.pruval.result.bank.PriceSourceResult;

/** The instruments that are assessed by price, their verification, and the back-test. */
public final class PriceTables {
    private static final Format PRICE = Format.number(3);

    private PriceTables() {}

    public static String policy(PricePolicy policy) {
        return Text.format(
                "Each source's latest price counts, unless it is over %s old. Sources rank by kind (%s)%s, and are taken rank by rank until there are %d prices; an exchange's current price is enough by itself. "
                        + "A holder exits at the 10%% point of the bids, and a seller at the 90%% point of the asks. Mids alone give the same points, and half the prudent spread is then the close-out cost. "
                        + "With too few prices, a proxy lends its range, shifted by %s%% unless the position says otherwise; with none, the fall-back applies. The independent price is the median of the mids used, and the usual tolerance is %s%%.",
                Text.count(policy.staleAfter(), "weekday"),
                policy.kinds().stream().map(Names::of).collect(Collectors.joining(", ")),
                policy.sources().isEmpty() ? "" : " and then by name (" + String.join(", ", policy.sources()) + ")",
                policy.fewestPrices(),
                Text.number(100 * policy.proxyShift()),
                Text.number(100 * policy.tolerance()));
    }

    public static Table sources(Result result) {
        return Table.of(
                        "Price sources",
                        "What became of every row of the file of prices.",
                        requireNonNullElse(result.priceSources(), List.<PriceSourceResult>of()))
                .text("Source", PriceSourceResult::source)
                .column("Used", Format.COUNT, PriceSourceResult::used)
                .column("Outranked", Format.COUNT, PriceSourceResult::outranked)
                .column("Stale", Format.COUNT, PriceSourceResult::stale)
                .column("Superseded", Format.COUNT, PriceSourceResult::superseded)
                .column("After the date", Format.COUNT, PriceSourceResult::future)
                .column("Not held", Format.COUNT, PriceSourceResult::notHeld)
                .build();
    }

    public static Table instruments(Result result) {
        Format money = Format.money(result);
        List<InstrumentResult> all = requireNonNullElse(result.instruments(), List.of());
        return Table.of(
                        "Instruments",
                        "Prices are clean, in the instrument's currency. AVAs are in " + result.currency()
                                + ", before aggregation; the largest come first.",
                        all.stream()
                                .sorted(Comparator.comparingDouble(held -> -held.marketPriceUncertainty()
                                        - requireNonNullElse(held.closeOutCosts(), 0.0)
                                        - requireNonNullElse(held.concentration(), 0.0)))
                                .toList())
                .text("Instrument", InstrumentResult::id)
                .text("Quoted in", held -> held.currency() + (held.percent() ? " %" : ""))
                .column("Size", Format.COUNT, InstrumentResult::size)
                .column("Booked price", PRICE, InstrumentResult::bookedPrice)
                .column("Independent price", PRICE, InstrumentResult::independentPrice)
                .column("Prudent price", PRICE, InstrumentResult::prudentPrice)
                .column("Price uncertainty", money, InstrumentResult::marketPriceUncertainty)
                .column("Close-out costs", money, InstrumentResult::closeOutCosts)
                .column("Exit days", Format.COUNT, InstrumentResult::exitDays)
                .column("Concentration", money, InstrumentResult::concentration)
                .column("Mis-mark", money, InstrumentResult::misMark)
                .text("Proxy", InstrumentResult::proxy)
                .text("In the line", InstrumentResult::line)
                .text(
                        "Prices used",
                        held -> held.side() + ": "
                                + (all.size() > Table.VERY_LONG ? rows("rows", held.rows()) : prices(held)))
                .text("Other rows", PriceTables::otherRows)
                .build();
    }

    private static String prices(InstrumentResult held) {
        return IntStream.range(0, held.rows().length)
                .mapToObj(i ->
                        held.sources().get(i) + " " + Text.number(held.prices()[i]) + " (row " + held.rows()[i] + ")")
                .collect(Collectors.joining("; "));
    }

    private static @Nullable String otherRows(InstrumentResult held) {
        String text = Stream.of(
                        rows("spreads", held.spreadRows()),
                        rows("stale", held.staleRows()),
                        rows("outranked", held.outrankedRows()))
                .filter(Objects::nonNull)
                .collect(Collectors.joining("; "));
        return text.isEmpty() ? null : text;
    }

    private static @Nullable String rows(String label, int @Nullable [] rows) {
        return rows == null ? null : label + " " + Wording.numbers(rows);
    }

    public static Table breaches(Result result, IpvResult ipv) {
        Format money = Format.money(result);
        return Table.of(
                        "IPV breaches",
                        Text.format(
                                "Of %s verified, %,d are outside their tolerance; %,d more have no independent price. The difference is the independent value less the booked one, in %s, so a short position gains from a lower price. Over all that were verified, it is %s.",
                                Text.count(ipv.verified(), "position"),
                                ipv.breaches().size(),
                                ipv.unverified(),
                                result.currency(),
                                money.text(ipv.difference())),
                        ipv.breaches())
                .text("Position", IpvResult.Breach::position)
                .text("Instrument", IpvResult.Breach::instrument)
                .text("Entity", IpvResult.Breach::entity)
                .text("Desk", IpvResult.Breach::desk)
                .column("Booked price", PRICE, IpvResult.Breach::bookedPrice)
                .column("Independent price", PRICE, IpvResult.Breach::independentPrice)
                .column("Tolerance", Format.PERCENT, IpvResult.Breach::tolerance)
                .column("Difference", money, IpvResult.Breach::difference)
                .build();
    }

    public static Table exits(ExitTestResult test) {
        return Table.of(
                        "Exits",
                        Text.format(
                                "%,d of %s were at or better than the previous run's prudent value. The chance of so few is %.1f%%, so the test is %s. Levels are prices or, for a priced position, values.",
                                test.held(),
                                Text.count(test.tested(), "exit"),
                                100 * test.pValue(),
                                test.passed() ? "passed" : "FAILED"),
                        test.exits().stream()
                                .sorted(Comparator.comparing(exit -> Boolean.TRUE.equals(exit.held())))
                                .toList())
                .text("Position", ExitTestResult.Exit::id)
                .column("Date", Format.DATE, ExitTestResult.Exit::date)
                .column("Exit", PRICE, ExitTestResult.Exit::exit)
                .column("Prudent", PRICE, ExitTestResult.Exit::prudent)
                .column("Margin", PRICE, ExitTestResult.Exit::margin)
                .text("Held", exit -> exit.remark() != null ? exit.remark() : exit.held())
                .build();
    }

    public static Table inputExposures(Result result) {
        return Table.of(
                        "Rate and carry exposures",
                        "Of the priced positions, in " + result.currency()
                                + ": the change in value for a rise of one basis point, of 1% in a currency or in a rate's volatility, or of one point in a correlation. Those that are assessed are netted with the bank's own on the same input.",
                        requireNonNullElse(result.inputExposures(), List.<InputExposureResult>of()))
                .text("Input", InputExposureResult::input)
                .column("Sensitivity", Format.PRICE, InputExposureResult::sensitivity)
                .column("Positions", Format.COUNT, InputExposureResult::positions)
                .text("Status", exposure -> switch (exposure.status()) {
                    case ASSESSED -> "assessed";
                    case NO_PRICES -> "not assessed: the bank's file of inputs has no prices for it";
                    case BANKS_OWN -> "left out: the bank's own rows for these positions stand for it";
                })
                .build();
    }

    public static Table exchangeRates(Result result) {
        return Table.of(
                        "Exchange rates",
                        "In " + result.currency() + ", for one unit.",
                        requireNonNullElse(result.exchangeRates(), Map.<String, Double>of()).entrySet().stream()
                                .filter(rate -> !rate.getKey().equals(result.currency()))
                                .toList())
                .text("Currency", Map.Entry::getKey)
                .column("Rate", Format.FREE, Map.Entry::getValue)
                .build();
    }
}
