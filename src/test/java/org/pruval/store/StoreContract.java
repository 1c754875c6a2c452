package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.BadInputException;

/** What every store must do. */
abstract class StoreContract {
    Store store;

    abstract Store emptyStore(Path scratch) throws Exception;

    @BeforeEach
    void open(@TempDir Path scratch) throws Exception {
        store = emptyStore(scratch);
    }

    @Test
    void whatIsPutComesBackAndIsNeverReplaced() {
        byte[] large = new byte[3 << 20];
        new Random(1).nextBytes(large);
        assertThat(store.get("a/b c+d%20.bin")).isEmpty();
        assertThat(store.exists("a/b c+d%20.bin")).isFalse();
        assertThat(store.putIfAbsent("a/b c+d%20.bin", large)).isTrue();
        assertThat(store.putIfAbsent("a/b c+d%20.bin", new byte[1])).isFalse();
        assertThat(store.exists("a/b c+d%20.bin")).isTrue();
        assertThat(store.get("a/b c+d%20.bin").orElseThrow()).isEqualTo(large);
        assertThat(store.exists("a")).as("a folder is no object").isFalse();
    }

    @Test
    void ofWritersThatRaceExactlyOneWins() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<Future<Boolean>> outcomes = threads.invokeAll(IntStream.range(0, 8)
                .<Callable<Boolean>>mapToObj(i -> () -> store.putIfAbsent("race", new byte[] {(byte) i}))
                .toList());
        threads.shutdown();
        List<Integer> winners = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            if (outcomes.get(i).get()) {
                winners.add(i);
            }
        }
        assertThat(winners).containsExactly((int) store.get("race").orElseThrow()[0]);
    }

    @Test
    void aListingHasEveryKeyOfTheFolderAndNoOther() {
        List<String> keys =
                IntStream.range(10, 22).mapToObj(i -> "run/steps/" + i).toList();
        Stream.concat(keys.stream(), Stream.of("run-2/x", "other")).forEach(key -> store.putIfAbsent(key, new byte[0]));
        assertThat(store.list("run")).isEqualTo(keys);
        assertThat(store.list("nothing")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "a/../../x", "/x", "a//b", "a\\..\\x", ".", ""})
    void noKeyLeadsOutside(String key) {
        assertThatThrownBy(() -> store.get(key)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> store.putIfAbsent(key, new byte[1])).isInstanceOf(BadInputException.class);
    }
}
