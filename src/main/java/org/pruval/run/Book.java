package org.pruval.run;

import java.util.List;
import java.util.Map;
import org.pruval.modelrisk.Slice;
import org.pruval.product.Position;

/**
 * One underlying's positions.
 *
 * @param rows each position's line in its file, by id
 * @param shards the slices that each shard prices
 */
public record Book(List<Position> positions, Map<String, Integer> rows, List<List<Slice>> shards) {}
