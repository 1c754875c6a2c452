package org.pruval.result.marketrisk;

import java.time.LocalDate;
import java.util.List;
import org.pruval.marketrisk.Backtest;

/** One method's exceptions, and the tests of them. */
public record BacktestResult(
        String method,
        double confidence,
        int horizonDays,
        int days,
        int exceptions,
        double expected,
        int allDays,
        int allExceptions,
        double kupiec,
        double kupiecP,
        double independence,
        double independenceP,
        double christoffersenP,
        Backtest.Zone zone,
        double shortfallP,
        List<Day> series) {
    public static BacktestResult of(Backtest source) {
        return new BacktestResult(
                source.method(),
                source.confidence(),
                source.horizonDays(),
                source.days(),
                source.exceptions(),
                source.expected(),
                source.allDays(),
                source.allExceptions(),
                source.kupiec(),
                source.kupiecP(),
                source.independence(),
                source.independenceP(),
                source.christoffersenP(),
                source.zone(),
                source.shortfallP(),
                source.series().stream().map(Day::of).toList());
    }

    public record Day(LocalDate date, double var, double es, double loss, double rank) {
        public boolean exception() {
            return loss > var;
        }

        public static Day of(Backtest.Day source) {
            return new Day(source.date(), source.var(), source.es(), source.loss(), source.rank());
        }
    }
}
