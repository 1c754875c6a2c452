package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Problem;
import org.pruval.input.LocalInputs;
import org.pruval.rates.MadeUpRates;
import org.pruval.testing.Runs;

/** A corrected run repeats only the work that the correction touches, and ends as if it had repeated all. */
class ReuseTest {
    private static final String RUN = """
        valuationDate: 2024-05-31
        positions: positions.csv
        underlyings:
          IDX: {quotes: chain.csv, spot: 100}
          TWO: {quotes: other.csv, spot: 100}
        modelRisk: {models: [black-scholes, heston], modelsPerClass: 50, benchmark: {maxQuotes: 20}}
        simulation: {paths: 2000}
        """;
    private static final String BOOK = Runs.BOOK + "V2,TWO,vanilla,500,put,97,2024-11-15,,,,,,,\n";

    private static Runs runs(Path root) throws IOException {
        return new Runs(root)
                .write("run.yaml", RUN)
                .write("positions.csv", BOOK)
                .write("other.csv", Runs.chain());
    }

    private static Path value(Runs runs) {
        runs.progress.clear();
        return runs.store.resolve(
                runs.functions.value(new LocalInputs(runs.folder)).runId());
    }

    private static List<String> work(Runs runs) {
        return runs.progress.stream()
                .filter(line -> line.matches("(calibrate|price): .*"))
                .map(line -> line.split(",", -1)[0])
                .distinct()
                .toList();
    }

    /** Alters a stored file, and returns its bytes from before. */
    private static byte[] damage(Path file, String from, String to) throws IOException {
        byte[] sound = Files.readAllBytes(file);
        Files.writeString(file, Files.readString(file).replace(from, to));
        return sound;
    }

    private static List<String> screenedEarlier(Runs runs) {
        return runs.progress.stream()
                .filter(line -> line.contains("as screened in run"))
                .map(line -> line.split("[ ,]", -1)[1])
                .toList();
    }

    /** IDX has every file that its screening reads, and warnings both in a file and at its line of the run file. */
    private static Runs withFiles(Path root) throws IOException {
        return runs(root)
                .write(
                        "run.yaml",
                        RUN.replace(
                                "chain.csv, spot: 100",
                                "chain.csv, spot: 103, curve: curve.csv, dividends: dividends.csv, holidays: holidays.csv"))
                .write("curve.csv", "years,rate\n1,0.03\n")
                .write("dividends.csv", "ex_date,amount\n2024-01-15,0.1\n")
                .write("holidays.csv", "date\n2024-07-04\n2025-07-04\n");
    }

    @Test
    void anUnchangedChainIsNotScreenedAgainAndKeepsItsWarnings(@TempDir Path root) throws IOException {
        UnaryOperator<String> signed = run -> "signOff: {approvedBy: A}\n" + run;
        Runs runs = withFiles(root.resolve("twice"));
        value(runs);
        assertThat(screenedEarlier(runs)).isEmpty();
        Path second = value(runs.edit("run.yaml", signed));

        assertThat(screenedEarlier(runs)).containsExactly("IDX", "TWO");
        assertThat(runs.result().problems()).extracting(Problem::place).contains("run.yaml, row 5", "dividends.csv");
        Path fresh = value(withFiles(root.resolve("once")).edit("run.yaml", signed));
        for (String file : List.of("result.json", "steps/findings.json", "steps/1-IDX/market.json")) {
            assertThat(second.resolve(file)).hasSameBinaryContentAs(fresh.resolve(file));
        }
    }

    @Test
    void aChainIsScreenedAgainAfterAnyChangeToWhatItReads(@TempDir Path root) throws IOException {
        Runs runs = withFiles(root);
        value(runs);
        for (List<String> change : List.of(
                List.of("chain.csv", "\n$", "\n\n", "TWO"),
                List.of("curve.csv", "0.03", "0.031", "TWO"),
                List.of("dividends.csv", "2024-01", "2024-08", "TWO"),
                List.of("holidays.csv", "2024-07-04", "2024-07-05", "TWO"),
                List.of("run.yaml", "spot: 103", "spot: 100", "TWO"),
                List.of("run.yaml", "maxQuotes: 20", "maxQuotes: 21", ""),
                List.of("run.yaml", "2024-05-31", "2024-05-30", ""),
                List.of("run.yaml", "^", "tables: {dateOrder: day-first}\n", ""),
                List.of("run.yaml", "paths: 2000", "paths: 2500", "IDX TWO"))) {
            value(runs.edit(change.get(0), text -> text.replaceFirst(change.get(1), change.get(2))));
            assertThat(String.join(" ", screenedEarlier(runs))).as("%s", change).isEqualTo(change.get(3));
        }
    }

