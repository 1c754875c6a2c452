package org.pruval.estimation;

import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.NumericalException;
import org.pruval.calibration.Unknown;

/** One model's likelihood of one window, with every latent variable integrated out. Immutable, so threads share it. */
public interface JointLikelihood {
    List<Unknown> unknowns();

    /** @param squares the sum of the squared pricing errors, for rule (31) */
    record Score(double log, double squares) {}

    /**
     * The latent variables, given the parameters.
     *
     * @param states by day of the window, then of any later days
     * @param variances the diffusion's variance on each day of the window
     * @param jumps the expected log jump on each; empty where returns are not modelled
     * @param derived what is reported beside the parameters
     */
    record Latent(List<double[]> states, double[] variances, double[] jumps, Map<String, Double> derived) {}

    /** @throws NumericalException if these values are no model */
    Score score(Map<String, Double> values);

    Latent draw(Map<String, Double> values, RandomGenerator random);

    /** The same likelihood, made quick near this point. */
    default JointLikelihood near(double[] point) {
        return this;
    }

    /** The posterior's log density, in the priors' standard normal variables; minus infinity where there is no model. */
    default Score posterior(double[] point) {
        try {
            Score score = score(Unknown.values(unknowns(), point));
            return new Score(
                    Double.isFinite(score.log()) ? score.log() - StatUtils.sumSq(point) / 2 : Double.NEGATIVE_INFINITY,
                    score.squares());
        } catch (NumericalException noModel) {
            return new Score(Double.NEGATIVE_INFINITY, 0);
        }
    }
}
