package org.pruval.report.excel;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.pruval.spool.Scratch;
import org.pruval.store.Blob;

/** Packs a workbook again with one date on every entry, in place of the clock's. */
final class DatedZip {
    private DatedZip() {}

    /** A large one passes through temporary files, so that it is in memory only once. */
    static byte[] of(Blob.Source zip, LocalDate date) throws IOException {
        try (FileChannel first = Scratch.channel()) {
            OutputStream buffered = new BufferedOutputStream(Channels.newOutputStream(first));
            zip.writeTo(CloseShieldOutputStream.wrap(buffered));
            buffered.flush();
            try (ZipFile in = ZipFile.builder().setSeekableByteChannel(first).get();
                    Blob second = Blob.from(out -> copy(in, date, out))) {
                return second.bytes();
            }
        }
    }

    private static void copy(ZipFile in, LocalDate date, OutputStream to) throws IOException {
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(to)) {
            for (ZipArchiveEntry entry : Collections.list(in.getEntriesInPhysicalOrder())) {
                ZipArchiveEntry dated = new ZipArchiveEntry(entry.getName());
                dated.setMethod(entry.getMethod());
                dated.setCrc(entry.getCrc());
                dated.setSize(entry.getSize());
                dated.setCompressedSize(entry.getCompressedSize());
                // The library writes the time in the machine's zone, so noon there gives the same bytes everywhere.
                dated.setTime(date.atTime(LocalTime.NOON)
                        .atZone(ZoneId.systemDefault())
                        .toInstant()
                        .toEpochMilli());
                out.addRawArchiveEntry(dated, in.getRawInputStream(entry));
            }
        }
    }
}
