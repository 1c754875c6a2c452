package org.pruval.result.ava;

import org.pruval.contract.RiskCategory;
import org.pruval.prudent.Scope;

/** Where a line stands in the templates. */
public record ScopeResult(RiskCategory riskCategory, boolean tradingBook, double cet1Share, Scope.Source source) {
    public static ScopeResult of(Scope source) {
        return new ScopeResult(source.riskCategory(), source.tradingBook(), source.cet1Share(), source.source());
    }
}
