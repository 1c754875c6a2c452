package org.pruval.store;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.pruval.base.Memo;

/** The memo of the steps of one kind that have these inputs in common. Each group of rows is a series in the index. */
public final class RowIndex implements Memo {
    /** @param rows by the hash of the key, as big-endian doubles, which are exact and quicker to read than decimals */
    private record Entry(Map<String, byte[]> rows) {}

    private final RunFolder folder;
    private final String build;
    private final Class<?> kind;
    private final Object common;

    /** @param build names the code, on which every row depends too */
    public RowIndex(RunFolder folder, String build, Class<?> kind, Object common) {
        this.folder = folder;
        this.build = build;
        this.kind = kind;
        this.common = common;
    }

    @Override
    public double[][] rows(Object group, List<? extends Record> keys, Supplier<double[][]> work) {
        IndexSeries<Entry> series = folder.index(build, kind, List.of(common, group), Entry.class);
        Map<String, byte[]> known = new HashMap<>();
        series.entries().forEach(entry -> known.putAll(entry.rows()));
        List<String> hashes =
                keys.stream().map(key -> Hash.of(Json.compact(key))).toList();
        if (known.keySet().containsAll(hashes)) {
            return hashes.stream().map(known::get).map(RowIndex::doubles).toArray(double[][]::new);
        }
        double[][] rows = work.get();
        Map<String, byte[]> fresh = new TreeMap<>();
        for (int i = 0; i < rows.length; i++) {
            if (!known.containsKey(hashes.get(i))) {
                fresh.put(hashes.get(i), bytes(rows[i]));
            }
        }
        series.add(new Entry(fresh));
        return rows;
    }

    private static byte[] bytes(double[] row) {
        ByteBuffer bytes = ByteBuffer.allocate(row.length * Double.BYTES);
        bytes.asDoubleBuffer().put(row);
        return bytes.array();
    }

    private static double[] doubles(byte[] bytes) {
        double[] row = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(row);
        return row;
    }
}
