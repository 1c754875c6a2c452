package org.pruval.function;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.testing.Pinned;
import org.pruval.testing.Runs;

/** The month-end example and the real month-end are pinned where {@code CommandsIT} runs them. */
class PinnedExamplesTest {
    @ParameterizedTest
    @ValueSource(strings = {"posterior", "market-risk"})
    void theFiguresHaveNotMoved(String example, @TempDir Path root) throws IOException {
        Pinned.assertUnchanged(example, new Runs(root).copy(example).result());
    }
}
