package org.pruval.asset;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pruval.calibration.Likelihood;
import org.pruval.modelrisk.book.PricedBook;
import org.pruval.modelrisk.joint.JointPart;
import org.pruval.modelrisk.weighting.Alternative;
import org.pruval.prudent.priced.InputAssessor;
import org.pruval.result.BasketResult;
import org.pruval.result.PosteriorResult;
import org.pruval.result.UnderlyingResult;

/**
 * What an asset class hands to {@code ava}, for one underlying. A basket has no summary, but a {@code basket}.
 *
 * @param shards may be read anew each time, so go through them once
 * @param netting joins them, with every exposure netted; it needs none of their positions
 * @param market the data that its prices came from: a change in them is a market move
 * @param assessor null unless the class {@link AssetClass#assessesInputs}
 * @param reweighting null if the settings of {@code modelRisk} do not weigh its models
 * @param joint null if it can be in no joint model set
 */
public record ValuedUnderlying(
        @Nullable UnderlyingResult summary,
        @Nullable BasketResult basket,
        List<PosteriorResult> posterior,
        List<PricedBook> shards,
        Function<List<PricedBook>, PricedBook> netting,
        List<?> market,
        @Nullable InputAssessor assessor,
        @Nullable Reweighted reweighting,
        @Nullable JointPart joint) {

    /** The likelihood that its models were weighted by, and their weights under other settings. */
    public record Reweighted(Likelihood likelihood, List<Alternative> alternatives) {}
}
