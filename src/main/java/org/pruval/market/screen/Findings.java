package org.pruval.market.screen;

import java.util.ArrayList;
import java.util.List;
import org.pruval.base.Problems;
import org.pruval.market.Contradiction;
import org.pruval.market.Dividend;
import org.pruval.market.MarketTerms;
import org.pruval.market.Rejection;

/** What the screens of one chain find: quotes to set aside, contradictions, and problems to tell of. */
final class Findings {
    final List<Rejection> rejections = new ArrayList<>();
    final List<Contradiction> contradictions = new ArrayList<>();
    final Problems problems;
    MarketTerms terms;

    /** The dividends in the terms are not the user's, and end with the chain. */
    boolean guessedDividends;

    Findings(MarketTerms terms, Problems problems) {
        this.terms = terms;
        this.problems = problems;
    }

    /** Positions then meet the dividends under which the quotes were read. A yield that the user gives stands for all of them. */
    void guess(List<Dividend> dividends) {
        guessedDividends = terms.dividends().isEmpty() && terms.dividendYield() == null && !dividends.isEmpty();
        terms = guessedDividends ? terms.paying(dividends) : terms;
    }
}
