package org.pruval.prudent;

/** The annex of Delegated Regulation (EU) 2016/101: what an exposure adds to its category's total. */
public record Aggregation(int method, double factor) {

    /**
     * Method 1: (1 - a) (FV - PV). Method 2: max(0, (FV - PV) - a (EV - PV)).
     *
     * @param ava FV - PV after any reserve, at least zero
     */
    public double contribution(double ava, double expectedValue, double prudentValue) {
        // A skewed range can have its mean below its 10% point; diversification must not then add to the AVA.
        return method == 1 ? (1 - factor) * ava : Math.max(0, ava - factor * Math.max(0, expectedValue - prudentValue));
    }

    /** Whether Method 1 takes the place of Method 2, for want of an expected value. */
    public boolean revertsToMethodOne(Assessment assessment) {
        return method == 2 && assessment.gap() > 0 && Boolean.TRUE.equals(assessment.noExpectedValue());
    }
}
