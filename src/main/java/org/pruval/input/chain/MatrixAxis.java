package org.pruval.input.chain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.pruval.input.table.Row;
import org.pruval.market.Normal;

/** The labels across a matrix's expiries, and the strike that each gives. */
final class MatrixAxis {
    /** Such as 25P, 25D Put, P25, 10 delta call, or -25D. */
    private static final Pattern DELTA =
            Pattern.compile("(c|p|call|put)?(-?\\d*[.,]?\\d+)%?(d|delta|δ)?(c|p|call|put)?");

    private static final Pattern AT_THE_MONEY = Pattern.compile("atm(f|fwd|forward)?");

    /** @param value null at the money; a put's delta is negative */
    private record Label(@Nullable Double value, boolean perCent, boolean delta, boolean ofForward) {}

    private final List<Label> labels = new ArrayList<>();

    /** Reports a cell that is no label. */
    void add(Row row, int column) {
        String text = requireNonNullElse(row.text(column), "")
                .replaceAll("[\\s_]", "")
                .toLowerCase(Locale.ROOT);
        Matcher delta = DELTA.matcher(text);
        Double number = row.number(column).orElse(null);
        if (AT_THE_MONEY.matcher(text).matches()) {
            labels.add(new Label(null, false, false, text.length() > 3));
        } else if (number != null) {
            labels.add(new Label(number, row.isPercent(column), false, false));
        } else if (delta.matches()) {
            double size = Double.parseDouble(delta.group(2).replace(',', '.'));
            labels.add(new Label(
                    (text.contains("p") ? -Math.abs(size) : size) / (Math.abs(size) < 1 ? 1 : 100), true, true, false));
        } else {
            labels.add(new Label(null, false, false, false));
            row.problems.error(
                    "bad-value",
                    "'" + Row.shorten(requireNonNullElse(row.text(column), ""))
                            + "' is no strike, moneyness or delta. Write it as 4500, 95%, 25P, 25C or ATM; turn risk reversals and butterflies into puts and calls.");
        }
    }

    private DoubleStream plain() {
        return labels.stream()
                .filter(label -> label.value() != null && !label.delta())
                .mapToDouble(label -> requireNonNull(label.value()));
    }

    private boolean surrounds(double money) {
        return plain().anyMatch(value -> value <= money)
                && plain().anyMatch(value -> value >= money)
                && plain().allMatch(value -> value > 0);
    }

    /** Empty if the labels leave it open. Plain numbers must lie around the money in just one reading. */
    Optional<SurfaceAxis> guess(double spot) {
        if (labels.stream().anyMatch(Label::delta)) {
            return Optional.of(SurfaceAxis.DELTA);
        }
        boolean perCent = !isPlain();
        boolean strikes = !perCent && surrounds(spot);
        boolean shares = surrounds(1) || (!perCent && surrounds(100) && spot != 100);
        return strikes == shares ? Optional.empty() : Optional.of(strikes ? SurfaceAxis.STRIKE : SurfaceAxis.MONEYNESS);
    }

    /** NaN for a label that has no strike on this axis. */
    double strike(int index, SurfaceAxis axis, double spot, double forward, double deviation) {
        Label label = labels.get(index);
        if (label.value() == null) {
            return label.ofForward() || axis == SurfaceAxis.DELTA || axis == SurfaceAxis.FORWARD_MONEYNESS
                    ? forward
                    : spot;
        }
        if (axis == SurfaceAxis.STRIKE || (label.delta() && axis != SurfaceAxis.DELTA)) {
            return label.perCent() ? Double.NaN : label.value();
        }
        double share = label.value()
                / (!label.perCent() && plain().anyMatch(value -> Math.abs(value) > (axis == SurfaceAxis.DELTA ? 1 : 10))
                        ? 100
                        : 1);
        if (axis != SurfaceAxis.DELTA) {
            return share * (axis == SurfaceAxis.MONEYNESS ? spot : forward);
        }
        double ofCall = share < 0 ? 1 + share : share;
        return ofCall > 0 && ofCall < 1
                ? forward * FastMath.exp(deviation * (deviation / 2 - Normal.quantile(ofCall)))
                : Double.NaN;
    }

    /** Whether no label has a percent sign or is a delta. */
    boolean isPlain() {
        return labels.stream().noneMatch(Label::perCent);
    }
}
