package org.pruval.spool;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A set of ids, numbered from 0 as they are added. They are packed on the heap, in about 20 bytes each beside their letters. */
public final class Ids extends AbstractSet<String> {
    private final StringBuilder letters = new StringBuilder();

    /** By number: where its letters start. One more marks the end. */
    private int[] starts = new int[8];

    /** A hash table with linear probing, at most half full: an id's number plus one, or 0. */
    private int[] slots = new int[16];

    private int size;

    public static Collector<String, ?, Ids> collector() {
        return Collectors.toCollection(Ids::new);
    }

    /** -1 if it is not there. */
    public int numberOf(String id) {
        return slots[slot(id)] - 1;
    }

    String get(int number) {
        return letters.substring(starts[number], starts[number + 1]);
    }

    /** Its number, after adding it if it is new. */
    public int numbered(String id) {
        int slot = slot(id);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        slots[slot] = ++size;
        starts[size] = letters.append(id).length();
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            slots = new int[2 * starts.length];
            IntStream.range(0, size).forEach(number -> slots[slot(get(number))] = number + 1);
        }
        return size - 1;
    }

    @Override
    public boolean add(String id) {
        int before = size;
        return numbered(id) == before;
    }

    /** Its own, or the free one that it would take. String's own hash would be equal for many short ids. */
    private int slot(String id) {
        long hash = 1;
        for (int i = 0; i < id.length(); i++) {
            hash = (Long.rotateLeft(hash, 23) ^ id.charAt(i)) * 0x9e3779b97f4a7c15L;
        }
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
        while (slots[slot] != 0 && !matches(slots[slot] - 1, id)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean matches(int number, String id) {
        boolean same = starts[number + 1] - starts[number] == id.length();
        for (int i = id.length() - 1; same && i >= 0; i--) {
            same = letters.charAt(starts[number] + i) == id.charAt(i);
        }
        return same;
    }

    @Override
    public boolean contains(@Nullable Object id) {
        return id instanceof String text && numberOf(text) >= 0;
    }

    @Override
    public Iterator<String> iterator() {
        return IntStream.range(0, size).mapToObj(this::get).iterator();
    }

    @Override
    public int size() {
        return size;
    }
}
