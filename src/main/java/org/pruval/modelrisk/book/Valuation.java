package org.pruval.modelrisk.book;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.pruval.modelrisk.Distribution;
import org.pruval.product.Position;

/**
 * A signed holding's value under every model, with its simulation errors. Valuations add, which is what netting is.
 *
 * @param values as {@link WeightedModels} lays them out
 * @param marked the part of the values whose fair value is their mean by the evidence; empty if none is
 * @param units the gross quantity
 * @param simulated the simulated vector that the response surfaces were given; empty if nothing was simulated
 * @param errors plausible errors of that vector: one a batch for the levels, then one a batch for the designs
 * @param fairErrors the error of the fair value that goes with each
 * @param bookingModels the classes whose best fits give a part of the fair value
 */
public record Valuation(
        double[] values,
        double fair,
        double[] marked,
        double reserve,
        double units,
        double[] simulated,
        List<double[]> errors,
        double[] fairErrors,
        List<String> bookingModels) {

    static Valuation zero(Ensemble ensemble) {
        return new Valuation(
                new double[ensemble.models.size()],
                0,
                new double[0],
                0,
                0,
                new double[0],
                List.of(),
                new double[0],
                List.of());
    }

    /** The fair value is the booked one, else the booking model's at its best fit, else the mean by the evidence. */
    public static Valuation of(
            Position position, double[] prices, double[] simulated, List<double[]> errors, WeightedModels ensemble) {
        double units = position.units();
        String bookingModel = position.bookingModel();
        Double booked = position.fairValue();
        double[] values = MathArrays.scale(units, prices);
        List<double[]> scaled =
                errors.stream().map(error -> MathArrays.scale(units, error)).toList();
        return new Valuation(
                values,
                booked != null
                        ? booked
                        : bookingModel == null
                                ? Distribution.mean(values, ensemble.evidence())
                                : values[ensemble.bestFit(bookingModel)],
                booked == null && bookingModel == null ? values : new double[0],
                position.reserve(),
                Math.abs(units),
                MathArrays.scale(units, simulated),
                scaled,
                scaled.stream()
                        .mapToDouble(error -> booked != null ? 0 : ensemble.effect(error, bookingModel))
                        .toArray(),
                booked == null && bookingModel != null ? List.of(bookingModel) : List.of());
    }

    public Valuation plus(Valuation other) {
        List<double[]> sums = errors.isEmpty()
                ? other.errors
                : other.errors.isEmpty()
                        ? errors
                        : IntStream.range(0, errors.size())
                                .mapToObj(i -> sum(errors.get(i), other.errors.get(i)))
                                .toList();
        return new Valuation(
                sum(values, other.values),
                fair + other.fair,
                sum(marked, other.marked),
                reserve + other.reserve,
                units + other.units,
                sum(simulated, other.simulated),
                sums,
                sum(fairErrors, other.fairErrors),
                Stream.concat(bookingModels.stream(), other.bookingModels.stream())
                        .distinct()
                        .toList());
    }

    private static double[] sum(double[] a, double[] b) {
        return a.length == 0 ? b : b.length == 0 ? a : MathArrays.ebeAdd(a, b);
    }
}