    @Test
    void aDamagedOrDeletedMarketIsScreenedAgain(@TempDir Path root) throws IOException {
        Runs runs = runs(root);
        Path first = value(runs);
        Path market = first.resolve("steps/1-IDX/market.json");
        byte[] sound = damage(market, "\"spot\":100", "\"spot\":101");
        Files.delete(first.resolve("steps/2-TWO/market.json"));
        Path second = value(runs.write("run.yaml", RUN + "signOff: {approvedBy: A}\n"));

        assertThat(screenedEarlier(runs)).isEmpty();
        assertThat(second.resolve(first.relativize(market))).hasBinaryContent(sound);
    }

    @Test
    void aChangedPositionRepeatsNoCalibration(@TempDir Path root) throws IOException {
        String corrected = BOOK.replace("barrier,2000", "barrier,2500");
        Runs runs = runs(root.resolve("twice"));
        value(runs);
        Path second = value(runs.write("positions.csv", corrected));
        assertThat(work(runs)).containsExactly("price: IDX");
        assertAsFresh(second, root, corrected);
    }

    @Test
    void changedQuotesOrSettingsAreFittedAgain(@TempDir Path root) throws IOException {
        Runs runs = runs(root);
        value(runs);
        value(runs.edit(
                "other.csv", chain -> chain.substring(0, chain.stripTrailing().lastIndexOf('\n') + 1)));
        assertThat(work(runs)).containsExactlyInAnyOrder("calibrate: TWO", "price: TWO");
        value(runs.write("run.yaml", RUN.replace("modelsPerClass: 50", "modelsPerClass: 60")));
        assertThat(work(runs))
                .containsExactlyInAnyOrder("calibrate: IDX", "calibrate: TWO", "price: IDX", "price: TWO");
    }

    @Test
    void aDamagedOrDeletedStepIsNotCopied(@TempDir Path root) throws IOException {
        Runs runs = runs(root);
        Path first = value(runs);
        Path fit = first.resolve("steps/1-IDX/calibrate-heston.json");
        byte[] sound = damage(fit, "\"v0\":0.0", "\"v0\":0.1");
        Files.delete(first.resolve("steps/2-TWO/calibrate-heston.json"));
        Path second = value(runs.write("positions.csv", BOOK.replace("stock,300", "stock,400")));
        assertThat(runs.progress)
                .filteredOn(line -> line.startsWith("calibrate"))
                .containsExactlyInAnyOrder("calibrate: IDX, heston", "calibrate: TWO, heston");
        assertThat(second.resolve(first.relativize(fit))).hasBinaryContent(sound);
    }

    @Test
    void aNewSignOffRepeatsNothing(@TempDir Path root) throws IOException {
        String signed = RUN + "signOff: {approvedBy: Head of Valuation}\ninstitution: {name: Example Bank}\n";
        Runs runs = runs(root.resolve("twice"));
        Path first = value(runs);
        Path second = value(runs.write("run.yaml", signed));

        assertThat(second).isNotEqualTo(first);
        assertThat(runs.progress).allMatch(line -> line.matches("(ingest|ava): .*"));
        assertThat(second.resolve("result.json"))
                .hasSameBinaryContentAs(value(runs(root.resolve("once")).write("run.yaml", signed))
                        .resolve("result.json"));
    }

    @Test
    void aNewUnderlyingLeavesTheOthersAlone(@TempDir Path root) throws IOException {
        Runs runs = runs(root);
        value(runs);
        value(runs.write("run.yaml", RUN.replace("  IDX:", "  AAA: {quotes: chain.csv, spot: 100}\n  IDX:")));

        assertThat(work(runs)).containsExactly("calibrate: AAA");
    }

