package org.pruval.result.marketrisk;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pruval.marketrisk.JointForecast;

/** One joint model's parameters and risks. */
public record JointForecastResult(String model, String estimator, List<Spread> parameters, List<Risk> risks) {
    public static JointForecastResult of(JointForecast source) {
        return new JointForecastResult(
                source.model(),
                source.estimator(),
                source.parameters().stream().map(Spread::of).toList(),
                source.risks().stream().map(Risk::of).toList());
    }

    public record Spread(String name, double mean, double deviation, double last) {
        public static Spread of(JointForecast.Spread source) {
            return new Spread(source.name(), source.mean(), source.deviation(), source.last());
        }
    }

    public record Risk(
            double confidence,
            int horizonDays,
            double var,
            double modelAtRisk,
            @Nullable Excesses market,
            @Nullable Excesses joint) {
        public static Risk of(JointForecast.Risk source) {
            return new Risk(
                    source.confidence(),
                    source.horizonDays(),
                    source.var(),
                    source.modelAtRisk(),
                    source.market() == null ? null : Excesses.of(source.market()),
                    source.joint() == null ? null : Excesses.of(source.joint()));
        }
    }

    public record Excesses(
            int days, int exceptions, double meanExcess, double toOverestimate, double toPrice, double kupiecP) {
        public static Excesses of(JointForecast.Excesses source) {
            return new Excesses(
                    source.days(),
                    source.exceptions(),
                    source.meanExcess(),
                    source.toOverestimate(),
                    source.toPrice(),
                    source.kupiecP());
        }
    }
}
