package org.pruval.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Views;

/** Against the JDK's own collections. */
class SpoolTest {
    @ByReference
    private record Curve(String name) {}

    private record Row(int key, Object value) {}

    @Test
    void everyValueComesBackEqual() {
        Map<String, Object> terms = new LinkedHashMap<>();
        terms.put("z", null);
        terms.put("a", List.of(LocalDate.of(2019, 5, 31), 1.5));
        List<Object> values = Arrays.asList(
                null,
                true,
                false,
                Integer.MIN_VALUE,
                Long.MAX_VALUE,
                -0.0,
                Double.NaN,
                "",
                "Zürich \ud83d\ude00 \ud83d",
                "x".repeat(127),
                "x".repeat(128),
                "x".repeat(100_000),
                DayOfWeek.MONDAY,
                Set.of(1),
                Arrays.asList(1, null),
                terms,
                new Row(1, new Row(2, "inner")));
        List<Row> rows = IntStream.range(0, 300)
                .mapToObj(i -> new Row(i, values.get(i % values.size())))
                .toList();

        List<Row> spool = rows.stream().collect(Spool.collector());

        assertThat(spool).isEqualTo(rows).hasToString(rows.toString());
        assertThat(spool.get(0)).isNotSameAs(rows.get(0));
        assertThatThrownBy(() -> spool.get(300)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aVectorIsWrittenOut() {
        double[] vector = new Random(4).doubles(5000).toArray();

        List<double[]> spool = Collections.nCopies(200, vector).stream().collect(Spool.collector());

        assertThat(spool.get(0)).isEqualTo(vector).isNotSameAs(vector);
    }

    @Test
    void aSharedRecordIsNotCopied() {
        Curve curve = new Curve("USD");

        assertThat(Collections.nCopies(200, new Row(0, curve)).stream().collect(Spool.collector()))
                .allMatch(row -> row.value() == curve);
    }

    @Test
    void threadsReadAtOnce() {
        List<Integer> spool = IntStream.range(0, 20_000).boxed().collect(Spool.collector());

        assertThat(new Random(1).ints(50_000, 0, 20_000).parallel().allMatch(i -> spool.get(i) == i))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 32_768, 70_001})
    void sortingKeepsTheOrderOfEqualRows(int count) {
        Random random = new Random(2);
        List<Row> rows = new ArrayList<>();
        IntStream.range(0, count).forEach(i -> rows.add(new Row(random.nextInt(100), i)));

        List<Row> sorted = Spool.sorted(rows.stream(), Comparator.comparingInt(Row::key));
        List<Row> first = Spool.first(rows.stream(), Comparator.comparingInt(Row::key), 500);

        rows.sort(Comparator.comparingInt(Row::key));
        assertThat(sorted).isEqualTo(rows);
        assertThat(first).isEqualTo(rows.subList(0, Math.min(count, 500)));
    }

    @Test
    void theFirstOfEqualRowsIsFoundWhereHashesCollide() {
        // "Aa" and "BB" have one hash.
        List<String> rows = new Random(5)
                .ints(500, 0, 16)
                .mapToObj(
                        bits -> Integer.toBinaryString(bits).replace("0", "Aa").replace("1", "BB"))
                .collect(Spool.collector());

        assertThat(Views.picked(rows, Views.firsts(rows)))
                .isEqualTo(rows.stream().distinct().toList());
    }

    @Test
    void aMapKeepsTheLatestRowOfEachId() {
        Random random = new Random(3);
        Map<String, Integer> expected = new LinkedHashMap<>();
        Map<String, Integer> map = new IdMap<>();

        List<String> stems = List.of("", "Aa", "BB", "é", "株");
        for (int i = 0; i < 20_000; i++) {
            String id = stems.get(random.nextInt(5)) + (i % 100 == 0 ? "" : random.nextInt(2000));
            assertThat(map.put(id, i)).isEqualTo(expected.put(id, i));
        }

        assertThat(List.copyOf(map.entrySet())).isEqualTo(List.copyOf(expected.entrySet()));
        assertThat(map.get("Aa2000")).isNull();
        assertThat(map.containsKey(null)).isFalse();
    }
}
