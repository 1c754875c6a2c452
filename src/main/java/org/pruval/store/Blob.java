package org.pruval.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pruval.base.StoreException;
import org.pruval.spool.Scratch;

/** Bytes that may be too many for the heap: a few are held in memory, and more in a file. Threads may read it at once. */
public final class Blob implements AutoCloseable {
    private static final int MOST_IN_MEMORY = 8 << 20;
    private static final int BUFFER = 1 << 16;

    private final byte[] held;
    private final @Nullable FileChannel file;
    private final long size;

    /** Writes the bytes. */
    public interface Source {
        void writeTo(OutputStream out) throws IOException;
    }

    private Blob(byte[] held, @Nullable FileChannel file, long size) {
        this.held = held;
        this.file = file;
        this.size = size;
    }

    public static Blob of(byte[] bytes) {
        return new Blob(bytes, null, bytes.length);
    }

    static Blob of(Path path) throws IOException {
        long size = Files.size(path);
        return size <= MOST_IN_MEMORY
                ? of(Files.readAllBytes(path))
                : new Blob(new byte[0], FileChannel.open(path), size);
    }

    public static Blob from(Source source) {
        Writer writer = new Writer();
        try {
            source.writeTo(writer);
        } catch (IOException failure) {
            writer.finish().close();
            StoreException.throwIfCauseOf(failure);
            throw new UncheckedIOException(failure);
        }
        return writer.finish();
    }

    public long size() {
        return size;
    }

    public String sha256() {
        return Hash.of(open());
    }

    public byte[] bytes() {
        return file == null ? held : bytes(0, Math.toIntExact(size));
    }

    public byte[] bytes(long from, int length) {
        byte[] bytes = new byte[length];
        copy(from, bytes, 0, length);
        return bytes;
    }

    /** The stream need not be closed. */
    public InputStream open() {
        return open(0, size);
    }

    InputStream open(long from, long to) {
        return new InputStream() {
            private long at = from;

            @Override
            public int read() {
                return at < to ? bytes(at++, 1)[0] & 0xff : -1;
            }

            @Override
            public int read(byte[] into, int offset, int most) {
                int length = (int) Math.min(most, to - at);
                copy(at, into, offset, length);
                at += length;
                return length == 0 && most > 0 ? -1 : length;
            }
        };
    }

    private void copy(long from, byte[] into, int offset, int length) {
        if (file == null) {
            System.arraycopy(held, (int) from, into, offset, length);
            return;
        }
        try {
            for (int done = 0, read; done < length; done += read) {
                read = file.read(ByteBuffer.wrap(into, offset + done, Math.min(BUFFER, length - done)), from + done);
                if (read < 0) {
                    throw new IOException("it became shorter");
                }
            }
        } catch (IOException failure) {
            throw new StoreException("cannot read a large file (" + failure.getMessage() + "). Try again.", failure);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** It moves to a {@link Scratch} file when it grows large. */
    public static final class Writer extends OutputStream {
        private ByteArrayOutputStream waiting = new ByteArrayOutputStream();
        private @Nullable FileChannel file;
        private long size;

        public long size() {
            return size;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            waiting.write(bytes, offset, length);
            size += length;
            if (waiting.size() > (file == null ? MOST_IN_MEMORY : BUFFER)) {
                spill();
            }
        }

        private void spill() {
            try {
                if (file == null) {
                    file = Scratch.channel();
                }
                waiting.writeTo(Channels.newOutputStream(file));
                waiting = new ByteArrayOutputStream(2 * BUFFER);
            } catch (IOException failure) {
                throw Scratch.failure(failure);
            }
        }

        public Blob finish() {
            if (file != null) {
                spill();
            }
            return new Blob(waiting.toByteArray(), file, size);
        }
    }
}
