package org.pruval.kernel;

/**
 * The arithmetic of A(t) + B(t) v0, where B' = w - b B + sigma^2 B^2 / 2 and A' = kappa theta B start at zero, over a row of nodes.
 * The caller takes a root, an exponential and a logarithm between the stages. The two implementations agree to the bit.
 */
public interface Riccati {
    Riccati BEST = Kernels.BEST instanceof ScalarKernels ? new ScalarRiccati() : new VectorRiccati();

    /** d = b^2 - 2 sigma^2 w. */
    void discriminant(RiccatiRows rows, double sigmaSquared);

    /** With d its root, and f = exp(-d t): f = (1 - f) / d. */
    void decay(RiccatiRows rows, double t);

    /** r = (b - d) / sigma^2 = 2 w / (b + d), y = r f, and out = q = 1 + sigma^2 y / 2. */
    void ratio(RiccatiRows rows, double sigmaSquared);

    /** With out = ln q: out = kappa theta (r t - 2 ln q / sigma^2) + v0 w f / q. */
    void cumulant(RiccatiRows rows, double sigmaSquared, double kappaTheta, double v0, double t);
}
