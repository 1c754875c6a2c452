package org.pruval.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pruval.notes.Notes.*;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.KendallsCorrelation;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pruval.contract.OptionType;
import org.pruval.kernel.Kernels;
import org.pruval.market.Curve;
import org.pruval.market.Dividend;
import org.pruval.model.Model;
import org.pruval.model.Smile;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.pricing.Estimate;
import org.pruval.pricing.European;
import org.pruval.pricing.Greeks;
import org.pruval.pricing.VanillaPricer;
import org.pruval.product.note.Autocallable;
import org.pruval.product.note.Autocallable.Caller;
import org.pruval.product.note.Autocallable.Coupon;
import org.pruval.product.note.Autocallable.KnockIn;
import org.pruval.product.note.Autocallable.Watch;
import org.pruval.testing.Prices;
import org.pruval.testing.Surfaces;

class JointPathsTest {
    private static final Model BATES = new Bates(new Heston(0.04, 2, 0.05, 0.6, -0.7), 0.8, -0.12, 0.1);

    static List<Model> models() {
        Surface surface = Surfaces.of(Surfaces.EUROSTOXX, 0.5);
        return Stream.concat(
                        Prices.models().stream(),
                        Stream.of(
                                new LocalVol(surface),
                                Surfaces.mixed(surface, new double[] {0.04, 1.5, 0.05, 0.9, -0.7}, 1)))
                .toList();
    }

    /** The other two start far above their initial levels, so the note is on the last alone: the one that is mixed of all three factors. */
    @ParameterizedTest
    @MethodSource("models")
    void anUnderlyingKeepsItsOwnLawInTheCopula(Model model) {
        Curve curve = Curve.flat(100, 0.03, 0.01);
        List<Autocallable> notes = List.of(shortPut(3, 0.85, 0.2), shortPut(3, 1.1, 0.2));
        List<NoteEstimate> estimates = simulate(
                legs(curve.scaled(1e4), curve.scaled(1e4), curve),
                notes,
                List.of(scenario(List.of(new BlackScholes(0.2), BATES, model), 0.7)),
                102_400);
        for (int i = 0; i < notes.size(); i++) {
            double strike = 100 * notes.get(i).knockIn().strike();
            assertThat(estimates.get(i).price(0))
                    .isCloseTo(
                            curve.discount(0.2)
                                    - new VanillaPricer(model, curve)
                                                    .price(European.vanilla(OptionType.PUT, strike, 0.2))
                                            / strike,
                            within(4 * error(estimates.get(i), 0)));
        }
    }

    @Test
    void jumpsFallTogetherAtOneAndApartAtZero() {
        Curve curve = Curve.flat(100, 0, 0);
        Autocallable digital =
                note(2, dates(1, 1, i -> null, i -> 0.0), new Coupon(1, 0.85, false), Caller.LEVEL, null, 0);
        NoteEstimate estimate = simulate(
                        legs(2, 0),
                        List.of(digital),
                        List.of(scenario(List.of(BATES, BATES), 1), scenario(List.of(BATES, BATES), 0)),
                        51_200)
                .get(0);
        double above = BATES.smile(1, Smile.Accuracy.EXACT).digital(OptionType.CALL, 85 / curve.spot());
        assertThat(estimate.price(0) - 1).isCloseTo(above, within(3 * error(estimate, 0)));
        assertThat(estimate.price(1) - 1).isCloseTo(above * above, within(3 * error(estimate, 1)));
    }

    /** Measured on other paths, by Hipparchus. */
    @Test
    void theCopulaGivesTheReturnsTheirCorrelation() {
        List<Model> models = List.of(BATES, new Bates(new Heston(0.07, 1, 0.06, 0.8, -0.3), 0.5, -0.15, 0.1));
        double driver = Copula.of(models, new Concordance(TODAY, legs(2, 0), 5)).drivers(new double[] {0.75})[0];
        double tau = IntStream.range(0, 4)
                .mapToObj(quarter -> returns(scenario(models, driver), 65 * quarter, 65 * quarter + 65))
                .mapToDouble(returns -> new KendallsCorrelation().correlation(returns[0], returns[1]))
                .average()
                .orElseThrow();
        assertThat(driver).isGreaterThan(0.78);
        assertThat(Math.sin(Math.PI / 2 * tau)).isCloseTo(0.75, within(0.015));
    }

