package org.pruval.modelrisk.weighting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.base.NumericalException;
import org.pruval.calibration.Benchmark;
import org.pruval.calibration.ExoticBenchmark;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.CalibrationData;
import org.pruval.modelrisk.sampling.Candidates;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.sampling.ModelFamily;

/**
 * The range that the models give to quotes that they were not fitted to.
 *
 * @param fitted how many usable quotes the fit kept
 * @param remark why there are no ranges
 */
public record HoldOut(
        int fitted, List<Range> ranges, @Nullable String remark) {
    /** A quantile needs no more, and the check should cost less than the run. */
    private static final int MOST_MODELS = 200;

    /** With fewer quotes on either side the check says nothing. */
    private static final int FEWEST_QUOTES = 10;

    /** @param buyer and {@code seller}: the prices that give the prudent values of a long and of a short position */
    public record Range(Quote quote, double buyer, double seller) {}

    /**
     * A chain, divided. Neither exotic quotes nor a prior take part, for both know of the hidden quotes.
     *
     * @param hidden those of the outer quotes that the benchmark's rule takes
     */
    public record Split(CalibrationData inner, Benchmark hidden, ModelRiskSettings settings) {
        public static Split of(List<Quote> chain, Curve curve, ModelRiskSettings settings) {
            Map<Boolean, List<Quote>> kept = chain.stream()
                    .collect(Collectors.partitioningBy(
                            quote -> settings.holdOut().keeps(quote, curve.spot())));
            Function<Boolean, Benchmark> benchmark =
                    side -> new Benchmark(settings.benchmark().select(requireNonNull(kept.get(side)), curve), curve);
            return new Split(
                    new CalibrationData(
                            benchmark.apply(true), requireNonNull(kept.get(true)), ExoticBenchmark.NONE, Map.of()),
                    benchmark.apply(false),
                    settings.withAtMost(MOST_MODELS));
        }

        private Optional<String> obstacle() {
            return hidden.size() < FEWEST_QUOTES
                    ? Optional.of("fewer than " + FEWEST_QUOTES + " benchmark quotes lie outside the window")
                    : inner.benchmark().size() < FEWEST_QUOTES
                            ? Optional.of("fewer than " + FEWEST_QUOTES + " benchmark quotes lie inside the window")
                            : Optional.empty();
        }

        /** Empty if the class has no part in the check, or another's fit serves it. */
        public Optional<Candidates> refit(ModelFamily family, long seed) {
            return obstacle().isEmpty() && ModelFamilies.weighs(family.name(), settings) && !borrows(family)
                    ? Optional.of(Candidates.of(family, () -> family.calibrateEuropeans(inner, settings, seed)))
                    : Optional.empty();
        }

        private boolean borrows(ModelFamily family) {
            return !family.europeansOf().equals(family.name())
                    && settings.models().contains(family.europeansOf());
        }

        /** A fit, and the same under the name of each class that borrows it. */
        private Stream<Candidates> withBorrowers(Candidates refit) {
            return Stream.concat(
                    Stream.of(refit),
                    settings.models().stream()
                            .flatMap(model -> ModelFamilies.find(model).stream())
                            .filter(family ->
                                    borrows(family) && family.europeansOf().equals(refit.model()))
                            .map(family ->
                                    new Candidates(family.name(), refit.clusters(), null, null, refit.failure())));
        }

        public HoldOut check(List<Candidates> refits) {
            try {
                return obstacle()
                        .map(this::impossible)
                        .orElseGet(() -> ranges(
                                refits.stream().flatMap(this::withBorrowers).toList()));
            } catch (NumericalException failure) {
                return impossible("a hidden quote could not be priced: " + failure.reason());
            }
        }

        private HoldOut impossible(String remark) {
            return new HoldOut(inner.chain().size(), List.of(), remark);
        }

        private HoldOut ranges(List<Candidates> refits) {
            List<List<double[]>> byClass = new ArrayList<>();
            List<ModelSet.Member> members =
                    ModelSet.classes(refits, inner.benchmark(), hidden, settings, byClass).stream()
                            .flatMap(ModelSet.WeightedClass::members)
                            .toList();
            if (members.isEmpty()) {
                return impossible("no class could be fitted to the quotes inside the window");
            }
            List<double[]> prices = byClass.stream()
                    .flatMap(ofClass -> ofClass.stream().skip(1))
                    .toList();
            double[] evidence =
                    members.stream().mapToDouble(ModelSet.Member::evidence).toArray();
            double[] plausible =
                    members.stream().mapToDouble(ModelSet.Member::plausible).toArray();
            ToDoubleFunction<double[]> prudent =
                    values -> settings.weighting().prudentValue(values, evidence, plausible, settings.confidence());
            return new HoldOut(
                    inner.chain().size(),
                    IntStream.range(0, hidden.size())
                            .mapToObj(i -> {
                                double[] values = prices.stream()
                                        .mapToDouble(row -> row[i])
                                        .toArray();
                                return new Range(
                                        hidden.quotes().get(i),
                                        prudent.applyAsDouble(values),
                                        -prudent.applyAsDouble(MathArrays.scale(-1, values)));
                            })
                            .toList(),
                    null);
        }
    }

    /** The share of the hidden mids that are at or above the buyer's prudent value. */
    public double heldForBuyer() {
        return mean(range -> range.quote().mid() >= range.buyer() ? 1 : 0);
    }

    public double heldForSeller() {
        return mean(range -> range.quote().mid() <= range.seller() ? 1 : 0);
    }

    /** The mean pinball loss of both points, in price units. Only the true quantiles make it least, so width alone does not. */
    public double quantileLoss(double confidence) {
        return mean(range -> pinball(range.quote().mid() - range.buyer(), 1 - confidence)
                        + pinball(range.quote().mid() - range.seller(), confidence))
                / 2;
    }

    private static double pinball(double excess, double probability) {
        return excess * (excess < 0 ? probability - 1 : probability);
    }

    private double mean(ToDoubleFunction<Range> figure) {
        return ranges.stream().mapToDouble(figure).average().orElseThrow();
    }
}
