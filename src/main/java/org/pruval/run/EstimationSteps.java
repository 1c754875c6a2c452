package org.pruval.run;

import java.util.List;
import java.util.function.Consumer;
import org.pruval.estimation.EstimationSettings;
import org.pruval.estimation.JointLikelihood;
import org.pruval.estimation.MarkovChain;
import org.pruval.estimation.WarmUp;
import org.pruval.estimation.Window;
import org.pruval.estimation.WindowFit;
import org.pruval.kernel.Shocks;
import org.pruval.store.Step;

/** The steps of one model's estimation on one window. */
public final class EstimationSteps {
    private EstimationSteps() {}

    /**
     * What all three depend on.
     *
     * @param label it also keeps the estimations' random numbers apart
     */
    public record Basis(String label, Window window, String model, EstimationSettings settings, long seed) {
        private JointLikelihood likelihood() {
            return window.likelihood(model, settings);
        }

        private long seedFor(int use) {
            return Shocks.key(Shocks.key(seed, label.hashCode()), use);
        }
    }

    public record Start(Basis basis) implements Step<WarmUp> {
        @Override
        public Class<WarmUp> output() {
            return WarmUp.class;
        }

        @Override
        public WarmUp run(Consumer<String> progress) {
            progress.accept(basis.label() + ", warming up");
            return WarmUp.of(basis.likelihood(), basis.settings(), basis.seedFor(0));
        }
    }

    /** @param chain counted from 1, and {@code leg} from 0 */
    public record Leg(Basis basis, WarmUp warmUp, int chain, int leg, double[] from)
            implements Step<MarkovChain.Stretch> {
        @Override
        public Class<MarkovChain.Stretch> output() {
            return MarkovChain.Stretch.class;
        }

        @Override
        public MarkovChain.Stretch run(Consumer<String> progress) {
            if (leg == 0) {
                progress.accept(basis.label() + ", chain " + chain);
            }
            return MarkovChain.run(basis.likelihood(), warmUp, from, leg, basis.settings(), basis.seedFor(chain));
        }
    }

    /** @param chains the legs of each */
    public record PriceDraws(Basis basis, WarmUp warmUp, List<List<MarkovChain.Stretch>> chains, double tail)
            implements Step<WindowFit> {
        @Override
        public Class<WindowFit> output() {
            return WindowFit.class;
        }

        @Override
        public WindowFit run(Consumer<String> progress) {
            progress.accept(basis.label() + ", pricing the draws");
            return WindowFit.of(
                    basis.window(), basis.model(), basis.settings(), warmUp, chains, tail, basis.seedFor(-1));
        }
    }
}
