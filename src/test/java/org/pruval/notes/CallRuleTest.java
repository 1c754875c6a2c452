package org.pruval.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.notes.Notes.*;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.base.Text;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.Autocallable.Caller;
import org.pruval.product.note.Autocallable.Coupon;
import org.pruval.product.note.Autocallable.KnockIn;
import org.pruval.product.note.Autocallable.Watch;

class CallRuleTest {
    @Test
    void anIssuerCallsABondThatPaysMoreThanItsRateAtOnce() {
        Autocallable bond = note(
                1,
                dates(4, 0.25, i -> i < 3 ? 0.0 : null, i -> 0.0),
                new Coupon(0.02, 0, false),
                Caller.ISSUER,
                null,
                0);
        NoteEstimate dear = simulate(legs(1, 0.03), List.of(bond), List.of(lognormal(1, 0.2, 0)), 2000)
                .get(0);
        NoteEstimate cheap = simulate(legs(1, 0.12), List.of(bond), List.of(lognormal(1, 0.2, 0)), 2000)
                .get(0);
        assertThat(dear.price(0)).isCloseTo(1.02 * Math.exp(-0.03 * 91 / 365), within(1e-6));
        assertThat(dear.chances(0).life()).isCloseTo(91 / 365.0, within(1e-9));
        assertThat(cheap.chances(0).call()).isZero();
    }

    @Test
    void theRuleIsNearlyTheBest() {
        Autocallable note = CallableNotes.callable(1, 8, 0.25, 0.025, 0.7);
        NoteEstimate estimate = simulate(legs(1, 0.04), List.of(note), List.of(lognormal(1, 0.25, 0)), 204_800)
                .get(0);
        assertThat(estimate.price(0))
                .isCloseTo(CallableNotes.best(note, 0.04, 0.25, 0), within(3 * error(estimate, 0) + 3e-4));
    }

    /** Arrears make an issuer call below the coupon barrier, where it then need not pay them. */
    @Test
    void theRuleReadsTheCouponsOwed() {
        Autocallable note = new Autocallable(
                List.of(115.0),
                dates(4, 0.25, i -> i < 3 ? 0.0 : null, i -> 0.0),
                new Coupon(0.03, 0.95, true),
                Caller.ISSUER,
                new KnockIn(0.8, Watch.FINAL, 1),
                0,
                0,
                new Autocallable.Standing(false, 5, List.of(), false));
        NoteEstimate estimate = simulate(legs(1, 0.04), List.of(note), List.of(lognormal(1, 0.25, 0)), 1_024_000)
                .get(0);
        double bias = estimate.price(0) - CallableNotes.bestWithMemory(note, 0.04, 0.25);
        System.out.println(Text.format("with memory: bias %.1f bp, error %.1f", 1e4 * bias, 1e4 * error(estimate, 0)));
        assertThat(bias).isCloseTo(0, within(3 * error(estimate, 0) + 3e-4));
    }

    /** The figures of docs/measurements.md. */
    @ParameterizedTest
    @CsvSource({"1", "2"})
    @Tag("slow")
    void itsBiasIsUnderTwoBasisPoints(int legs) {
        List<Autocallable> notes = List.of(
                CallableNotes.callable(legs, 12, 0.25, 0.025, 0.7),
                CallableNotes.callable(legs, 36, 1 / 12.0, 0.008, 0.7),
                CallableNotes.callable(legs, 36, 1 / 12.0, 0.015, 0.7),
                CallableNotes.callable(legs, 12, 0.25, 0.025, 0));
        List<NoteEstimate> estimates =
                simulate(legs(legs, 0.04), notes, List.of(lognormal(legs, 0.25, 0.7)), 2_048_000);
        for (int i = 0; i < notes.size(); i++) {
            double bias = estimates.get(i).price(0) - CallableNotes.best(notes.get(i), 0.04, 0.25, 0.7);
            System.out.println(Text.format(
                    "%d underlyings, note %d: bias %.1f bp, error %.1f",
                    legs, i + 1, 1e4 * bias, 1e4 * error(estimates.get(i), 0)));
            assertThat(bias).isBetween(-3 * error(estimates.get(i), 0), 3 * error(estimates.get(i), 0) + 2e-4);
        }
    }
}
