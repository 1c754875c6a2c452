package org.pruval.contract;

/** The asset classes of the templates: by desk, not by risk factor. */
public enum RiskCategory {
    INTEREST_RATES,
    FOREIGN_EXCHANGE,
    CREDIT,
    EQUITIES,
    COMMODITIES
}
