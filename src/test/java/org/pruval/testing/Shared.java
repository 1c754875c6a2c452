package org.pruval.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Vendors' market data, which lies beside the project, where its licences keep it. Tests skip without it. */
public final class Shared {
    private Shared() {}

    public static Path path(String name) {
        Path path = Path.of("..", "shared", name).toAbsolutePath().normalize();
        assumeTrue(Files.exists(path), "skipped: ../shared/" + name + " is absent");
        return path;
    }

    public static List<CSVRecord> csv(String name) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(path(name))))
                .getRecords();
    }

    public static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
