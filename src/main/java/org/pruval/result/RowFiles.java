package org.pruval.result;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectReader;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Names;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.base.Views;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.store.Blob;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.store.SharedValues;

/** Writes and reads the rows of a result of format 2. How they are cut into files depends on their number alone. */
public final class RowFiles {
    /** A run with more priced positions puts its rows in files, unless it says otherwise. */
    public static final int MOST_IN_RESULT = 500_000;

    private static final int POSITIONS_A_FILE = 50_000;
    private static final int PARTS_A_FILE = 500_000;
    private static final int BUFFER = 1 << 16;

    /** Every row starts so. */
    private static final String VERSION = "{\"formatVersion\":" + Result.FORMAT_IN_PARTS + ",";

    /** The JSON view of a result without what these files hold. */
    public interface Head {}

    /** Takes one row's JSON. */
    public interface Taker {
        void take(byte[] row) throws IOException;
    }

    /**
     * @param entity null for the lines at the top of the result
     * @param line its place among those {@code avaLines}, from 0
     */
    private record PartRow(
            @Nullable String entity, int line, String id, String file, int row, double weight, String terms) {}

    private RowFiles() {}

    /** @param returns the whole's first */
    public static List<RowFile> write(RunFolder folder, PositionRows positions, List<EntityResult> returns) {
        NavigableMap<Integer, List<PartRow>> byStart = new TreeMap<>();
        int count = 0;
        for (int i = 0; i < returns.size(); i++) {
            String entity = i == 0 ? null : returns.get(i).id();
            List<AvaLineResult> lines = returns.get(i).avaLines();
            for (int place = 0; place < lines.size(); place++) {
                int line = place;
                List<AssessmentResult.Source> parts = lines.get(line).exposure().parts();
                byStart.put(
                        count,
                        Views.mapped(
                                parts,
                                part -> new PartRow(
                                        entity,
                                        line,
                                        part.id(),
                                        part.file(),
                                        part.row(),
                                        part.weight(),
                                        part.terms())));
                count += parts.size();
            }
        }
        List<byte[]> parts = Views.of(count, index -> {
            Map.Entry<Integer, List<PartRow>> line = byStart.floorEntry(index);
            return Json.compact(line.getValue().get(index - line.getKey()));
        });
        return Stream.concat(
                        write(
                                folder,
                                RowFile.Kind.POSITIONS,
                                Views.of(positions.size(), positions::json),
                                POSITIONS_A_FILE)
                                .stream(),
                        write(folder, RowFile.Kind.PARTS, parts, PARTS_A_FILE).stream())
                .toList();
    }

    private static List<RowFile> write(RunFolder folder, RowFile.Kind table, List<byte[]> rows, int most) {
        return Parallel.map((rows.size() + most - 1) / most, index -> {
            List<byte[]> own = rows.subList(index * most, Math.min(rows.size(), (index + 1) * most));
            String name = Text.format("%s%s-%04d.jsonl.gz", RowFile.FOLDER, Names.of(table), index + 1);
            try (Blob packed = Blob.from(out -> pack(own, out))) {
                return new RowFile(table, name, own.size(), folder.put(name, packed));
            }
        });
    }

    private static void pack(List<byte[]> rows, OutputStream to) throws IOException {
        byte[] version = VERSION.getBytes(StandardCharsets.UTF_8);
        try (OutputStream out = new BufferedOutputStream(new QuickGzip(to), BUFFER)) {
            for (byte[] row : rows) {
                out.write(version);
                out.write(row, 1, row.length - 1);
                out.write('\n');
            }
        }
    }

    /** Fills a result that was just read from the files that it lists. */
    public static void fill(Result result, RunFolder folder) throws IOException {
        Map<String, List<AvaLineResult>> lines = new HashMap<>(Map.of("", result.avaLines()));
        result.soloReturns().forEach(entity -> lines.put(entity.id(), entity.avaLines()));
        Taker parts = partsInto(lines);
        for (RowFile file : requireNonNullElse(result.rowFiles(), List.<RowFile>of())) {
            try (Blob packed = folder.open(file.file(), file.sha256())) {
                read(
                        file,
                        packed.open(),
                        file.table() == RowFile.Kind.PARTS ? parts : ((PositionRows) result.positions())::append);
            }
        }
    }

    /** @param lines just read, by entity, and the whole's under no name. The rows of other entities are passed over. */
    public static Taker partsInto(Map<String, List<AvaLineResult>> lines) {
        ObjectReader reader = SharedValues.reader(PartRow.class);
        return json -> {
            PartRow row = reader.readValue(new String(json, StandardCharsets.UTF_8));
            List<AvaLineResult> own = lines.get(requireNonNullElse(row.entity, ""));
            if (own != null) {
                if (row.line < 0 || row.line >= own.size()) {
                    throw new IOException("there is no line " + row.line);
                }
                own.get(row.line)
                        .exposure()
                        .parts()
                        .add(new AssessmentResult.Source(row.id, row.file, row.row, row.weight, row.terms));
            }
        };
    }

    /** @throws IOException unless it holds the rows that the result says it does */
    public static void read(RowFile file, InputStream packed, Taker taker) throws IOException {
        try (BufferedReader text = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(packed, BUFFER), StandardCharsets.UTF_8), BUFFER)) {
            for (int count = 0; count < file.rows(); count++) {
                String row = text.readLine();
                if (row == null || !row.startsWith(VERSION)) {
                    throw new IOException(file.file() + " lacks row " + (count + 1));
                }
                taker.take(("{" + row.substring(VERSION.length())).getBytes(StandardCharsets.UTF_8));
            }
            if (text.read() >= 0) {
                throw new IOException(file.file() + " has more rows than are listed");
            }
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
