package org.pruval.prudent.accounts;

import org.pruval.base.Names;
import org.pruval.contract.RiskCategory;
import org.pruval.prudent.Scope;

/** A risk category in one book. It is all that ties a row that names no position to the positions that it assesses. */
record Segment(RiskCategory risk, boolean tradingBook) {
    static Segment of(Scope scope) {
        return new Segment(scope.riskCategory(), scope.tradingBook());
    }

    String describe() {
        return Names.of(risk) + " in the " + (tradingBook ? "trading" : "banking") + " book";
    }
}
