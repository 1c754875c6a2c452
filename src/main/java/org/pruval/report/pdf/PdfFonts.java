package org.pruval.report.pdf;

import static java.util.Objects.requireNonNull;

import com.lowagie.text.Font;
import com.lowagie.text.pdf.BaseFont;
import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;

/** DejaVu Sans, embedded: it covers the European scripts, and needs no font on the machine. One for each document. */
final class PdfFonts {
    final BaseFont regular = load("DejaVuSans.ttf");
    final BaseFont bold = load("DejaVuSans-Bold.ttf");

    Font regular(float size, int colour) {
        return new Font(regular, size, Font.NORMAL, new Color(colour));
    }

    Font bold(float size, int colour) {
        return new Font(bold, size, Font.NORMAL, new Color(colour));
    }

    /** The text, cut with an ellipsis if it is wider than this. */
    static String fit(String text, BaseFont font, float size, float width) {
        String line = text.replaceAll("\\s+", " ");
        if (font.getWidthPoint(line, size) <= width) {
            return line;
        }
        int end = Math.min(line.length(), 400);
        while (end > 0 && font.getWidthPoint(line.substring(0, end) + "…", size) > width) {
            end--;
        }
        return line.substring(0, end) + "…";
    }

    private static BaseFont load(String name) {
        try (InputStream in = requireNonNull(
                PdfFonts.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + name), name)) {
            BaseFont font =
                    BaseFont.createFont(name, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, false, in.readAllBytes(), null);
            // The subset's name is drawn from this: seeded, so that a report repeats to the byte.
            SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
            seeded.setSeed(name.getBytes(StandardCharsets.UTF_8));
            font.setSecureRandom(seeded);
            return font;
        } catch (IOException | NoSuchAlgorithmException failure) {
            throw new IllegalStateException("cannot load the font " + name, failure);
        }
    }
}
