package org.pruval.testing;

import java.io.IOException;
import java.time.LocalDate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Black;

/** Runs with notes on three made-up underlyings that are lognormal, with a volatility of 30%, a rate of 5% and no dividend. */
public final class NoteRuns {
    public static final String RUN = """
        valuationDate: 2024-05-31
        positions: positions.csv
        termSheets: notes.yaml
        underlyings:
          A: {quotes: flat.csv, spot: 100, rate: 0.05, dividendYield: 0}
          B: {quotes: flat.csv, spot: 100, rate: 0.05, dividendYield: 0}
          C: {quotes: flat.csv, spot: 100, rate: 0.05, dividendYield: 0}
        modelRisk: {models: [black-scholes], modelsPerClass: 30, holdOut: {enabled: false}}
        """;

    public static final String HEADER = "id,product,term_sheet,notional,quantity,exposure\n";

    /** A bond less a put on the worse of two. It is observed on a Saturday, a year of 365 days away. */
    public static final String PUT = "{initial: {A: 100, B: 100}, observations: [2025-05-31], knockIn: {level: 1}}";

    private NoteRuns() {}

    /** One position N of 100 in the sheet S.
     *
     * @param more for the end of the run file
     */
    public static Runs of(Runs runs, String sheet, String more) throws IOException {
        StringBuilder chain = new StringBuilder("type,strike,expiry,bid,ask\n");
        for (int days : new int[] {182, 364, 546}) {
            for (int strike = 60; strike <= 140; strike += 10) {
                for (OptionType type : OptionType.values()) {
                    double years = days / 365.0;
                    double price = Math.exp(-0.05 * years)
                            * Black.price(type, 100 * Math.exp(0.05 * years), strike, 0.3 * Math.sqrt(years));
                    chain.append(Text.format(
                            "%s,%d,%s,%.5f,%.5f\n",
                            type, strike, Runs.TODAY.plusDays(days), price - 0.002, price + 0.002));
                }
            }
        }
        return runs.write("flat.csv", chain.toString())
                .write("run.yaml", RUN + more)
                .write("notes.yaml", "S: " + sheet + "\n")
                .write("positions.csv", HEADER + "N,autocallable,S,100,1,\n");
    }

    /** Every weekday's close, for so many days up to the valuation date. */
    public static String history(int days, ToDoubleFunction<LocalDate> close) {
        return Runs.TODAY
                .minusDays(days)
                .datesUntil(Runs.TODAY.plusDays(1))
                .filter(day -> !Schedule.isWeekend(day))
                .map(day -> Text.format("%s,%.6f\n", day, close.applyAsDouble(day)))
                .collect(Collectors.joining("", "date,close\n", ""));
    }

    public static Runs withHistory(Runs runs, String name, String history) throws IOException {
        return runs.write(name + ".csv", history)
                .edit("run.yaml", run -> run.replace(name + ": {", name + ": {history: " + name + ".csv, "));
    }
}
