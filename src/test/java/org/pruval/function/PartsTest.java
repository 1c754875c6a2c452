package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.store.Json;

class PartsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 500, 40_003})
    void partsCoverEveryTaskOnceAndFitInAPayload(int count) {
        List<Integer> tasks = IntStream.range(0, count).boxed().toList();
        List<Request.Part> parts = Request.Part.covering("2019-05-31-0123456789abcdef", count);
        assertThat(parts.stream().flatMap(part -> part.of(tasks).stream()).toList())
                .isEqualTo(tasks);
        assertThat(Json.compact(parts).length).isLessThan(256 * 1024 / 4);
    }
}
