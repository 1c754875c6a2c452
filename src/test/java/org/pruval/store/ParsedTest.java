package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsedTest {
    @Test
    void whatWasUsedLongestAgoIsParsedAgain() {
        Parsed parsed = new Parsed(20);
        List<String> parses = new ArrayList<>();
        for (String hash : List.of("a", "b", "a", "c", "a", "b", "large", "large", "a")) {
            assertThat(parsed.of(hash, hash.equals("large") ? 21 : 10, String.class, () -> {
                        parses.add(hash);
                        return hash;
                    }))
                    .isEqualTo(hash);
        }
        assertThat(parses).containsExactly("a", "b", "c", "b", "large", "large");
    }

    @Test
    void damageIsFoundInAFileThatIsRemembered(@TempDir Path root) throws IOException {
        RunFolder folder = new RunFolder(Stores.at(root.toString()), "run");
        RunFolder.Slot<String> slot = new RunFolder.Slot<>("step.json", String.class);
        folder.once(slot, () -> "sound");
        assertThat(folder.shared(slot).value())
                .isEqualTo("sound")
                .isSameAs(folder.shared(slot).value());

        Path file = root.resolve("run/step.json");
        assertThat(file.toFile().setWritable(true)).isTrue();
        Files.writeString(file, Files.readString(file).replace("sound", "sour!"));
        assertThatThrownBy(() -> folder.shared(slot)).hasMessageContaining("altered");
    }
}
