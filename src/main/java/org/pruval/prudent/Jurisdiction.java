package org.pruval.prudent;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Whose rules apply, with their dated rates. */
public enum Jurisdiction {
    /** Delegated Regulation (EU) 2016/101, whose factor Regulation 2020/866 raised for the second half of 2020. */
    EU(Map.of(LocalDate.MIN, 0.5, LocalDate.of(2020, 6, 26), 0.66, LocalDate.of(2021, 1, 1), 0.5)),
    /** PRA Rulebook, Trading Book (CRR) Part, chapter 4. */
    UK(Map.of(LocalDate.MIN, 0.5));

    @SuppressWarnings("ImmutableEnumChecker")
    private final NavigableMap<LocalDate, Double> factors;

    Jurisdiction(Map<LocalDate, Double> factors) {
        this.factors = Collections.unmodifiableNavigableMap(new TreeMap<>(factors));
    }

    /** The annex's aggregation factor on a date. */
    public double aggregationFactor(LocalDate date) {
        return factors.floorEntry(date).getValue();
    }
}
