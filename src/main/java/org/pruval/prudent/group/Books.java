package org.pruval.prudent.group;

import java.util.List;
import org.pruval.base.Problem;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Reserve;
import org.pruval.prudent.accounts.Bank;
import org.pruval.prudent.uncertainty.PriceUncertainty.Exposure;
import org.pruval.spool.Spool;

/**
 * What counts in one return beside its positions, before it is netted.
 *
 * @param assessments those that need no netting: the adjustments and the mis-marks
 * @param unmatched the positions whose claim to an exact match fails here
 */
public record Books(
        List<Assessment> assessments,
        Spool<Exposure> sensitivities,
        List<Reserve> reserves,
        List<Bank.VarianceTest> varianceTests,
        List<String> unmatched,
        Spool<Problem> gaps) {}
