package org.pruval.spool;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;
import org.pruval.base.StoreException;

/**
 * The pages of all spools, in nameless temporary files. Java closes a file, and so frees it, once no page of it is reachable. They
 * are no channels, because an interrupted thread would close a channel for every run in the process.
 */
final class Pages {
    private static final int FILE_BYTES = 64 << 20;

    /** A heap with room to spare is seldom collected, so a collection is asked for after this many files. */
    private static final int FILES_A_COLLECTION = 8;

    private static @Nullable RandomAccessFile current;
    private static long used;
    private static int opened;

    record Page(RandomAccessFile file, long from, int length) {
        byte[] read() {
            byte[] bytes = new byte[length];
            try {
                synchronized (file) {
                    file.seek(from);
                    file.readFully(bytes);
                }
            } catch (IOException failure) {
                throw new StoreException(
                        "cannot read a temporary file (" + failure.getMessage() + "). Try again.", failure);
            }
            return bytes;
        }
    }

    private Pages() {}

    static synchronized Page write(byte[] bytes, int length) {
        try {
            if (current == null || used >= FILE_BYTES) {
                current = open();
                used = 0;
            }
            Page page = new Page(current, used, length);
            synchronized (page.file) {
                page.file.seek(used);
                page.file.write(bytes, 0, length);
            }
            used += length;
            return page;
        } catch (IOException failure) {
            // Else a full disk would stay full.
            current = null;
            throw Scratch.failure(failure);
        }
    }

    private static RandomAccessFile open() throws IOException {
        if (++opened % FILES_A_COLLECTION == 0) {
            System.gc();
        }
        File name = Scratch.file().toFile();
        try {
            return new RandomAccessFile(name, "rw");
        } finally {
            if (!name.delete()) {
                name.deleteOnExit();
            }
        }
    }
}
