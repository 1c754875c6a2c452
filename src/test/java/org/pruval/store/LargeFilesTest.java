package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Views;

/** What is too large for memory goes through temporary files, and comes back the same. */
class LargeFilesTest {
    record Names(List<String> names) {}

    @Test
    void aBlobGivesBackAnyStretch() throws IOException {
        byte[] bytes = new byte[9 << 20];
        new Random(1).nextBytes(bytes);
        try (Blob blob = Blob.from(out -> {
            for (int at = 0; at < bytes.length; at += 1000) {
                out.write(bytes, at, Math.min(1000, bytes.length - at));
            }
        })) {
            assertThat(blob.sha256()).isEqualTo(Hash.of(bytes));
            assertThat(blob.bytes(8_000_000, 900_000)).isEqualTo(Arrays.copyOfRange(bytes, 8_000_000, 8_900_000));
            assertThat(Arrays.equals(blob.open().readAllBytes(), bytes)).isTrue();
        }
    }

    @Test
    void aLargeStepIsCheckedAndItsEqualNamesAreHeldOnce(@TempDir Path root) throws IOException {
        RunFolder folder = new RunFolder(new FolderStore(root), "run");
        RunFolder.Slot<Names> slot = new RunFolder.Slot<>("names.json", Names.class);
        Names names = new Names(Views.of(100_000, i -> "Zürich 🏦 ".repeat(10) + i % 7));
        folder.once(slot, () -> names);
        List<String> read = folder.load(slot).names();
        assertThat(read.equals(names.names())).isTrue();
        assertThat(read.get(7)).isSameAs(read.get(0));

        Path file = root.resolve("run/names.json");
        byte[] bytes = Files.readAllBytes(file);
        assertThat(bytes.length).isGreaterThan(8 << 20);
        bytes[bytes.length - 6] ^= 1;
        Files.write(file, bytes);
        assertThatThrownBy(() -> folder.load(slot)).isInstanceOf(DamagedResultException.class);
    }
}
