package org.pruval.prudent.priced;

import java.util.List;
import org.pruval.base.Problems;
import org.pruval.prudent.Assessment;

/** Assesses the valuation inputs of the positions on one underlying. */
public interface InputAssessor {
    /** Price uncertainty, close-out costs and concentration. What cannot be assessed is reported. */
    List<Assessment> assess(List<ValuedPosition> positions, Problems problems);

    /** The lines of price uncertainty by which these positions, held alone, go from the mid of firm quotes to their exit price. */
    List<Assessment> toExitPrices(List<ValuedPosition> positions);
}
