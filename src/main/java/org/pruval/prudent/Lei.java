package org.pruval.prudent;

/** Legal entity identifiers (ISO 17442). */
public final class Lei {
    /** The first release's example had this made-up one, whose digits fail. Runs made from it keep their trial package. */
    public static final String PLACEHOLDER = "EXAMPLEBANK000000000";

    private Lei() {}

    /** ISO 7064's MOD 97-10: with A to Z as 10 to 35, the number leaves 1. */
    public static boolean checks(String lei) {
        return lei.chars()
                        .map(symbol -> Character.digit(symbol, 36))
                        .reduce(0, (rest, digit) -> (rest * (digit < 10 ? 10 : 100) + digit) % 97)
                == 1;
    }
}
