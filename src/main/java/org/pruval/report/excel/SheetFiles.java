package org.pruval.report.excel;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.poi.util.TempFileCreationStrategy;
import org.pruval.spool.Scratch;

/** Puts the sheets that POI streams beside the other temporary files. Its own choice would always be /tmp/poifiles. */
final class SheetFiles implements TempFileCreationStrategy {
    @Override
    public File createTempFile(String prefix, String suffix) {
        return Scratch.file().toFile();
    }

    @Override
    public File createTempDirectory(String prefix) throws IOException {
        return Files.createTempDirectory(prefix).toFile();
    }
}
