package org.pruval.input;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Problems;

/**
 * An input's bytes, read once: what is hashed and stored is what was valued.
 *
 * @param name as the run file spells it
 */
public record InputFile(String name, byte[] bytes) {

    public InputFile {
        if (bytes.length > Limits.BYTES) {
            throw tooLarge(name);
        }
    }

    static BadInputException tooLarge(String name) {
        return new BadInputException(
                "too-large",
                name + " is larger than " + (Limits.BYTES >> 20) + " MB, which is the limit. "
                        + (name.endsWith("result.json")
                                ? "Repeat that run with rowsInFiles: true, and name the new one."
                                : "Split it."));
    }

    public String text(Problems problems) {
        return text(null, problems);
    }

    /** The text of a run file or a request. */
    public String document(Problems problems) {
        if (bytes.length > Limits.DOCUMENT_CHARACTERS) {
            throw Limits.refusal(name, "bytes", Limits.DOCUMENT_CHARACTERS, "Check that it is the right file.");
        }
        return text(problems);
    }

    /** Decodes by the byte-order mark, else as UTF-16 if it looks so, else as UTF-8, else by the code page, which is Windows-1252 unless given. */
    public String text(@Nullable String codePage, Problems problems) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xff;
            int second = bytes[1] & 0xff;
            if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
                charset = StandardCharsets.UTF_16LE;
            } else if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
                charset = StandardCharsets.UTF_16BE;
            }
        }
        String text;
        try {
            // The strict decoder needs three times the memory, so it only judges a text that may be damaged.
            text = new String(bytes, charset);
            if (text.indexOf('\uFFFD') >= 0) {
                text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            }
        } catch (CharacterCodingException notUnicode) {
            if (codePage == null) {
                problems.warning(
                        "encoding",
                        "the file is not UTF-8 and was read as Windows-1252. If accented names look wrong, save it as UTF-8, or set tables.encoding.");
            }
            text = new String(bytes, Charset.forName(requireNonNullElse(codePage, "windows-1252")));
        }
        return text.replace("\uFEFF", "").replace("\u001A", "");
    }

    public boolean isWorkbook() {
        return bytes.length > 4
                && ((bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3)
                        || (bytes[0] == (byte) 0xd0 && bytes[1] == (byte) 0xcf));
    }
}
