package org.pruval.result.rates;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.rates.Garch;
import org.pruval.rates.GarchFit;

/** The model of a rate, its errors, tests and forecasts. */
public record GarchResult(
        Parameters model,
        @Nullable Parameters standardErrors,
        @Nullable Parameters robustErrors,
        int observations,
        double logLikelihood,
        boolean onBound,
        List<Check> tests,
        List<Forecast> forecasts,
        List<Day> volatility) {
    public static GarchResult of(GarchFit source) {
        return new GarchResult(
                Parameters.of(source.model()),
                source.standardErrors() == null ? null : Parameters.of(source.standardErrors()),
                source.robustErrors() == null ? null : Parameters.of(source.robustErrors()),
                source.observations(),
                source.logLikelihood(),
                source.onBound(),
                source.tests().stream().map(Check::of).toList(),
                source.forecasts().stream().map(Forecast::of).toList(),
                source.volatility().stream().map(Day::of).toList());
    }

    public record Parameters(double phi0, double phi1, double omega, double alpha, double beta) {
        public static Parameters of(Garch source) {
            return new Parameters(source.phi0(), source.phi1(), source.omega(), source.alpha(), source.beta());
        }
    }

    public record Check(String name, double statistic, double p) {
        public static Check of(GarchFit.Check source) {
            return new Check(source.name(), source.statistic(), source.p());
        }
    }

    public record Forecast(int days, double mean, double deviation, double volatility) {
        public static Forecast of(GarchFit.Forecast source) {
            return new Forecast(source.days(), source.mean(), source.deviation(), source.volatility());
        }
    }

    public record Day(LocalDate date, double volatility) {
        public static Day of(GarchFit.Day source) {
            return new Day(source.date(), source.volatility());
        }
    }
}
