package org.pruval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.StoreException;
import org.pruval.testing.Rig;

@Tag("cloud")
@Isolated
class S3StoreIT extends StoreContract {
    private Rig rig;

    /** Five keys a page, so that listings must turn pages. */
    @Override
    Store emptyStore(Path scratch) throws Exception {
        rig = Rig.get();
        return new S3Store(rig.s3, Rig.BUCKET, "contract/" + UUID.randomUUID(), 5);
    }

    @AfterEach
    void heal() {
        rig.arrange("{'faults': []}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"503", "409"})
    void passingRefusalsAreRetried(String status) {
        int before = rig.state().get("injected").asInt();
        rig.arrange("{'faults': [{'method': 'PUT', 'key': 'x', 'times': 2, 'kind': '" + status + "'}]}");
        assertThat(store.putIfAbsent("x", new byte[] {7})).isTrue();
        assertThat(rig.state().get("injected").asInt()).isEqualTo(before + 2);
    }

    @Test
    void aWriteWhoseAnswerWasLostIsFoundAgain() {
        rig.arrange("{'faults': [{'method': 'PUT', 'key': 'x', 'times': 1, 'kind': 'lose'}]}");
        assertThat(new RunFolder(store, "run").once(new RunFolder.Slot<>("x", String.class), () -> "done"))
                .isEqualTo("done");
    }

    @Test
    void bytesThatChangeOnTheWayAreNeverReturned() {
        store.putIfAbsent("x", new byte[] {2, 4, 6});
        rig.arrange("{'faults': [{'method': 'GET', 'key': 'x', 'times': 99, 'kind': 'corrupt'}]}");
        assertThatThrownBy(() -> store.get("x"))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("checksum");
    }

    @Test
    void aMissingBucketIsNamed() {
        assertThatThrownBy(() -> new S3Store(rig.s3, "no-such-bucket", "", 5).get("x"))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll("s3://no-such-bucket/x", "NoSuchBucket");
    }
}
