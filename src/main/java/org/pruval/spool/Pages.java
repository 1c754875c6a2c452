package org.pruval.spool;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

    private static final int CACHE_BITS = 10;

    /** Longer pages share a few of the cache's slots, so that wide rows do not fill the heap. */
    private static final int LONG_BYTES = 32 << 10, LONG_BITS = 6;

    /** The pages last read, by a hash of their serial number. It keeps no file open. */
    private static final AtomicReferenceArray<@Nullable Read> CACHE = new AtomicReferenceArray<>(1 << CACHE_BITS);

    private static long written;
    private static @Nullable RandomAccessFile current;
    private static long used;
    private static int opened;

    private record Read(long serial, byte[] bytes) {}

    record Page(long serial, RandomAccessFile file, long from, int length) {
        /** The caller must not change them. */
        byte[] bytes() {
            int slot = (int)
                    ((serial * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - (length > LONG_BYTES ? LONG_BITS : CACHE_BITS)));
            Read known = CACHE.get(slot);
            if (known == null || known.serial != serial) {
                known = new Read(serial, read());
                CACHE.set(slot, known);
            }
            return known.bytes;
        }

        private byte[] read() {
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
            Page page = new Page(written++, current, used, length);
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
