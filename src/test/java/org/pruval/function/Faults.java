package org.pruval.function;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.pruval.base.BadInputException;
import org.pruval.base.StoreException;
import org.pruval.input.InputFile;
import org.pruval.input.LocalInputs;
import org.pruval.kernel.Shocks;
import org.pruval.report.PdfReport;
import org.pruval.result.Result;
import org.pruval.run.ingest.LateInputsException;
import org.pruval.run.ingest.Seal;
import org.pruval.run.release.Approval;
import org.pruval.run.release.Decision;
import org.pruval.run.release.Person;
import org.pruval.store.Blob;
import org.pruval.store.DamagedResultException;
import org.pruval.store.Json;
import org.pruval.store.Store;
import org.pruval.testing.Runs;

/**
 * Whole runs, from upload to release, in a store that fails at random. Steps are retried as the state machine retries them. A function
 * leaves nothing but its writes, so a kill is an end at one of its calls to the store.
 */
public final class Faults {
    private static final int ATTEMPTS = 5;

    public enum Kind {
        KILL_BEFORE,
        KILL_AFTER,
        ERROR,
        LOST_ANSWER,
        DUPLICATE,
        BAD_READ,
        DAMAGE_AT_REST
    }

    private interface Steps {
        JsonNode call(String function, Object request);
    }

    private static final class Killed extends Error {}

    public final Map<Kind, Integer> injected = new ConcurrentSkipListMap<>();

    /** By how each run ended. */
    public final Map<String, Integer> endings = new TreeMap<>();

    private final Map<String, byte[]> inputs = new HashMap<>();
    private final Map<String, byte[]> right = new TreeMap<>();
    private final String runId;

    public Faults(Path root) throws IOException {
        Runs runs = new Runs(root)
                .write("run.yaml", Runs.LIGHT.replace("2000", "2000, shards: 2") + "signOff: {preparedBy: Ann}\n");
        Seal.of(new LocalInputs(runs.folder), Runs.VALIDATOR)
                .files()
                .forEach(file -> inputs.put("inbox/" + file.name(), file.bytes()));
        Files.write(runs.folder.resolve("run.yaml"), inputs.get("inbox/run.yaml"));
        runId = runs.run().runId();
        Store store = runs.workspace.store();
        store.list(runId).forEach(key -> right.put(key, store.get(key).orElseThrow()));
    }

    /** Fails if any file was written wrongly, or if a run stopped for no reason. */
    public void run(long seed) throws IOException {
        Faulty store = new Faulty(seed);
        Workspace workspace = new Workspace(store);
        Functions functions = Runs.functions(workspace);
        Steps step = (name, request) ->
                store.retried(() -> Json.tree(functions.invoke(name, new InputFile("request", Json.compact(request)))));
        String ending = "released";
        try {
            Request.Run run = new Request.Run(runId);
            step.call("ingest", new Request.Ingest("inbox", null, true))
                    .get("calibrations")
                    .forEach(part -> step.call("calibrate", part));
            for (JsonNode shard : step.call("weigh", run).get("shards")) {
                ObjectNode request = shard.<ObjectNode>deepCopy().put("calls", 0);
                for (boolean done = false; !done; ) {
                    done = step.call("price", request).get("done").asBoolean();
                }
            }
            step.call("ava", run);
            step.call("report", run);
            store.retried(() -> Runs.releases(workspace)
                    .decide(
                            new Approval(Approval.Action.RELEASE, runId, "Bob", null, false),
                            Person.local("Bob"),
                            null));
        } catch (DamagedResultException | BadInputException stopped) {
            assertThat(store.corrupted)
                    .as("seed %d stopped with %s", seed, stopped)
                    .isTrue();
            ending = "stopped at a damaged file";
        } catch (StoreException | Killed outOfRetries) {
            ending = "out of retries";
        }
        endings.merge(ending, 1, Integer::sum);
        check(store, ending.equals("released"));
    }