    /** Unturned, the two prices would have a correlation of 0.8 (0.9 x 0.2 + 0.436 x 0.98) = 0.49. */
    @Test
    void pricesAreTiedWhateverTheirCorrelationsWithTheirVariances() {
        double[][] returns = returns(
                scenario(List.of(new Heston(0.04, 1, 0.04, 0.3, -0.9), new Heston(0.04, 1, 0.04, 0.3, -0.2)), 0.8),
                1,
                2);
        assertThat(new PearsonsCorrelation().correlation(returns[0], returns[1]))
                .isCloseTo(0.8, within(0.01));
    }

    /** With jumps of one size and nothing else, the returns' correlation is the share of the jumps that the two have in common. */
    @ParameterizedTest
    @CsvSource({"0.5", "0.9"})
    void jumpsAreSharedAsOftenAsTheDriverSays(double driver) {
        Model jumping = new Bates(new Heston(1e-6, 1, 1e-6, 1e-3, 0), 1, -0.1, 1e-4);
        double[][] returns = returns(scenario(List.of(jumping, jumping), driver), 0, 260);
        assertThat(new PearsonsCorrelation().correlation(returns[0], returns[1]))
                .isCloseTo(driver, within(0.04));
    }

    @Test
    void fitsThatJumpQuiteDifferentlyLoseTheirWeight() {
        Concordance concordance = new Concordance(TODAY, legs(2, 0), 5);
        List<Model> alike = List.of(BATES, BATES);
        Copula copula = Copula.of(alike, concordance);
        double[] wanted = {0.9};
        Copula unlike = copula.ofNeighbours(
                        alike,
                        List.of(List.of(BATES, new Bates(new Heston(0.01, 2, 0.01, 0.2, -0.7), 6, 0.08, 0.01))),
                        wanted,
                        concordance)
                .get(0);
        assertThat(copula.fade(wanted)).isEqualTo(1);
        assertThat(unlike.fade(wanted)).isZero();
    }

    private static double[][] returns(Scenario scenario, int from, int to) {
        BasketGrid grid = BasketGrid.daily(TODAY, legs(2, 0), List.of(at(1.1)));
        double[][] returns = new double[2][Estimate.BATCHES * Kernels.LANES];
        new BasketRunner(grid).run(9, List.of(scenario), to, 0, Kernels.LANES, batch -> (place, levels, counted) -> {
            for (int leg = 0; leg < 2; leg++) {
                for (int lane = 0; lane < Kernels.LANES; lane++) {
                    returns[leg][batch * Kernels.LANES + lane] =
                            levels.close(leg, to)[lane] - levels.close(leg, from)[lane];
                }
            }
        });
        return returns;
    }

    @Test
    void aNotesValueDoesNotDependOnTheOthersOrOnHowItsPathsAreAdded() {
        Autocallable note = CallableNotes.callable(2, 2, 0.2, 0.03, 0.8);
        List<Scenario> scenarios = List.of(scenario(List.of(BATES, BATES), 0.5));
        BasketGrid grid = grid(legs(2, 0.02), List.of(note, shortPut(2, 1, 1)));
        NoteSimulation.Panel panel = new NoteSimulation.Panel(scenarios, 0, false);
        NoteSimulation simulation = new NoteSimulation(grid, Curve.flat(1, 0.02, 0), 0.25, 1);
        NoteEstimate alone = simulation.estimate(note, panel);
        simulation.extend(List.of(alone), panel, 12_800);
        simulation.extend(List.of(alone), panel, 25_600);
        assertThat(alone.price(0))
                .isEqualTo(simulate(grid, Curve.flat(1, 0.02, 0), List.of(shortPut(2, 1, 1), note), panel, 25_600)
                        .get(1)
                        .price(0));
    }