    @Test
    void notesArePricedAgainOnlyIfTheirRatesChange(@TempDir Path root) throws IOException {
        String run =
                "valuationDate: 2024-05-31\npositions: positions.csv\nunderlyings: {SWAP: {swapRates: swaps.csv}}\nrateModels: {paths: 2000}\n";
        Runs runs = new Runs(root)
                .write("run.yaml", run)
                .write("swaps.csv", MadeUpRates.csv(Runs.TODAY, 600, 0.03))
                .write(
                        "positions.csv",
                        "id,underlying,product,notional,expiry,frequency,cap_rate\nN,SWAP,reverse-floater,100,2029-05-31,2,0.08\n");
        value(runs);
        value(runs.write("run.yaml", run + "signOff: {approvedBy: Head of Valuation}\n"));
        assertThat(work(runs)).isEmpty();

        // The curve moves, and the history that is calibrated to does not.
        value(runs.write("run.yaml", run.replace("swaps.csv", "swaps.csv, fixedFrequency: 4")));
        assertThat(work(runs)).containsExactly("price: SWAP");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'vanilla,1000'  | 'vanilla,1100'                                     | 1 position
            'barrier,2000'  | 'barrier,2500'                                     | 1 position
            S1,             | 'B2,IDX,barrier,10,put,95,2024-08-30,85,down-in,,,,,\nS1,' | 2 positions
            '2024-09-30,110' | '2024-12-20,110'                                  | 2 positions
            """)
    void aCorrectedTradePricesOnlyWhatItTouches(String from, String to, String priced, @TempDir Path root)
            throws IOException {
        // The last case lengthens the grid that the barrier shares with the Asian.
        String corrected = BOOK.replace(from, to);
        Runs runs = runs(root.resolve("twice"));
        value(runs);
        Path second = value(runs.write("positions.csv", corrected));
        assertThat(runs.progress)
                .filteredOn(line -> line.matches("price: .*positions?"))
                .containsExactly("price: IDX, " + priced);
        assertAsFresh(second, root, corrected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'vanilla,1000'    | 'vanilla,-70'                                   | 0
            'digital,-5000'   | 'digital,20'                                    | 0
            S1,               | 'V9,IDX,vanilla,5,call,103,2024-11-15,,,,,,,\nS1,' | 0
            'call,103'        | 'call,104'                                      | 1
            'call,103'        | 'put,103'                                       | 1
            '103,2024-11-15'  | '103,2024-11-14'                                | 1
            'vanilla,1000'    | 'digital,1000'                                  | 1
            """)
    void onlyAnExpiryWithANewEuropeanContractIsPricedAgain(String from, String to, int expiries, @TempDir Path root)
            throws IOException {
        String corrected = BOOK.replace(from, to);
        Runs runs = runs(root.resolve("twice"));
        value(runs);
        assertThat(pricedExpiries(runs)).isEqualTo(2);
        Path second = value(runs.write("positions.csv", corrected));
        assertThat(pricedExpiries(runs)).isEqualTo(2 + expiries);
        assertAsFresh(second, root, corrected);
    }

    @Test
    void aBookOfVeryManyContractsLeavesNoPricesInTheIndex(@TempDir Path root) throws IOException {
        // Each has a price under hundreds of models.
        Runs runs = runs(root)
                .write("run.yaml", RUN.replace("modelsPerClass: 50", "modelsPerClass: 500"))
                .write(
                        "positions.csv",
                        IntStream.range(0, 4000)
                                .mapToObj(i ->
                                        "V" + i + ",IDX,vanilla,1,call," + (90 + i / 512.0) + ",2024-11-15,,,,,,,\n")
                                .collect(Collectors.joining("", Runs.HEADER, "")));
        value(runs);
        assertThat(work(runs)).contains("price: IDX");
        assertThat(pricedExpiries(runs)).isZero();
    }

