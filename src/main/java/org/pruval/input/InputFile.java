package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Problems;
import org.pruval.base.Text;
import org.pruval.store.Blob;

/**
 * An input's bytes, read once: what is hashed and stored is what was valued. A large one waits in a temporary file, which Java
 * frees once this is unreachable.
 *
 * @param name as the run file spells it
 */
public record InputFile(String name, Blob content) {
    private static final int BUFFER = 1 << 16;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    public InputFile(String name, byte[] bytes) {
        this(name, Blob.of(bytes));
    }

    /** @param size as far as it is known: a pipe has none, and a file may grow */
    public static InputFile copyOf(String name, InputStream in, long size) throws IOException {
        // An earlier result is read as a stream. Any other file of such a name is refused when its bytes are asked for.
        long limit = name.endsWith(".json") ? Limits.RESULT_BYTES : Limits.BYTES;
        check(name, size, limit);
        Blob.Writer copy = new Blob.Writer();
        byte[] buffer = new byte[BUFFER];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            copy.write(buffer, 0, read);
            check(name, copy.size(), limit);
        }
        return new InputFile(name, copy.finish());
    }

    private static void check(String name, long size, long limit) {
        if (size > limit) {
            throw new BadInputException(
                    "too-large",
                    Text.format("%s is larger than %,d MB, which is the limit. ", name, limit >> 20)
                            + (name.endsWith("result.json")
                                    ? "Repeat that run with rowsInFiles: true, and name the new one."
                                    : "Split it."));
        }
    }

    public byte[] bytes() {
        check(name, content.size(), Limits.BYTES);
        return content.bytes();
    }

    public String sha256() {
        return content.sha256();
    }

    public String text(Problems problems) {
        return text(null, problems);
    }

    /** The text of a run file or a request. */
    public String document(Problems problems) {
        if (content.size() > Limits.DOCUMENT_CHARACTERS) {
            throw Limits.refusal(name, "bytes", Limits.DOCUMENT_CHARACTERS, "Check that it is the right file.");
        }
        return text(problems);
    }

    public String text(@Nullable String codePage, Problems problems) {
        return new String(bytes(), charset(codePage, problems))
                .replace(String.valueOf(BYTE_ORDER_MARK), "")
                .replace("\u001A", "");
    }

    /** The text of a file of any length. It need not be closed. */
    public Reader reader(Charset charset) throws IOException {
        PushbackReader text = new PushbackReader(new InputStreamReader(content.open(), charset));
        int first = text.read();
        if (first >= 0 && first != BYTE_ORDER_MARK) {
            text.unread(first);
        }
        return text;
    }

    /** By the byte-order mark, else UTF-16 if it looks so, else UTF-8, else the code page, which is Windows-1252 unless given. It reads the whole file. */
    public Charset charset(@Nullable String codePage, Problems problems) {
        Charset charset = StandardCharsets.UTF_8;
        if (content.size() >= 2) {
            byte[] start = content.bytes(0, 2);
            int first = start[0] & 0xff;
            int second = start[1] & 0xff;
            if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
                charset = StandardCharsets.UTF_16LE;
            } else if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
                charset = StandardCharsets.UTF_16BE;
            }
        }
        try (Reader strict = new InputStreamReader(content.open(), charset.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return charset;
        } catch (IOException notUnicode) {
            if (codePage == null) {
                problems.warning(
                        "encoding",
                        "the file is not UTF-8 and was read as Windows-1252. If accented names look wrong, save it as UTF-8, or set tables.encoding.");
            }
            return Charset.forName(requireNonNullElse(codePage, "windows-1252"));
        }
    }

    public boolean isWorkbook() {
        if (content.size() <= 4) {
            return false;
        }
        byte[] start = content.bytes(0, 3);
        return (start[0] == 'P' && start[1] == 'K' && start[2] == 3)
                || (start[0] == (byte) 0xd0 && start[1] == (byte) 0xcf);
    }
}