    /** With no volatility the level falls by 10% a year: 0.951, 0.905, 0.861 and 0.819 at the four dates. */
    @Test
    void memoryCallAndKnockInOnAKnownPath() {
        List<Leg> falling = legs(Curve.flat(100, 0, 0.1));
        List<Leg> rising = legs(Curve.flat(80, 0, -0.1));
        List<Autocallable.Observation> uncalled = dates(4, 0.5, i -> null, i -> 0.0);
        List<NoteEstimate> down = simulate(
                falling,
                List.of(
                        note(
                                1,
                                uncalled,
                                new Coupon(0.02, 0.9, true),
                                Caller.LEVEL,
                                new KnockIn(0.85, Watch.FINAL, 0.9),
                                0.5),
                        note(
                                1,
                                dates(4, 0.5, i -> 1 - 0.05 * i, i -> 0.01 * i),
                                new Coupon(0.02, 0.93, false),
                                Caller.LEVEL,
                                null,
                                0)),
                List.of(lognormal(1, 1e-5, 0)),
                1000);
        assertThat(down.get(0).price(0)).isCloseTo(0.04 + Math.exp(-0.2) / 0.9, within(1e-4));
        assertThat(down.get(0).chances(0).knockIn()).isEqualTo(1);
        assertThat(down.get(1).price(0)).isCloseTo(0.02 + 1, within(1e-6));
        // It rises through 0.841, 0.884, 0.929 and 0.977, from 0.8.
        List<NoteEstimate> up = simulate(
                rising,
                List.of(
                        note(
                                1,
                                uncalled,
                                new Coupon(0.02, 0.9, true),
                                Caller.LEVEL,
                                new KnockIn(0.85, Watch.FINAL, 1),
                                0.5),
                        note(
                                1,
                                uncalled,
                                new Coupon(0.02, 0.9, false),
                                Caller.LEVEL,
                                new KnockIn(0.85, Watch.DAILY, 1),
                                0.5),
                        note(
                                1,
                                dates(4, 0.5, i -> 1 - 0.05 * i, i -> 0.01 * i),
                                new Coupon(0.02, 0.9, true),
                                Caller.LEVEL,
                                null,
                                0)),
                List.of(lognormal(1, 1e-5, 0)),
                1000);
        assertThat(up.get(0).price(0)).isCloseTo(0.08 + 1.5, within(1e-6));
        assertThat(up.get(1).price(0)).isCloseTo(0.04 + 0.8 * Math.exp(0.2), within(1e-4));
        assertThat(up.get(2).price(0)).isCloseTo(0.06 + 1.02, within(1e-6));
        assertThat(up.get(2).chances(0).call()).isEqualTo(1);
        assertThat(up.get(2).chances(0).life()).isCloseTo(548 / 365.0, within(1e-9));
    }