    private void check(Faulty store, boolean released) throws IOException {
        store.written.forEach((key, bytes) -> {
            if (key.startsWith(runId) && !key.contains("/pieces/")) {
                assertThat(bytes).as("seed %d, %s", store.seed, key).isEqualTo(right.get(key));
            }
        });
        byte[] shown = store.written.get("released/2024-05-31/0001/report.pdf");
        if (released) {
            assertThat(store.written.keySet())
                    .containsAll(right.keySet())
                    .contains("released/2024-05-31/0001/files.json");
        }
        if (shown != null) {
            Result result = Json.read(right.get(runId + "/result.json"), Result.class);
            Decision decision = Json.read(
                    Json.read(store.written.get("released/2024-05-31/0001.json"), JsonNode.class)
                            .get("content"),
                    Decision.class);
            assertThat(shown).isEqualTo(PdfReport.of(result, ReleaseFunction.editionOf(decision)));
        }
    }

    private final class Faulty implements Store {
        final long seed;

        /** As the product wrote them. */
        final Map<String, byte[]> written = new HashMap<>();

        volatile boolean corrupted;
        private final Map<String, byte[]> objects = new TreeMap<>(inputs);
        private final Map<String, Integer> uses = new HashMap<>();

        Faulty(long seed) {
            this.seed = seed;
        }

        /** By the key and how often it has been used, so the order of the threads matters little. Odd seeds corrupt nothing, and so get further. */
        private synchronized boolean strikes(Kind kind, String key, double chance) {
            boolean corrupts = kind == Kind.BAD_READ || kind == Kind.DAMAGE_AT_REST;
            long draw = Shocks.key(Shocks.key(seed, (kind + key).hashCode()), uses.merge(kind + key, 1, Integer::sum));
            if ((corrupts && seed % 2 == 1) || new SplittableRandom(draw).nextDouble() >= chance) {
                return false;
            }
            injected.merge(kind, 1, Integer::sum);
            corrupted |= corrupts;
            return true;
        }

        <T> T retried(Supplier<T> call) {
            for (int attempt = 1; ; attempt++) {
                CompletableFuture<T> twin = strikes(Kind.DUPLICATE, "", 0.2)
                        ? CompletableFuture.supplyAsync(call, task -> new Thread(task).start())
                                .exceptionally(ignored -> null)
                        : CompletableFuture.completedFuture(null);
                try {
                    return call.get();
                } catch (StoreException | Killed | LateInputsException passing) {
                    if (attempt == ATTEMPTS) {
                        throw passing;
                    }
                } finally {
                    twin.join();
                }
            }
        }

        private void mayFail(Kind kill, Kind error, String key, double chance) {
            if (strikes(kill, key, chance)) {
                throw new Killed();
            }
            if (strikes(error, key, chance)) {
                throw new StoreException("injected", new IOException());
            }
        }

        private byte[] spoilt(byte[] bytes, String key) {
            SplittableRandom random = new SplittableRandom(Shocks.key(seed, key.hashCode()));
            int place = random.nextInt(bytes.length);
            byte[] other = Arrays.copyOf(bytes, random.nextBoolean() ? bytes.length : place + 1);
            other[place] ^= 1;
            return other;
        }

        /** Inputs are read soundly: S3 checks what it sends, and a run file is whatever arrives. */
        @Override
        public synchronized Optional<byte[]> get(String key) {
            mayFail(Kind.KILL_BEFORE, Kind.ERROR, key, 0.004);
            return Optional.ofNullable(objects.get(key))
                    .map(bytes -> !inputs.containsKey(key) && strikes(Kind.BAD_READ, key, 0.005)
                            ? spoilt(bytes, key)
                            : bytes);
        }

        @Override
        public synchronized Optional<Version> version(String key) {
            return Optional.ofNullable(objects.get(key)).map(any -> new Version(Instant.EPOCH, ""));
        }

        @Override
        public synchronized boolean putIfAbsent(String key, Blob content) {
            byte[] bytes = content.bytes();
            mayFail(Kind.KILL_BEFORE, Kind.ERROR, key, 0.03);
            boolean absent = !objects.containsKey(key);
            if (absent) {
                written.put(key, bytes);
                objects.put(key, strikes(Kind.DAMAGE_AT_REST, key, 0.04) ? spoilt(bytes, key) : bytes);
            }
            mayFail(Kind.KILL_AFTER, Kind.LOST_ANSWER, key, 0.03);
            return absent;
        }

        @Override
        public synchronized List<String> list(String folder) {
            return objects.keySet().stream()
                    .filter(key -> key.startsWith(folder + "/"))
                    .toList();
        }

        @Override
        public String locate(String key) {
            return key;
        }
    }
}
