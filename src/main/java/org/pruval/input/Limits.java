package org.pruval.input;

import java.util.List;
import org.pruval.base.BadInputException;
import org.pruval.base.Problem;
import org.pruval.base.Text;

/** The most that an input may hold. Each is far above what a bank brings, and is checked before the memory is spent. */
public final class Limits {
    public static final long BYTES = 256L << 20;

    /** Of an earlier run's result. One of format 1 takes up to 6 KB for each of 500,000 positions, and S3 takes 5 GB at once. */
    public static final long RESULT_BYTES = 4L << 30;

    public static final int ROWS = 2_000_000;
    public static final int COLUMNS = 1000;

    /** Of a workbook, once it is unpacked. */
    public static final long UNPACKED_BYTES = 512L << 20;

    /** Of a run file or a request. */
    public static final int DOCUMENT_CHARACTERS = 8 << 20;

    public static final int NESTING = 32;

    /** With every alias written out. */
    public static final int VALUES = 1_000_000;

    public static final int ALIASES = 10_000;
    public static final int PATH_CHARACTERS = 900;
    public static final int ERRORS = 1000;

    private Limits() {}

    public static BadInputException refusal(String file, String what, long limit, String fix) {
        return new BadInputException(List.of(Problem.error(
                        "too-large", Text.format("it has more than %,d %s, which is the limit. %s", limit, what, fix))
                .at(file, null)));
    }
}
