package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Memo;

class RowIndexTest {
    private record Key(double strike) {}

    @TempDir
    Path root;

    private int calls;

    private Memo memo(String build, String common) {
        return new RowIndex(new RunFolder(new FolderStore(root), "run"), build, Key.class, common);
    }

    private static double[] row(Key key) {
        return new double[] {key.strike() / 3, -0.0, Double.MIN_VALUE};
    }

    /** Whether the rows had to be worked out. They must be right either way. */
    private boolean works(Memo memo, double group, double... strikes) {
        List<Key> keys = Arrays.stream(strikes).mapToObj(Key::new).toList();
        double[][] expected = keys.stream().map(RowIndexTest::row).toArray(double[][]::new);
        int before = calls;
        double[][] rows = memo.rows(group, keys, () -> {
            calls++;
            return expected;
        });
        assertThat(Arrays.deepToString(rows)).isEqualTo(Arrays.deepToString(expected));
        return calls > before;
    }

    @Test
    void rowsAreGatheredFromSeveralRunsInTheOrderAsked() {
        assertThat(works(memo("b", "c"), 1, 10, 20)).isTrue();
        assertThat(works(memo("b", "c"), 1, 20, 40)).isTrue();
        assertThat(works(memo("b", "c"), 1, 40, 10)).isFalse();
        assertThat(works(memo("b", "c"), 1, Math.nextUp(10.0))).isTrue();
    }

    @Test
    void anotherBuildInputOrGroupHasRowsOfItsOwn() {
        works(memo("b", "c"), 1, 10);
        assertThat(works(memo("other", "c"), 1, 10)).isTrue();
        assertThat(works(memo("b", "other"), 1, 10)).isTrue();
        assertThat(works(memo("b", "c"), 2, 10)).isTrue();
    }

    @Test
    void anAlteredRowIsWorkedOutAgainOnce() throws IOException {
        works(memo("b", "c"), 1, 10);
        Path entry = entries().get(0);
        Files.writeString(entry, Files.readString(entry).replace("AAAA", "AAAB"));
        assertThat(works(memo("b", "c"), 1, 10)).isTrue();
        assertThat(works(memo("b", "c"), 1, 10)).isFalse();
    }

    @Test
    void rowsOfOtherInputsUnderTheseOnesNameAreNotUsed() throws IOException {
        works(memo("b", "c"), 1, 10);
        Path own = entries().get(0);
        memo("b", "other").rows(1.0, List.of(new Key(10)), () -> new double[][] {{7, 8, 9}});
        Path other = entries().stream()
                .filter(entry -> !entry.equals(own))
                .findFirst()
                .orElseThrow();
        Files.copy(other, own, StandardCopyOption.REPLACE_EXISTING);
        assertThat(works(memo("b", "c"), 1, 10)).isTrue();
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> entries = Files.list(root.resolve(RunFolder.INDEX))) {
            return entries.toList();
        }
    }

    @Test
    void failedWorkLeavesNoRow() {
        assertThatThrownBy(() -> memo("b", "c").rows(1.0, List.of(new Key(10)), () -> {
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);
        assertThat(works(memo("b", "c"), 1, 10)).isTrue();
    }
}
