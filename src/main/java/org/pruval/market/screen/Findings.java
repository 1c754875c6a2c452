package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.List;
import org.pruval.base.Problems;
import org.pruval.market.Contradiction;
import org.pruval.market.MarketTerms;
import org.pruval.market.Rejection;

/** What the screens of one chain find: quotes to set aside, contradictions, and problems to tell of. */
final class Findings {
    final List<Rejection> rejections = new ArrayList<>();
    final List<Contradiction> contradictions = new ArrayList<>();
    final MarketTerms terms;
    final Problems problems;

    Findings(MarketTerms terms, Problems problems) {
        this.terms = terms;
        this.problems = problems;
    }
}
