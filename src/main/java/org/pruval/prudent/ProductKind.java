package org.pruval.prudent;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a product's name says that it is. In "bond option" and "equity-linked note" the last noun decides. */
public record ProductKind(String noun, boolean derivative) {
    private static final Set<String> DERIVATIVES = words(
            "derivative swap irs ois ccs xccy cds trs fra ndf forward fwd future cfd option swaption call put cap floor collar"
                    + " straddle warrant vanilla digital barrier asian cliquet");
    private static final Set<String> OTHERS = words(
            "bond note bill gilt bund treasury frn floater debenture paper loan mortgage deposit repo receivable equity share"
                    + " stock stake fund etf security certificate abs mbs rmbs cmbs clo");

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    /** Empty if the name has no noun that is known. What follows "on" or "with" describes, and does not count. */
    public static Optional<ProductKind> of(String product) {
        return Arrays.stream(product.toLowerCase(Locale.ROOT)
                        .replaceFirst("( (on|with|of|in|for) |[(,]).*", "")
                        .split("[^a-z]+", -1))
                .flatMap(word -> Stream.of(word, word.replaceFirst("s$", ""), word.replaceFirst("ies$", "y")))
                .filter(word -> DERIVATIVES.contains(word) || OTHERS.contains(word))
                .reduce((first, last) -> last)
                .map(noun -> new ProductKind(noun, DERIVATIVES.contains(noun)));
    }
}
