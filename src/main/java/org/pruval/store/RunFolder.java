package org.pruval.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pruval.base.BadInputException;

/**
 * One run's files in a store. A step's result is wrapped with the format version and its own hash, so a file that was
 * cut short or altered is never taken for finished work.
 */
public final class RunFolder {
    public static final int FORMAT_VERSION = 1;

    /** The folder, beside the runs, that names the first run to do each step. It may be deleted at any time. */
    public static final String INDEX = "index";

    private static final Pattern HEAD =
            Pattern.compile("\\{\"formatVersion\":(\\d{1,9}),\"sha256\":\"([0-9a-f]{64})\",\"content\":");

    private final Store store;
    private final String runId;

    /** A step's result: where it is kept, and what it holds. */
    public record Slot<T>(String name, Class<T> type) {}

    /** An entry of the index: where a step's result was first stored. */
    private record Origin(String runId, String name) {}

    public RunFolder(Store store, String runId) {
        this.store = store;
        this.runId = runId;
    }

    public String runId() {
        return runId;
    }

    /** Another folder of the same store. */
    RunFolder beside(String other) {
        return new RunFolder(store, other);
    }

    public String key(String name) {
        return runId + "/" + name;
    }

    public String locate(String name) {
        return store.locate(key(name));
    }

    public List<String> names() {
        return store.list(runId).stream()
                .map(key -> key.substring(runId.length() + 1))
                .toList();
    }

    public Optional<byte[]> bytes(String name) {
        return store.get(key(name));
    }

    /** A file that must be there, with this hash. */
    public byte[] bytes(String name, String sha256) {
        byte[] bytes = bytes(name).orElseThrow(() -> new DamagedResultException(locate(name), "is missing"));
        if (!Hash.of(bytes).equals(sha256)) {
            throw new DamagedResultException(locate(name), "is not the file that was stored: its hash differs");
        }
        return bytes;
    }

    /** Stores a file and returns its hash. Steps repeat to the byte, so one that is already there must be equal. */
    public String put(String name, byte[] bytes) {
        String sha256 = Hash.of(bytes);
        if (!store.putIfAbsent(key(name), bytes)) {
            bytes(name, sha256);
        }
        return sha256;
    }

    public <T> Optional<T> find(Slot<T> slot) {
        return bytes(slot.name()).map(bytes -> unwrap(bytes, slot));
    }

    /** @throws BadInputException if the step that writes it has not run */
    public <T> T load(Slot<T> slot) {
        return find(slot)
                .orElseThrow(() -> new BadInputException(
                        "missing-step",
                        locate(slot.name())
                                + " is not there. Check the runId and the store, and run the earlier steps first."));
    }

    /** The stored result if there is one; else computes and stores it. Of two that race, the first is kept. */
    public <T> T once(Slot<T> slot, Supplier<T> step) {
        return find(slot).orElseGet(() -> {
            T result = step.get();
            return add(slot, result) ? result : load(slot);
        });
    }

    /** Returns false, and changes nothing, if the slot is taken. */
    <T> boolean add(Slot<T> slot, T content) {
        return store.putIfAbsent(key(slot.name()), wrap(Json.compact(content)));
    }

    /**
     * As {@link #once}, but if a run in this store has done an equal step, its result is copied.
     *
     * @param build names the code, on which every result depends too
     * @param work gives the step's result
     */
    public <T> T reusing(String name, String build, Step<T> step, Supplier<T> work) {
        Slot<T> slot = new Slot<>(name, step.output());
        return find(slot).orElseGet(() -> {
            RunFolder index = beside(INDEX);
            Slot<Origin> entry = new Slot<>(
                    Hash.of(Json.compact(List.of(build, step.getClass().getName(), step))) + ".json", Origin.class);
            Optional<byte[]> earlier;
            try {
                earlier = index.find(entry)
                        .flatMap(origin -> beside(origin.runId()).sound(new Slot<>(origin.name(), step.output())));
            } catch (DamagedResultException elsewhere) {
                // The damage is another run's, and `pruval verify` reports it there. This run does the work itself.
                return once(slot, work);
            }
            earlier.ifPresent(bytes -> store.putIfAbsent(key(name), bytes));
            T result = once(slot, work);
            index.add(entry, new Origin(runId, name));
            return result;
        });
    }

    private Optional<byte[]> sound(Slot<?> slot) {
        Optional<byte[]> bytes = bytes(slot.name());
        bytes.ifPresent(found -> unwrap(found, slot));
        return bytes;
    }

    private static byte[] wrap(byte[] content) {
        byte[] head = ("{\"formatVersion\":" + FORMAT_VERSION + ",\"sha256\":\"" + Hash.of(content) + "\",\"content\":")
                .getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(head.length + content.length + 2)
                .put(head)
                .put(content)
                .put((byte) '}')
                .put((byte) '\n')
                .array();
    }

    /** A step's file as it is stored, checked against its own hash. */
    public byte[] intact(String name) {
        byte[] bytes = bytes(name).orElseThrow(() -> new DamagedResultException(locate(name), "is missing"));
        content(bytes, name);
        return bytes;
    }

    private byte[] content(byte[] bytes, String name) {
        Matcher head = HEAD.matcher(new String(bytes, 0, Math.min(bytes.length, 128), StandardCharsets.ISO_8859_1));
        byte[] content = head.lookingAt() && head.end() < bytes.length - 2
                ? Arrays.copyOfRange(bytes, head.end(), bytes.length - 2)
                : null;
        if (content == null || !Hash.of(content).equals(head.group(2))) {
            throw new DamagedResultException(locate(name), "was cut short or altered");
        }
        if (Integer.parseInt(head.group(1)) != FORMAT_VERSION) {
            throw new BadInputException(
                    "format-version",
                    locate(name) + " has format version " + head.group(1)
                            + ". Use the release that wrote it, or a later one.");
        }
        return content;
    }

    private <T> T unwrap(byte[] bytes, Slot<T> slot) {
        try {
            return Json.read(content(bytes, slot.name()), slot.type());
        } catch (IOException otherShape) {
            throw new DamagedResultException(locate(slot.name()), "does not hold this step's result");
        }
    }
}
