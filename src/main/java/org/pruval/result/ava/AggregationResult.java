package org.pruval.result.ava;

import org.pruval.prudent.Aggregation;

/** The annex's method and factor. */
public record AggregationResult(int method, double factor) {
    public static AggregationResult of(Aggregation source) {
        return new AggregationResult(source.method(), source.factor());
    }
}
