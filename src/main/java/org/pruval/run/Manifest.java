package org.pruval.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pruval.result.RowFile;
import org.pruval.store.DamagedResultException;
import org.pruval.store.Json;
import org.pruval.store.RunFolder;

/** The hash of every other file of a finished run, by its name in the run's folder. It is written last. */
public record Manifest(int formatVersion, String runId, Map<String, String> sha256) {
    private static final Set<String> DELIVERED = Set.of(Layout.RESULT, Layout.PDF, Layout.WORKBOOK);

    /** Records of delivery and failure come later, and are no part of the run. */
    static boolean covers(String name) {
        return Stream.of("inputs/", "steps/", Layout.XBRL, RowFile.FOLDER).anyMatch(name::startsWith)
                || DELIVERED.contains(name);
    }

    /**
     * Each file is checked first, so that the manifest never vouches for a damaged one.
     *
     * @param known the hashes of all but the steps, which carry their own
     */
    public static void write(RunFolder folder, Map<String, String> known) {
        Map<String, String> hashes = new TreeMap<>(known);
        known.forEach(folder::check);
        folder.names().stream()
                .filter(name -> covers(name) && !known.containsKey(name))
                .forEach(name -> hashes.put(name, folder.intact(name)));
        folder.put(Layout.MANIFEST, Json.pretty(new Manifest(RunFolder.FORMAT_VERSION, folder.runId(), hashes)));
    }

    /** One of the reports, checked against its hash. */
    public byte[] read(RunFolder folder, String name) {
        return folder.bytes(name, requireNonNull(sha256.get(name)));
    }

    /** Empty if the run is not finished. */
    public static Optional<Manifest> find(RunFolder folder) {
        return folder.bytes(Layout.MANIFEST).map(bytes -> {
            try {
                Manifest manifest = Json.read(bytes, Manifest.class);
                if (manifest.sha256() != null && manifest.sha256().keySet().containsAll(DELIVERED)) {
                    return manifest;
                }
            } catch (IOException malformed) {
                // Reported below.
            }
            throw new DamagedResultException(folder.locate(Layout.MANIFEST), "was cut short or altered");
        });
    }

    /**
     * Whether the run is finished.
     *
     * @throws DamagedResultException if it is, and a file differs from its hash
     */
    public static boolean verify(RunFolder folder) {
        Optional<Manifest> manifest = find(folder);
        manifest.ifPresent(found -> found.sha256().forEach(folder::check));
        return manifest.isPresent();
    }
}
