package org.pruval.run.ingest;

import jakarta.validation.Validator;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Problem;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.runfile.RunFiles;
import org.pruval.store.Hash;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;
import org.pruval.store.Store;

/**
 * A folder whose run file has just arrived, and whose other files may still be on their way. A run file with hashes says what it
 * needs. Without them, each upload is noted, and one is refused if some files have changed since an earlier one while others were left.
 */
public final class Upload implements InputSource {
    /** The folder, beside the runs, of those notes. */
    private static final String NOTES = "uploads/";

    private static final String SEAL =
            " Or run 'pruval seal' before the upload: files may then come in any order, or stay.";

    /** @param version null for the run file, whose arrival is the upload */
    record Seen(String sha256, Store.@Nullable Version version) {}

    record Note(Map<String, Seen> files) {}

    private final StoreInputs source;
    private final RunFolder notes;
    private final Instant settled;
    private final Map<String, Seen> seen = new TreeMap<>();
    private final Set<String> listed = new TreeSet<>();
    private final Set<String> arriving = new TreeSet<>();

    /** @param settled a folder of files counts as whole if none has come after this */
    public Upload(Store inputs, String run, Store runs, Instant settled) {
        source = StoreInputs.confined(inputs, run);
        notes = new RunFolder(runs, NOTES + Hash.of(StoreInputs.folderOf(run)));
        this.settled = settled;
    }

    /** @throws LateInputsException if waiting may help */
    public RunInputs whole(Validator validator) {
        RunInputs inputs;
        try {
            inputs = RunInputs.read(this, validator);
        } catch (BadInputException refused) {
            if (refused.problems().stream()
                    .map(Problem::code)
                    .anyMatch(Set.of("missing-file", RunFiles.OTHER_FILE)::contains)) {
                throw new LateInputsException(String.valueOf(refused.getMessage()));
            }
            // Old files beside new ones can look like a fault.
            refuseAMixture();
            note();
            throw refused;
        }
        if (inputs.run().hashes() == null) {
            refuseAMixture();
        }
        note();
        return inputs;
    }

    private void note() {
        Note note = new Note(seen);
        notes.once(new RunFolder.Slot<>(Hash.of(Json.compact(note)) + ".json", Note.class), () -> note);
    }

    private void refuseAMixture() {
        if (!arriving.isEmpty()) {
            throw new LateInputsException("error: files are still arriving, such as "
                    + arriving.iterator().next() + ". Upload run.yaml last." + SEAL);
        }
        for (String name : notes.names()) {
            Map<String, Seen> earlier =
                    notes.load(new RunFolder.Slot<>(name, Note.class)).files();
            List<String> changed = those(earlier, (then, now) -> !then.sha256().equals(now.sha256()));
            List<String> left = those(
                    earlier,
                    (then, now) -> now.version() != null && now.version().equals(then.version()));
            if (!changed.isEmpty() && !left.isEmpty()) {
                throw new LateInputsException("error: " + changed.get(0)
                        + " has changed since an earlier upload to this folder, but not all files have come again,"
                        + " so old and new cannot be told apart. Upload the whole folder, with run.yaml last." + SEAL
                        + " Left from before: " + String.join(", ", left) + ".");
            }
        }
    }

    private List<String> those(Map<String, Seen> earlier, BiPredicate<Seen, Seen> test) {
        return seen.entrySet().stream()
                .filter(file ->
                        earlier.containsKey(file.getKey()) && test.test(earlier.get(file.getKey()), file.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public InputFile runFile() {
        InputFile file = source.runFile();
        seen.put(file.name(), new Seen(file.sha256(), null));
        return file;
    }

    @Override
    public InputFile read(String path) {
        Optional<Store.Version> before = source.version(path);
        InputFile file = source.read(path);
        if (before.isEmpty()
                || !before.equals(source.version(path))
                || (listed.contains(path) && before.get().written().isAfter(settled))) {
            arriving.add(path);
        }
        seen.put(path, new Seen(file.sha256(), before.orElse(null)));
        return file;
    }

    @Override
    public List<String> list(String folder) {
        List<String> names = source.list(folder);
        names.forEach(name -> listed.add(folder + "/" + name));
        return names;
    }
}
