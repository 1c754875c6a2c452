package org.pruval.prudent.accounts;

/** The balance sheet categories, with their rows of C 32.01 as an asset and as a liability. */
public enum Accounting {
    HELD_FOR_TRADING("0030", "0160"),
    TRADING("0040", "0170"),
    MANDATORY_FAIR_VALUE("0050", "0220"),
    DESIGNATED("0060", "0180"),
    OTHER_COMPREHENSIVE_INCOME("0070", "0220"),
    NON_TRADING_PROFIT_OR_LOSS("0080", "0220"),
    NON_TRADING_EQUITY("0090", "0220"),
    OTHER_NON_TRADING("0100", "0220"),
    HEDGING_DERIVATIVE("0110", "0190"),
    HEDGED_ASSETS("0120", "0120"),
    HEDGED_LIABILITIES("0200", "0200"),
    SUBSIDIARIES("0130", "0220"),
    ASSET_HAIRCUT("0140", "0140"),
    LIABILITY_HAIRCUT("0210", "0210"),
    OTHER("0142", "0220"),
    HELD_FOR_SALE("0143", "0230");

    private final String assetRow;
    private final String liabilityRow;

    Accounting(String assetRow, String liabilityRow) {
        this.assetRow = assetRow;
        this.liabilityRow = liabilityRow;
    }

    String row(double fairValue) {
        return fairValue >= 0 ? assetRow : liabilityRow;
    }

    /** As the template shows it: positive, but for a haircut on assets and, if they are signed, hedged items. */
    double amount(double fairValue, boolean signedHedgedItems) {
        return switch (this) {
            case ASSET_HAIRCUT -> -Math.abs(fairValue);
            case HEDGED_ASSETS -> signedHedgedItems ? fairValue : Math.abs(fairValue);
            case HEDGED_LIABILITIES -> signedHedgedItems ? -fairValue : Math.abs(fairValue);
            default -> Math.abs(fairValue);
        };
    }
}
