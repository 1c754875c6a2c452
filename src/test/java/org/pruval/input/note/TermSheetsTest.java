package org.pruval.input.note;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.asset.basket.BasketData;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.Schedule;
import org.pruval.input.InputFile;
import org.pruval.input.document.Binder;
import org.pruval.input.document.Yaml;
import org.pruval.notes.CorrelationRange;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.TermSheet;
import org.pruval.result.Result;
import org.pruval.run.ingest.RunInputs;
import org.pruval.store.Json;
import org.pruval.testing.NoteRuns;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

class TermSheetsTest {
    private static final String PHOENIX =
            "{initial: {A: 100}, strikeDate: 2023-08-15, observations: [2023-11-15, 2024-02-15, 2024-05-15, 2024-08-15, 2024-11-15], coupon: {amount: 0.02, barrier: 0.8, memory: true}, call: {by: level, levels: 1.05}, knockIn: {level: 0.7, monitoring: daily}}";
    private static final String PAIR =
            "correlations: [{between: [A, B], value: 0.5, range: [0.4, 0.6], spread: 0.04}]\n";

    @TempDir
    Path root;

    private Runs runs(String sheet, String more) throws IOException {
        return NoteRuns.of(new Runs(root), sheet, more);
    }

    private static BasketData basket(Runs runs) {
        return runs.read().underlyings().values().stream()
                .filter(BasketData.class::isInstance)
                .map(BasketData.class::cast)
                .findFirst()
                .orElseThrow();
    }

    private static String with(String sheet, String keys) {
        return sheet.substring(0, sheet.length() - 1) + ", " + keys + "}";
    }

