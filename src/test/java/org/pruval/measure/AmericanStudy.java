package org.pruval.measure;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pruval.measure.SpeedStudy.say;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.Frequency;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.BenchmarkRule;
import org.pruval.market.Dividend;
import org.pruval.market.Market;
import org.pruval.market.MarketTerms;
import org.pruval.market.Quote;
import org.pruval.market.RawQuote;
import org.pruval.market.exercise.BoundaryEquation;
import org.pruval.market.exercise.Collocation;
import org.pruval.market.screen.Screening;
import org.pruval.model.parametric.Models;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
import org.pruval.product.equity.American;
import org.pruval.product.equity.Vanilla;
import org.pruval.result.UnderlyingResult;
import org.pruval.store.Json;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;
import org.pruval.testing.Tree;

/** American options: their speed beside QuantLib, the conversion of a large chain, and two real chains. Needs quantlib-python. */
class AmericanStudy {
    @TempDir
    Path root;

    /** A round forecast: 1.60 on the third Friday of each quarter's last month. */
    private static final String SPY_DIVIDENDS = IntStream.range(0, 10)
            .mapToObj(i -> LocalDate.of(2022, 9, 1)
                            .plusMonths(3L * i)
                            .with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY))
                    + ",1.6\n")
            .collect(Collectors.joining("", "ex_date,amount\n", ""));

    private record Put(double spot, int days, double r, double q, double vol) {}

    /** The product's scheme, and three coarser ones. The quickest of many passes counts, as for QuantLib. Its engine is the quickest that is at most a quarter less accurate. */
    @Test
    void onePrice() throws Exception {
        Random random = new Random(1);
        List<Put> puts = IntStream.range(0, 1000)
                .mapToObj(i -> new Put(
                        random.nextDouble(70, 130),
                        random.nextInt(18, 750),
                        random.nextDouble(0.01, 0.1),
                        i % 3 == 0 ? 0 : random.nextDouble(0.08),
                        random.nextDouble(0.1, 0.6)))
                .toList();
        Files.writeString(
                root.resolve("puts.csv"),
                puts.stream()
                        .map(put -> put.spot + "," + put.days + "," + put.r + "," + put.q + "," + put.vol + "\n")
                        .collect(Collectors.joining("", "spot,days,r,q,vol\n", "")));
        JsonNode peer = SpeedStudy.quantLib(root, "american", "puts.csv");
        double[] reference = Json.mapper().treeToValue(peer.get("reference"), double[].class);
        peer.get("engines").forEach(engine -> say("%s", engine));
        for (Collocation scheme : List.of(
                Collocation.EXACT,
                new Collocation(8, 8, 32, 8),
                new Collocation(5, 6, 32, 6),
                new Collocation(5, 6, 32, 4))) {
            BoundaryEquation equation = new BoundaryEquation(scheme);
            double[] prices = new double[puts.size()];
            double least = Double.POSITIVE_INFINITY;
            for (long end = System.nanoTime() + 4_000_000_000L; System.nanoTime() < end; ) {
                long start = System.nanoTime();
                Arrays.setAll(prices, i -> {
                    Put put = puts.get(i);
                    return equation.price(OptionType.PUT, put.spot, 100, put.days / 365.0, put.r, put.q, put.vol)
                            .orElseThrow();
                });
                least = Math.min(least, (System.nanoTime() - start) / 1e9 / prices.length);
            }
            double error = MathArrays.distance(prices, reference) / Math.sqrt(prices.length);
            assertThat(error).isLessThan(1e-3);
            say("%.1f microseconds, RMSE %.1e", 1e6 * least, error);
            double own = least;
            peer.get("engines")
                    .valueStream()
                    .filter(engine -> engine.get("error").asDouble() <= 1.25 * error)
                    .min(Comparator.comparingDouble(
                            engine -> engine.get("seconds").asDouble()))
                    .ifPresent(engine -> say(
                            "  %s: %.1f microseconds, RMSE %.1e: %.1f times",
                            engine.get("engine").asText(),
                            1e6 * engine.get("seconds").asDouble(),
                            engine.get("error").asDouble(),
                            engine.get("seconds").asDouble() / own));
        }
    }

    /** All the screens are in the time, and the first pass is in a JVM that has not yet compiled them. */
    @Test
    void tenThousandQuotes() {
        List<Dividend> dividends = IntStream.range(0, 10)
                .mapToObj(i -> new Dividend((40 + 91 * i) / 365.0, 0.5))
                .toList();
        Tree tree = new Tree(
                100, 0.05, 0, 0.3, dividends.stream().collect(Collectors.toMap(Dividend::years, Dividend::amount)));
        List<RawQuote> raw = IntStream.range(0, 10_000)
                .parallel()
                .mapToObj(i -> {
                    OptionType type = i % 2 == 0 ? OptionType.CALL : OptionType.PUT;
                    double strike = 70 + 0.3 * (i / 2 % 200);
                    double years = 35 * (1 + i / 400) / 365.0;
                    double price = tree.price(type, strike, years, true, 300);
                    double half = Math.max(0.03, 0.01 * price);
                    return new RawQuote(
                            i,
                            "",
                            type,
                            strike,
                            years,
                            Math.max(0.001, price - half),
                            price + half,
                            null,
                            null,
                            false,
                            false,
                            null);
                })
                .toList();
        for (List<Dividend> given : List.of(dividends, dividends, List.<Dividend>of())) {
            long start = System.nanoTime();
            Market market = Screening.of(
                            raw,
                            new MarketTerms("XYZ", Runs.TODAY, 100.0, null, null, given, null),
                            BenchmarkRule.DEFAULT,
                            new Problems())
                    .orElseThrow();
            double seconds = (System.nanoTime() - start) / 1e9;
            double worst = market.benchmark().stream()
                    .mapToDouble(quote ->
                            Math.abs(quote.mid() - tree.price(quote.type(), quote.strike(), quote.years(), false, 300)))
                    .max()
                    .orElseThrow();
            assertThat(market.american()).isNotNull();
            say(
                    "%d dividends given: %.2f s, %,d usable, rate %.2f%%, worst benchmark error %.3f",
                    given.size(),
                    seconds,
                    market.quotes().size(),
                    100 * market.curve().rate(1),
                    worst);
        }
    }

    /** The leading class prices each benchmark quote with its own early exercise, and is held against the quote as it stands. */
    @ParameterizedTest
    @CsvSource({
        "SPY, 2022-09-01, spy_2022-09-01_optionsdx.csv, false, ",
        "SPY, 2022-09-01, spy_2022-09-01_optionsdx.csv, true, ",
        "AAPL, 2025-09-26, aapl_2025-09-26_yfinance.csv, false, ",
        "SPX, 2022-02-04, spx_2022-02-04_cboe_quotedata.csv, false, ",
        "SPX, 2022-12-12, spx_2022-12-12_cboe.csv, false, ",
        "SPY, 2022-09-01, spy_2022-09-01_optionsdx.csv, false, ols",
        "SPY, 2022-09-01, spy_2022-09-01_optionsdx.csv, true, ols",
        "AAPL, 2025-09-26, aapl_2025-09-26_yfinance.csv, false, ols",
        "SPX, 2022-02-04, spx_2022-02-04_cboe_quotedata.csv, false, ols",
        "SPX, 2022-12-12, spx_2022-12-12_cboe.csv, false, ols"
    })
    void theLeadingClassOnARealChain(String name, LocalDate date, String file, boolean paying, String loss)
            throws IOException {
        reprice(name, date, Shared.path("market/options/" + file), paying, loss);
    }

    /** The control: an index's European mids, each given the spread of SPY's nearest quote, as a share of the spot. */
    @ParameterizedTest
    @CsvSource({"2022-02-04, spx_2022-02-04_cboe_quotedata.csv", "2022-12-12, spx_2022-12-12_cboe.csv"})
    void anIndexWithTheSpreadsOfSpy(LocalDate date, String file) throws IOException {
        Market spy = runs(
                        "SPY",
                        LocalDate.of(2022, 9, 1),
                        Shared.path("market/options/spy_2022-09-01_optionsdx.csv"),
                        false,
                        null)
                .read()
                .markets()
                .get("SPY");
        Market index = runs("SPX", date, Shared.path("market/options/" + file), false, null)
                .read()
                .markets()
                .get("SPX");
        double scale = index.curve().spot() / spy.curve().spot();
        StringBuilder chain = new StringBuilder("expiry,type,strike,bid,ask,spot\n");
        for (Quote quote : index.firmQuotes().values()) {
            double half = scale
                    / 2
                    * spy.quotes().stream()
                            .filter(each -> each.type() == quote.type())
                            .min(Comparator.comparingDouble(
                                    each -> each.distance(quote.years(), quote.strike() / scale)))
                            .orElseThrow()
                            .spread();
            if (half < quote.mid()) {
                chain.append(Text.format(
                        "%s,%s,%s,%.4f,%.4f,%s\n",
                        Schedule.date(date, quote.years()),
                        quote.type(),
                        quote.strike(),
                        quote.mid() - half,
                        quote.mid() + half,
                        index.curve().spot()));
            }
        }
        reprice("SPX", date, Files.writeString(root.resolve("widened.csv"), chain), false, null);
    }

    private Runs runs(String name, LocalDate date, Path chain, boolean paying, String loss) throws IOException {
        return new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: " + date + "\npositions: positions.csv\nunderlyings:\n  " + name + ": {quotes: "
                                + chain + (paying ? ", dividends: dividends.csv" : "")
                                + "}\nmodelRisk: {models: [heston, bates, nig-sv], modelsPerClass: 50, holdOut: {enabled: false}"
                                + (loss == null ? "" : ", loss: " + loss) + "}\n")
                .write("dividends.csv", SPY_DIVIDENDS)
                .write("positions.csv", "id,underlying,product\nS," + name + ",stock\n");
    }

    private void reprice(String name, LocalDate date, Path chain, boolean paying, String loss) throws IOException {
        Runs runs = runs(name, date, chain, paying, loss);
        Market market = runs.read().markets().get(name);
        UnderlyingResult fitted = runs.result().underlyings().get(0);
        UnderlyingResult.ClassResult leading =
                Collections.max(fitted.classes(), Comparator.comparingDouble(UnderlyingResult.ClassResult::weight));
        List<EquityProduct> options = fitted.benchmark().stream()
                .map(quote -> {
                    Vanilla option = new Vanilla(quote.type(), quote.strike(), quote.years());
                    return quote.earlyExercisePremium() == null
                            ? option
                            : (EquityProduct) new American(
                                    option,
                                    new Schedule.Dated(
                                            date,
                                            date,
                                            date.plusDays(Math.round(365 * quote.years())),
                                            Frequency.DAILY));
                })
                .toList();
        List<Pricer.Price> prices = Pricer.price(
                options,
                Models.named(leading.model()).model(leading.parameters()),
                market.curve(),
                date,
                new Pricer.Effort(1, 102_400, Double.POSITIVE_INFINITY));
        double[] errors = IntStream.range(0, options.size())
                .mapToDouble(i -> {
                    UnderlyingResult.BenchmarkQuote quote = fitted.benchmark().get(i);
                    return prices.get(i).price()
                            - (quote.bid() + quote.ask()) / 2
                            - requireNonNullElse(quote.earlyExercisePremium(), 0.0);
                })
                .toArray();
        double rmse = Math.sqrt(StatUtils.sumSq(errors) / errors.length) / fitted.spot();
        assertThat(rmse).isLessThan(0.005);
        double[] outside = IntStream.range(0, errors.length)
                .mapToDouble(i -> Math.max(
                        0,
                        Math.abs(errors[i])
                                - (fitted.benchmark().get(i).ask()
                                                - fitted.benchmark().get(i).bid())
                                        / 2))
                .toArray();
        say(
                "%s %s, dividends %s, loss %s: %s misses the quotes by %.1f bp of spot, and their European prices by %.1f; half a spread is %.1f, and %d of %d are inside; beyond the spread it misses by %.1f",
                name,
                date,
                paying,
                loss,
                leading.model(),
                1e4 * rmse,
                1e4 * leading.rmse() / fitted.spot(),
                1e4
                        * fitted.benchmark().stream()
                                .mapToDouble(quote -> (quote.ask() - quote.bid()) / 2)
                                .average()
                                .orElseThrow()
                        / fitted.spot(),
                Arrays.stream(outside).filter(miss -> miss == 0).count(),
                errors.length,
                1e4 * Math.sqrt(StatUtils.sumSq(outside) / outside.length) / fitted.spot());
    }
}
