package org.pruval.modelrisk.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.product.Position;

class SetterTest {
    /** Models whose values are as given. */
    private record Known(List<String> classNames, double[] evidence) implements WeightedModels {
        @Override
        public List<Member> members() {
            return classNames.stream().map(name -> new Member(name, 0, true)).toList();
        }

        @Override
        public double[] plausible() {
            return evidence;
        }

        @Override
        public List<Alternative> alternatives() {
            return List.of();
        }

        @Override
        public String leadingClass() {
            return classNames.get(0);
        }

        @Override
        public double[] expand(double[] simulated) {
            return simulated;
        }

        @Override
        public List<double[]> misses(double[] simulated, List<double[]> errors) {
            return List.of();
        }
    }

    /** The middles of the steps are at 4.995%, 10% and 55.005%, so the 10% point is the light class's value. */
    @Test
    void aClassWithNextToNoWeightDoesNotSetTheAva() {
        Known models = new Known(List.of("low", "light", "high"), new double[] {0.0999, 0.0002, 0.8999});
        Measures measures = measures(models, 8, 9, 12);
        assertThat(measures.used().prudentValue()).isCloseTo(9, within(1e-9));
        assertThat(measures.setter()).isEqualTo(new Measures.Reference("low", 8));
    }

    /** The middles of the steps are at 2.5%, 7.5%, 11% and 56%, so the 10% point is 5/7 of the way from 9 to 9.7. */
    @Test
    void theClassThatFillsTheTailSetsItThoughAnotherIsNearer() {
        Known models = new Known(List.of("low", "low", "high", "high"), new double[] {0.05, 0.05, 0.02, 0.88});
        Measures measures = measures(models, 7, 9, 9.7, 12);
        assertThat(measures.used().prudentValue()).isCloseTo(9.5, within(1e-9));
        assertThat(measures.setter()).isEqualTo(new Measures.Reference("low", 8));
    }

    private static Measures measures(Known models, double... values) {
        Position position = new Position("P", "U", "vanilla", 1.0, Map.of(), null, null, null, null, null);
        return new RiskCalculator(models, 100, ModelRiskSettings.DEFAULT, SimulationSettings.ErrorTarget.DEFAULT)
                .position(
                        Valuation.of(
                                position, MathArrays.concatenate(values, values), new double[0], List.of(), models),
                        null);
    }
}