    /** Every expiry that is priced adds one entry to the index. */
    private static int pricedExpiries(Runs runs) throws IOException {
        int count = 0;
        for (Path entry : index(runs)) {
            count += Files.readString(entry).contains("\"rows\"") ? 1 : 0;
        }
        return count;
    }

    private static List<Path> index(Runs runs) throws IOException {
        try (Stream<Path> entries = Files.list(runs.store.resolve("index"))) {
            return entries.toList();
        }
    }

    private static void assertAsFresh(Path run, Path root, String book) throws IOException {
        Path fresh = value(runs(root.resolve("once")).write("positions.csv", book));
        for (String file : List.of("result.json", "steps/1-IDX/price-1.json")) {
            assertThat(run.resolve(file)).hasSameBinaryContentAs(fresh.resolve(file));
        }
    }

    @Test
    void damagedPricesAndADamagedIndexAreNotUsed(@TempDir Path root) throws IOException {
        Runs runs = runs(root);
        Path first = value(runs);
        Path prices = first.resolve("steps/1-IDX/price-1.json");
        byte[] sound = damage(prices, "\"paths\":2000", "\"paths\":2001");
        Path second = value(runs.write("run.yaml", RUN + "signOff: {approvedBy: A}\n"));
        assertThat(work(runs)).containsExactly("price: IDX");
        assertThat(second.resolve(first.relativize(prices))).hasBinaryContent(sound);

        for (Path entry : index(runs)) {
            Files.writeString(entry, "{");
        }
        Path third = value(runs.write("run.yaml", RUN + "signOff: {approvedBy: B}\n"));
        assertThat(work(runs))
                .containsExactlyInAnyOrder("calibrate: IDX", "calibrate: TWO", "price: IDX", "price: TWO");
        assertThat(third.resolve(first.relativize(prices))).hasBinaryContent(sound);
    }

    @Test
    void anIndexEntryUnderAnothersNameIsNotUsed(@TempDir Path root) throws IOException {
        Runs runs = runs(root.resolve("twice"));
        value(runs);
        rotate(index(runs));
        String corrected = BOOK.replace("vanilla,1000", "vanilla,1100");
        Path second = value(runs.write("positions.csv", corrected));

        assertThat(screenedEarlier(runs)).isEmpty();
        assertThat(work(runs))
                .containsExactlyInAnyOrder("calibrate: IDX", "calibrate: TWO", "price: IDX", "price: TWO");
        assertAsFresh(second, root, corrected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"market", "calibrate-heston", "weigh", "price-1"})
    void aSoundFileOfOtherWorkInAStepsPlaceIsNotUsed(String step, @TempDir Path root) throws IOException {
        Runs runs = runs(root);
        Path first = value(runs);
        Path file = Path.of("steps/1-IDX/" + step + ".json");
        byte[] own = Files.readAllBytes(first.resolve(file));
        Path other = value(runs.write("run.yaml", RUN.replace("2024-05-31", "2024-05-30")));
        Files.copy(other.resolve(file), first.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        assertThat(Files.readAllBytes(first.resolve(file))).isNotEqualTo(own);

        Path again = value(runs.write("run.yaml", RUN + "signOff: {approvedBy: A}\n"));
        assertThat(again.resolve(file)).hasBinaryContent(own);
    }

    /** Gives each file the content of the next. */
    private static void rotate(List<Path> files) throws IOException {
        byte[] first = Files.readAllBytes(files.get(0));
        for (int i = 0; i < files.size(); i++) {
            Files.write(files.get(i), i + 1 < files.size() ? Files.readAllBytes(files.get(i + 1)) : first);
        }
    }

    @Test
    void reuseResumesAfterTheFirstRunIsRemoved(@TempDir Path root) throws IOException {
        Runs runs = runs(root);
        Files.move(value(runs), root.resolve("archive"));
        value(runs.write("run.yaml", RUN + "signOff: {approvedBy: A}\n"));
        assertThat(work(runs)).hasSize(4);

        value(runs.write("run.yaml", RUN + "signOff: {approvedBy: B}\n"));
        assertThat(runs.progress).allMatch(line -> line.matches("(ingest|ava): .*"));
        assertThat(screenedEarlier(runs)).containsExactly("IDX", "TWO");
    }
}