    /** A short put has Black's Greeks at its own implied volatility, whatever model made the smile. */
    @Test
    void theSensitivitiesOfAPutAreBlacks() {
        Curve curve = Curve.flat(100, 0.03, 0.01);
        Autocallable note = shortPut(1, 0.8, 2);
        BasketGrid grid = grid(legs(curve), List.of(note));
        NoteBumps bumps = new NoteBumps(
                grid, scenario(List.of(Surfaces.EUROSTOXX), 0), Copula.exact(1), new double[0], new double[1]);
        NoteEstimate bumped = simulate(
                        grid, curve, List.of(note), new NoteSimulation.Panel(bumps.scenarios(), 1, true), 51_200)
                .get(0);
        Greeks found = bumps.greeks(bumped, 0, 2);
        Greeks black = Greeks.of(
                Map.of(European.vanilla(OptionType.PUT, 80, 2), -1 / 80.0),
                0,
                new VanillaPricer(Surfaces.EUROSTOXX, curve),
                curve);
        assertThat(found.delta() / black.delta()).isCloseTo(1, within(0.04));
        assertThat(found.carry() / black.carry()).isCloseTo(1, within(0.04));
        assertThat(found.vegas().stream().mapToDouble(Greeks.Vega::amount).sum()
                        / black.vegas().get(0).amount())
                .isCloseTo(1, within(0.05));
        assertThat(found.vegas().get(3).amount() / black.vegas().get(0).amount())
                .isCloseTo(1, within(0.2));
        assertThat(found.vegas().get(3).strike()).isCloseTo(80, within(8.0));
        assertThat(bumps.rho(bumped)).isCloseTo(-2 * bumped.price(0), within(0.01));
    }

    /** Stulz's puts at correlations of 0.3, 0.5 and 0.7 are 14.740, 13.890 and 12.855. */
    @Test
    void theSensitivityToCorrelationIsStulzs() {
        Autocallable note = shortPut(2, 1, 1);
        BasketGrid grid = grid(legs(2, 0.05), List.of(note));
        Scenario centre = lognormal(2, 0.3, 0.5);
        NoteBumps bumps = new NoteBumps(grid, centre, Copula.exact(2), new double[] {0.5}, new double[2]);
        assertThat(bumps.correlations(simulate(
                                grid,
                                Curve.flat(1, 0.05, 0),
                                List.of(note),
                                new NoteSimulation.Panel(bumps.scenarios(), 1, true),
                                51_200)
                        .get(0))[0])
                .isCloseTo((14.740 - 12.855) / 0.4 / 100, within(0.003));
    }

    private static Greeks greeks(Curve curve, Autocallable note, double quanto) {
        BasketGrid grid = grid(legs(curve), List.of(note));
        NoteBumps bumps = new NoteBumps(
                grid,
                lognormal(1, 0.2, 0).moved(0, Move.shifting(time -> -quanto * 0.2 * time)),
                Copula.exact(1),
                new double[0],
                new double[] {quanto});
        return bumps.greeks(
                simulate(grid, curve, List.of(note), new NoteSimulation.Panel(bumps.scenarios(), 1, true), 51_200)
                        .get(0),
                0,
                1);
    }

    /** Such a note delivers one share for each 1,000 of notional, whatever dividend goes before or after. */
    @ParameterizedTest
    @CsvSource({"152", "153", "300"})
    void aCashDividendLeavesAForwardsDeltaAtOne(int days) {
        Curve curve = Curve.flat(100, 0.03, 0).paying(List.of(new Dividend(153 / 365.0, 5)), 0.2);
        assertThat(1000 * greeks(curve, shortPut(1, 10, days / 365.0), 0).delta())
                .isCloseTo(1, within(0.005));
    }

    /** It is worth exp(-0.06 sigma t) of the forward. An option's vega at 0.8 years goes 0.4 to the half year and 0.6 to the year. */
    @Test
    void aQuantoForwardHasTheVegaOfItsDriftSharedAsAnOptionsIs() {
        List<Greeks.Vega> vegas =
                greeks(Curve.flat(100, 0, 0), shortPut(1, 10, 0.8), 0.06).vegas();
        double whole = -0.06 * 0.8 * 0.1 * Math.exp(-0.06 * 0.2 * 0.8);
        assertThat(vegas.stream().mapToDouble(Greeks.Vega::amount).sum() / whole)
                .isCloseTo(1, within(0.2));
        List<Greeks.Vega> ofPut =
                greeks(Curve.flat(100, 0, 0), shortPut(1, 1, 0.8), 0).vegas();
        assertThat(ofPut.get(1).amount() / (ofPut.get(1).amount() + ofPut.get(2).amount()))
                .isCloseTo(0.4, within(0.04));
    }
}
