package org.pruval.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;

/**
 * One run's files in a store. A step's result is wrapped with the format version and its own hash, so a file that was
 * cut short or altered is never taken for finished work.
 */
public final class RunFolder {
    public static final int FORMAT_VERSION = 1;

    /** The folder, beside the runs, through which a run finds the work of earlier ones. It may be deleted at any time. */
    public static final String INDEX = "index";

    private static final Pattern HEAD =
            Pattern.compile("\\{\"formatVersion\":(\\d{1,9}),\"sha256\":\"([0-9a-f]{64})\",\"content\":");

    private static final Parsed PARSED = new Parsed(16 << 20);

    private final Store store;
    private final String runId;

    /** The hash that the one result read through this folder must have; null takes any sound one. */
    private final @Nullable String expected;

    /** A step's result: where it is kept, and what it holds. */
    public record Slot<T>(String name, Class<T> type) {}

    /** The part of a file that holds the result, once it is checked against its hash. */
    private record Content(String sha256, long from, long to) {}

    public RunFolder(Store store, String runId) {
        this(store, runId, null);
    }

    /** For reading the origin's result, which counts as damaged if another is in its place. */
    public RunFolder(Store store, Origin origin) {
        this(store, origin.runId(), origin.sha256());
    }

    private RunFolder(Store store, String runId, @Nullable String expected) {
        this.store = store;
        this.runId = runId;
        this.expected = expected;
    }

    public String runId() {
        return runId;
    }

    RunFolder beside(Origin origin) {
        return new RunFolder(store, origin);
    }

    /** Of a step's result that is there. */
    public Origin origin(String name) {
        return with(name, found -> new Origin(runId, name, content(found, name).sha256()))
                .orElseThrow(() -> missing(name));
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

    /** Empty if there is no such file. */
    public Optional<String> sha256(String name) {
        return with(name, Blob::sha256);
    }

    private <T> Optional<T> with(String name, Function<Blob, T> use) {
        return store.fetch(key(name)).map(found -> {
            try (found) {
                return use.apply(found);
            }
        });
    }

    /** A file that must be there. The caller closes it. */
    public Blob open(String name) {
        return store.fetch(key(name)).orElseThrow(() -> missing(name));
    }

    /** The same, with this hash. */
    public Blob open(String name, String sha256) {
        Blob found = open(name);
        if (!found.sha256().equals(sha256)) {
            found.close();
            throw new DamagedResultException(locate(name), "is not the file that was stored: its hash differs");
        }
        return found;
    }

    public byte[] bytes(String name, String sha256) {
        try (Blob found = open(name, sha256)) {
            return found.bytes();
        }
    }

    /** @throws DamagedResultException unless the file is there, with this hash */
    public void check(String name, String sha256) {
        open(name, sha256).close();
    }

    /** Stores a file and returns its hash. Steps repeat to the byte, so one that is already there must be equal. */
    public String put(String name, Blob content) {
        String sha256 = content.sha256();
        if (!store.putIfAbsent(key(name), content)) {
            check(name, sha256);
        }
        return sha256;
    }

    public String put(String name, byte[] bytes) {
        return put(name, Blob.of(bytes));
    }

    public <T> Optional<T> find(Slot<T> slot) {
        return with(slot.name(), found -> parse(found, content(found, slot.name()), slot));
    }

    /** @throws BadInputException if the step that writes it has not run */
    public <T> T load(Slot<T> slot) {
        return find(slot).orElseThrow(() -> notRun(slot));
    }

    /** As {@link #load}, for a result that many steps read. Its hash is checked each time, but they may get one object, and must not change it. */
    public <T> Hashed<T> shared(Slot<T> slot) {
        return findShared(slot).orElseThrow(() -> notRun(slot));
    }

    public <T> Optional<Hashed<T>> findShared(Slot<T> slot) {
        return with(slot.name(), found -> {
            Content content = content(found, slot.name());
            return new Hashed<>(
                    content.sha256(),
                    PARSED.of(content.sha256(), found.size(), slot.type(), () -> parse(found, content, slot)));
        });
    }

    private BadInputException notRun(Slot<?> slot) {
        return new BadInputException(
                "missing-step",
                locate(slot.name()) + " is not there. Check the runId and the store, and run the earlier steps first.");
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
        try (Blob json = Json.compactBlob(content);
                Blob wrapped = wrap(json)) {
            return store.putIfAbsent(key(slot.name()), wrapped);
        }
    }

    /**
     * Stores a step's result, unless it is there. If a run in this store has done an equal step, that one's file is copied.
     *
     * @param build names the code, on which every result depends too
     * @param work gives the step's result
     */
    public <T> void reusing(String name, String build, Step<T> step, Supplier<T> work) {
        if (with(name, found -> content(found, name)).isPresent()) {
            return;
        }
        IndexSeries<Origin> origins = index(build, step.getClass(), step, Origin.class);
        origins.first(origin -> beside(origin).sound(origin.name()))
                .ifPresentOrElse(bytes -> store.putIfAbsent(key(name), bytes), () -> {
                    add(new Slot<>(name, step.output()), work.get());
                    origins.add(origin(name));
                });
    }

    <E> IndexSeries<E> index(String build, Class<?> kind, Object inputs, Class<E> entry) {
        return new IndexSeries<>(store, build, kind, inputs, entry);
    }

    private Optional<byte[]> sound(String name) {
        Optional<byte[]> bytes = bytes(name);
        bytes.ifPresent(found -> content(Blob.of(found), name));
        return bytes;
    }

    private static Blob wrap(Blob content) {
        return Blob.from(out -> {
            out.write(("{\"formatVersion\":" + FORMAT_VERSION + ",\"sha256\":\"" + content.sha256() + "\",\"content\":")
                    .getBytes(StandardCharsets.UTF_8));
            content.open().transferTo(out);
            out.write(new byte[] {'}', '\n'});
        });
    }

    /** The hash of a step's whole file, once its content is checked against its own. */
    public String intact(String name) {
        return with(name, found -> {
                    content(found, name);
                    return found.sha256();
                })
                .orElseThrow(() -> missing(name));
    }

    private DamagedResultException missing(String name) {
        return new DamagedResultException(locate(name), "is missing");
    }

    private Content content(Blob file, String name) {
        Matcher head =
                HEAD.matcher(new String(file.bytes(0, (int) Math.min(file.size(), 128)), StandardCharsets.ISO_8859_1));
        long end = file.size() - 2;
        if (!head.lookingAt()
                || head.end() >= end
                || !Hash.of(file.open(head.end(), end)).equals(head.group(2))) {
            throw new DamagedResultException(locate(name), "was cut short or altered");
        }
        if (expected != null && !expected.equals(head.group(2))) {
            throw new DamagedResultException(locate(name), "is not the result that was stored");
        }
        if (Integer.parseInt(head.group(1)) != FORMAT_VERSION) {
            throw new BadInputException(
                    "format-version",
                    locate(name) + " has format version " + head.group(1)
                            + ". Use the release that wrote it, or a later one.");
        }
        return new Content(head.group(2), head.end(), end);
    }

    private <T> T parse(Blob file, Content content, Slot<T> slot) {
        try {
            return Json.read(file.open(content.from(), content.to()), file.size(), slot.type());
        } catch (IOException otherShape) {
            throw new DamagedResultException(locate(slot.name()), "does not hold this step's result");
        }
    }
}
