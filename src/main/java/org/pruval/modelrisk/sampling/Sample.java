package org.pruval.modelrisk.sampling;

import java.util.List;

/** Weighted points of a search space's cube that stand for a posterior. The weights sum to 1. */
record Sample(List<double[]> points, double[] weights, Sampling quality) {}
