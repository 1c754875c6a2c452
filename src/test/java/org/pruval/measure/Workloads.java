package org.pruval.measure;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.OptionType;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.rates.curve.FixedLeg;
import org.pruval.rates.curve.SwapConvention;
import org.pruval.rates.gaussian.Dynamics;
import org.pruval.rates.gaussian.Flows;
import org.pruval.rates.gaussian.GaussianModel;
import org.pruval.rates.gaussian.Lattice;
import org.pruval.testing.RateRuns;
import org.pruval.testing.Shared;

/** The work that the product and its peers are timed on. */
final class Workloads {
    static final double[] HESTON = {0.03, 1.7, 0.04, 0.55, -0.8};
    static final Curve CURVE = Curve.flat(100, 0.02, 0);
    static final int STEPS = 252;
    private static final int UNDERLYINGS = 10;
    private static final String CHAIN = "market/options/spx_2019-05-31_long.csv";
    private static final double SPOT = 2752;
    private static final LocalDate TODAY = LocalDate.of(2019, 5, 31);

    private Workloads() {}

    /** 700 calls: 10 expiries from a month to three years, and 70 strikes from 65% of spot to 134%. */
    static List<Quote> surface() {
        return IntStream.of(30, 61, 91, 122, 182, 273, 365, 547, 730, 1095)
                .boxed()
                .flatMap(days -> IntStream.range(65, 135)
                        .mapToObj(strike -> new Quote(0, "", OptionType.CALL, strike, days / 365.0, 1, 1)))
                .toList();
    }

    /** A run on ten underlyings, each with the real chain. Half are vanillas, a tenth digitals, a fifth each barriers and Asians. */
    static void book(Path folder, int count) throws IOException {
        Random random = new Random(1);
        StringBuilder csv =
                new StringBuilder("id,underlying,product,quantity,type,strike,expiry,barrier,barrier_type,fixings\n");
        for (int i = 0; i < count; i++) {
            int kind = random.nextInt(10);
            boolean call = random.nextBoolean();
            String product = kind < 5 ? "vanilla" : kind < 6 ? "digital" : kind < 8 ? "barrier" : "asian";
            String terms = switch (product) {
                case "barrier" ->
                    Text.format(
                            "%.0f,%s,",
                            SPOT * (call ? random.nextDouble(1.18, 1.38) : random.nextDouble(0.67, 0.82)),
                            (call ? "up-" : "down-") + (random.nextBoolean() ? "out" : "in"));
                case "asian" -> ",,monthly";
                default -> ",,";
            };
            csv.append(Text.format(
                    "P%d,U%d,%s,%d,%s,%.0f,%s,%s\n",
                    i,
                    i % UNDERLYINGS,
                    product,
                    (random.nextBoolean() ? 10 : -10) * (1 + random.nextInt(50)),
                    call ? "call" : "put",
                    SPOT * random.nextDouble(0.9, 1.1),
                    TODAY.plusWeeks(13 + random.nextInt(53)),
                    terms));
        }
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("positions.csv"), csv);
        Files.writeString(
                folder.resolve("run.yaml"),
                "valuationDate: " + TODAY + "\npositions: positions.csv\nunderlyings:\n"
                        + IntStream.range(0, UNDERLYINGS)
                                .mapToObj(i -> "  U" + i + ": {quotes: '" + Shared.path(CHAIN) + "'}\n")
                                .collect(Collectors.joining()));
    }

    /** As in quantlib_rates.py: a payer of 1 year into 10 at 4%, under Hull-White fitted to its coterminals at 90 basis points. */
    static double bermudanSwaption() {
        FixedLeg swap = new SwapConvention(RateRuns.TODAY, 1, null, 0, BusinessCalendar.WEEKDAYS)
                .quoted(11)
                .from(1);
        List<GaussianModel.Target> targets = IntStream.range(0, swap.periods())
                .mapToObj(swap::from)
                .map(leg -> new GaussianModel.Target(
                        leg.start(),
                        Flows.ofPayer(leg, 0.04, RateRuns.FLAT),
                        leg.annuity(RateRuns.FLAT) * 0.009 * Math.sqrt(leg.start())))
                .toList();
        Lattice lattice = new Lattice(GaussianModel.fit(Dynamics.hullWhite(0.05), targets));
        return lattice.bermudan(date -> lattice.value(date, targets.get(date).payer()));
    }

    /** The real month-end, with a number in its first option's row raised by so much. */
    static void amendedMonthEnd(Path folder, String column, int more) throws IOException {
        Path real = Shared.path("runs/spx-2019-05-31");
        List<String> lines = new ArrayList<>(Files.readAllLines(real.resolve("positions.csv")));
        String[] cells = lines.get(1).split(",", -1);
        int cell = List.of(lines.get(0).split(",", -1)).indexOf(column);
        cells[cell] = String.valueOf(Double.parseDouble(cells[cell]) + more);
        lines.set(1, String.join(",", cells));
        Files.createDirectories(folder);
        Files.write(folder.resolve("positions.csv"), lines);
        Files.writeString(
                folder.resolve("run.yaml"),
                Files.readString(real.resolve("run.yaml"))
                        .replace("../../" + CHAIN, Shared.path(CHAIN).toString()));
    }

    /**
     * A run on the real chain. Its vanillas are drawn from 58,000 contracts. Its path-dependent positions, half barriers and half
     * Asians, are drawn from the 1,512 of a product shelf.
     *
     * @param pathDependent their share
     */
    static void largeBook(Path folder, int count, double pathDependent) throws IOException {
        Random random = new Random(1);
        Files.createDirectories(folder);
        try (Writer csv = Files.newBufferedWriter(folder.resolve("positions.csv"))) {
            csv.write("id,underlying,product,quantity,type,strike,expiry,barrier,barrier_type,fixings\n");
            for (int i = 0; i < count; i++) {
                boolean call = random.nextBoolean();
                boolean vanilla = Math.floor((i + 1) * pathDependent) == Math.floor(i * pathDependent);
                boolean barrier = !vanilla && random.nextBoolean();
                csv.write(Text.format(
                        "P%d,SPX,%s,%d,%s,%.0f,%s,%s\n",
                        i,
                        vanilla ? "vanilla" : barrier ? "barrier" : "asian",
                        (random.nextBoolean() ? 10 : -10) * (1 + random.nextInt(50)),
                        call ? "call" : "put",
                        SPOT * (vanilla ? random.nextDouble(0.9, 1.1) : 0.9 + 0.025 * random.nextInt(9)),
                        TODAY.plusWeeks(13 + (vanilla ? random.nextInt(53) : 4 * random.nextInt(12))),
                        barrier
                                ? Text.format(
                                        "%.0f,%s%s,",
                                        SPOT * (1 + (call ? 1 : -1) * (0.2 + 0.05 * random.nextInt(3))),
                                        call ? "up-" : "down-",
                                        random.nextBoolean() ? "out" : "in")
                                : vanilla ? ",," : ",,monthly"));
            }
        }
        Files.writeString(
                folder.resolve("run.yaml"),
                "valuationDate: " + TODAY + "\npositions: positions.csv\nunderlyings: {SPX: {quotes: '"
                        + Shared.path(CHAIN) + "'}}\n");
    }
}