    /** At 100 but for: 90 in November, 75 in February, a dip in March, and 78 in mid May. */
    private static String closes(double dip) {
        return NoteRuns.history(
                400,
                day -> day.getMonthValue() == 11
                        ? 90
                        : day.getMonthValue() == 2
                                ? 75
                                : day.equals(LocalDate.of(2024, 3, 12))
                                        ? dip
                                        : day.equals(LocalDate.of(2024, 5, 15)) ? 78 : 100);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "knockIn: {level: 1}|knockIn: {level: 70}|knockIn.level is 70, but must be a share of the initial level, from 0 to 3: write 70% as 0.70",
                "knockIn: {level: 1}|coupon: {amount: 2}|write 2% as 0.02",
                "knockIn: {level: 1}|call: {by: level, levels: [100]}|write 70% as 0.70",
                "knockIn: {level: 1}|call: {by: level, levels: 1, premiums: 1.06}|write a call at 106% as 0.06",
                "knockIn: {level: 1}|finalPremium: 1.18|write 118% as 0.18",
                "knockIn: {level: 1}|call: {by: level}|call.levels is missing",
                "knockIn: {level: 1}|call: {by: level, levels: [1, 0.9, 0.8]}|Give one for each, or one for all",
                "knockIn: {level: 1}|call: {by: issuer, from: soon}|Give a date such as",
                "knockIn: {level: 1}|knockin: {level: 1}|Did you mean 'knockIn'?",
                "knockIn: {level: 1}|payments: [2025-05-30]|the payment of 2025-05-30 is before its observation",
                "knockIn: {level: 1}|payments: [2025-06-03, 2025-06-04]|Give one for each observation",
                "knockIn: {level: 1}|state: {knockedIn: true}|no knock-in is watched",
                "knockIn: {level: 1}|currency: JPY|there is no rate for JPY",
                "[2025-05-31]|[2025-05-30, 2024-11-29]|observations are out of order: 2024-11-29 comes after 2025-05-30. List them from the earliest",
                "[2025-05-31]|{first: 2024-08-30, last: 2025-06-30, months: 3}|do not lead to 2025-06-30",
                "[2025-05-31]|[2024-02-29, 2025-05-30]|the observation of 2024-02-29 is past, and A has no history. Give state:",
                "[2025-05-31]|[2024-02-29]|Remove the position",
                "B: 100|B: 1|the initial level of B is 1, and its spot is 100",
                "B: 100|D: 100|no underlying 'D' with quotes"
            })
    void aWrongSheetIsRefusedWithItsPlaceAndItsFix(String right, String wrong, String message) throws IOException {
        assertThat(runs(NoteRuns.PUT.replace(right, wrong), PAIR).refusals())
                .singleElement()
                .asString()
                .contains("notes.yaml", "S: ", message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[]|a note needs the correlation of A and B, and A has no history. Give history, a file of daily closes, or that pair under correlations",
                "[{between: [A, B], value: 70}]|write 70% as 0.70",
                "[{between: [A, B], value: 0.9, range: [0.4, 0.6]}]|must rise, and hold the correlation",
                "[{between: [A, B], value: 0.9}, {between: [B, A], value: 0.8}]|twice",
                "[{between: [A, B], value: 0.9}, {between: [A, E], value: 0.8}]|names 'E'"
            })
    void wrongCorrelationsAreRefused(String given, String message) throws IOException {
        assertThat(runs(NoteRuns.PUT, "correlations: " + given).refusals().get(0))
                .contains("run.yaml", message);
    }

    @Test
    void correlationsMustFormAMatrixAndRangesAreDrawnInToOne() throws IOException {
        String three = NoteRuns.PUT.replace("B: 100", "B: 100, C: 100");
        String given =
                "correlations: [{between: [A, B], value: 0.9}, {between: [A, C], value: 0.9}, {between: [B, C], %s}]";
        assertThat(runs(three, given.formatted("value: 0.2")).refusals())
                .singleElement()
                .asString()
                .contains("A/B 0.900, A/C 0.900, B/C 0.200: they form no valid matrix. Give correlations that do");
        Runs runs = runs(three, given.formatted("value: 0.7, range: [0.2, 0.8]"));
        // cos(2 arccos 0.9).
        assertThat(basket(runs).basket().correlations().get(2).low()).isCloseTo(0.62, within(1e-5));
        assertThat(Runs.codes(runs.read().warnings())).contains("correlation-range", "correlation-certain");
    }

    /** The second closes half a day after the first, so daily returns show half of the true 0.8. */
    @Test
    void historiesGiveACorrelationThatDifferentClosingHoursDoNotHide() throws IOException {
        Random random = new Random(3);
        double[] levels = new double[2];
        Map<LocalDate, double[]> closes = new HashMap<>();
        Runs.TODAY
                .minusDays(2000)
                .datesUntil(Runs.TODAY.plusDays(1))
                .filter(day -> !Schedule.isWeekend(day))
                .forEach(day -> IntStream.range(0, 2).forEach(half -> {
                    double common = random.nextGaussian();
                    levels[0] += 0.007 * common;
                    levels[1] += 0.007 * (0.8 * common + 0.6 * random.nextGaussian());
                    closes.computeIfAbsent(day, key -> new double[2])[half] = 100 * Math.exp(levels[half]);
                }));
        Runs runs =
                NoteRuns.withHistory(runs(NoteRuns.PUT, ""), "A", NoteRuns.history(2000, day -> closes.get(day)[0]));
        CorrelationRange range = basket(
                        NoteRuns.withHistory(runs, "B", NoteRuns.history(2000, day -> closes.get(day)[1])))
                .basket()
                .correlations()
                .get(0);
        assertThat(range.windows()).extracting(CorrelationRange.Window::years).containsExactly(1.0, 2.0, 3.0, 5.0);
        // Five-day returns share nine of their ten half days.
        assertThat(range.value()).isCloseTo(0.72, within(0.06));
        assertThat(range.high() - range.low()).isBetween(0.15, 0.25);
    }

    @ParameterizedTest
    @CsvSource({"69, true", "70, false"})
    void theStateIsWorkedOutFromTheCloses(double dip, boolean knockedIn) throws IOException {
        Autocallable note = basket(NoteRuns.withHistory(runs(PHOENIX, ""), "A", closes(dip)))
                .notes()
                .get("S");
        assertThat(note.standing()).isEqualTo(new Autocallable.Standing(knockedIn, 2, List.of(), false));
        assertThat(note.observations()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "69|knockedIn: false|state.knockedIn is false, but A closed below the knock-in level on 2024-03-12",
                "71|knockedIn: true|no close since 2023-08-15",
                "71|couponsOwed: 1|state.couponsOwed is 1, but the closes give 2"
            })
    void aBookedStateMustAgreeWithTheCloses(double dip, String state, String message) throws IOException {
        assertThat(NoteRuns.withHistory(runs(with(PHOENIX, "state: {" + state + "}"), ""), "A", closes(dip))
                        .refusals())
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void aCalledNoteIsNotKnockedInWhileItWaitsForItsPayment() throws IOException {
        String sheet =
                "{initial: {A: 100}, strikeDate: 2024-02-15, observations: [2024-05-28, 2024-08-28], payments: [2024-06-04, 2024-09-04], coupon: {amount: 0.02, barrier: 0.8}, call: {by: level, levels: 1}, knockIn: {level: 0.7, monitoring: daily}, state: {called: true, knockedIn: false}}";
        String closes = NoteRuns.history(400, day -> day.equals(LocalDate.of(2024, 5, 29)) ? 65 : 100);

        Autocallable.Standing standing = basket(NoteRuns.withHistory(runs(sheet, ""), "A", closes))
                .notes()
                .get("S")
                .standing();
        assertThat(standing.called()).isTrue();
        assertThat(standing.knockedIn()).isFalse();
    }

    @Test
    void aHoleInTheHistoryDecidesNoCouponAndAWrongInitialLevelIsDoubted() throws IOException {
        String holed = closes(80).replaceAll("2024-05-1[456],.*\n", "");
        assertThat(NoteRuns.withHistory(runs(PHOENIX, ""), "A", holed).refusals())
                .anyMatch(each -> each.contains("the history of A has no close on 2024-05-15"));
        assertThat(Runs.text(NoteRuns.withHistory(runs(PHOENIX.replace("A: 100", "A: 105"), ""), "A", closes(80))
                        .read()
                        .warnings()))
                .contains("A closed at 100 on 2023-08-15, but its initial level is 105");
    }

    @Test
    void aPastCouponAndAPastCallCountUntilTheyArePaid() throws IOException {
        String lagged = with(PHOENIX, "payments: {lag: 15}");
        Autocallable.Standing earned = basket(NoteRuns.withHistory(
                        runs(lagged.replace("barrier: 0.8", "barrier: 0.77"), ""), "A", closes(80)))
                .notes()
                .get("S")
                .standing();
        assertThat(earned.due()).containsExactly(new Autocallable.Payment(LocalDate.of(2024, 6, 5), 0.04));
        Autocallable called = basket(
                        runs(with(lagged, "state: {knockedIn: true, couponsOwed: 0, couponsDue: 1, called: true}"), ""))
                .notes()
                .get("S");
        assertThat(called.fixedPayments().orElseThrow())
                .extracting(Autocallable.Payment::amount)
                .containsExactly(0.02, 1.0);
        assertThat(NoteRuns.withHistory(runs(PHOENIX.replace("1.05", "0.9"), ""), "A", closes(80))
                        .refusals())
                .singleElement()
                .asString()
                .contains("it was called on 2023-11-15");
    }

    @Test
    void aPositionNeedsItsSheetAndAQuantoItsFigures() throws IOException {
        assertThat(runs(NoteRuns.PUT, PAIR)
                        .edit("positions.csv", text -> text.replace(",S,", ",SS,"))
                        .refusals())
                .singleElement()
                .asString()
                .contains("positions.csv", "no term sheet 'SS'. Did you mean 'S'?");
        assertThat(runs(NoteRuns.PUT, PAIR)
                        .write("positions.csv", "id,underlying,product,term_sheet,notional\nN,C,autocallable,S,100\n")
                        .refusals())
                .singleElement()
                .asString()
                .contains("its term sheet is on A/B");
        assertThat(String.join(
                        "\n",
                        runs(with(NoteRuns.PUT, "currency: EUR"), PAIR + "exchangeRates: {EUR: 1.1}")
                                .refusals()))
                .contains("Add under quantos: {underlying: A, currency: EUR", "Add discounting: {EUR:");
    }

    /** The first release sent such a row to the fall-back, with its notional. */
    @Test
    void aNoteThatTheRunHasNoSheetForStillFallsBack() throws IOException {
        Result result = runs(NoteRuns.PUT, "")
                .write(
                        "positions.csv",
                        "id,underlying,product,term_sheet,notional,fair_value,unrealised_profit,derivative\nN,A,autocallable,ELSEWHERE,1000,40,8,true\nM,A,autocallable,,1000,40,8,true\n")
                .result();
        assertThat(result.ava().fallBack()).isCloseTo(2 * (8 + 0.1 * 1000), within(1e-9));
    }

    @Test
    void aNoteThatIsBookedAsADerivativeKeepsItsNotionalForTheFallBack() throws IOException {
        RunInputs inputs = runs(NoteRuns.PUT, PAIR)
                .write(
                        "positions.csv",
                        "id,product,term_sheet,notional,quantity,fair_value,unrealised_profit,derivative\nN,autocallable,S,1000,-2,-1600,8,true\n")
                .read();
        assertThat(inputs.records().group().bookings().get(0).notional()).isEqualTo(2000);
    }

    /** Seven notes filed with the SEC. */
    @Test
    void realTermSheetsCanBeWrittenDown() throws IOException {
        JsonNode notes = Json.mapper()
                .readTree(Shared.path("reference/term-sheets.json").toFile())
                .get("notes");
        assertThat(notes).hasSize(7);
        for (JsonNode filed : notes) {
            int count = filed.get("observation").size();
            JsonNode call = filed.get("call");
            String on = call.path("on").asText();
            String text = Text.format(
                    "{initial: %s, strikeDate: %s, observations: %s, payments: %s, coupon: {amount: %s, barrier: %s, memory: %s}, knockIn: {level: %s, monitoring: %s}, call: %s}",
                    filed.get("initial").toString().replace(":", ": "),
                    filed.get("priced"),
                    filed.get("observation"),
                    filed.has("payment") ? filed.get("payment") : "{lag: 3}",
                    filed.get("coupon_a_year").asDouble() / (count > 8 ? 12 : 4),
                    filed.get("coupon_barrier"),
                    filed.get("memory"),
                    filed.at("/knock_in/level"),
                    filed.at("/knock_in/observed").asText().startsWith("final") ? "final" : "daily",
                    on.isEmpty()
                            ? "{by: issuer, from: " + call.get("first_payment_date") + ", to: "
                                    + call.get("last_payment_date") + "}"
                            : "{by: level, levels: " + call.get("level")
                                    + (on.contains("second") ? ", from: 2}" : ", to: 6}"));
            Problems problems = new Problems();
            TermSheet sheet = new Binder(Runs.VALIDATOR, problems)
                    .bind(
                            Yaml.read(new InputFile("s", text.getBytes(StandardCharsets.UTF_8)), problems)
                                    .orElseThrow(),
                            TermSheet.class)
                    .orElseThrow();
            List<Autocallable.Observation> dates = sheet.resolve(
                            List.of(BusinessCalendar.of("NYSE", List.of(), problems)), key -> problems.afresh())
                    .orElseThrow()
                    .observations();
            assertThat(problems.all()).isEmpty();
            assertThat(dates)
                    .extracting(each -> each.date().toString())
                    .isEqualTo(filed.get("observation")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
            assertThat(dates)
                    .extracting(each -> each.payment().toString())
                    .endsWith(
                            filed.has("payment")
                                    ? filed.get("payment")
                                            .valueStream()
                                            .map(JsonNode::asText)
                                            .toArray(String[]::new)
                                    : new String[] {filed.get("maturity").asText()});
            List<String> callable = dates.stream()
                    .filter(each -> each.callLevel() != null)
                    .map(each -> each.payment().toString())
                    .toList();
            if (on.isEmpty()) {
                assertThat(callable)
                        .startsWith(call.get("first_payment_date").asText())
                        .endsWith(call.get("last_payment_date").asText());
            } else {
                assertThat(callable).hasSize(count - 1);
            }
        }
    }

    /** The observations of CUSIP 46661PL96, of which these were moved off a weekend or a holiday. */
    @Test
    void aRuleMovesItsDatesToOpenDays() {
        TermSheet sheet = new TermSheet(
                Map.of("A", 1.0),
                null,
                null,
                new TermSheet.Observations(null, LocalDate.of(2026, 11, 7), LocalDate.of(2028, 9, 7), 1),
                new TermSheet.Payments(null, 3),
                null,
                null,
                null,
                null,
                null,
                null);
        Problems problems = new Problems();
        List<Autocallable.Observation> dates = sheet.resolve(
                        List.of(BusinessCalendar.of("NYSE", List.of(), problems)), key -> problems.afresh())
                .orElseThrow()
                .observations();
        assertThat(dates)
                .hasSize(23)
                .extracting(each -> each.date().toString())
                .contains("2026-11-09", "2027-02-08", "2027-03-08", "2028-05-08");
        assertThat(dates.get(2).payment()).isEqualTo("2027-01-12");
    }
}
