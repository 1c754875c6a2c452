package org.pruval.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.pruval.base.StoreException;

/** A store in a folder of this machine. */
public final class FolderStore implements Store {
    /** Objects are written here first, so a run's folder never holds half a file. */
    private static final String SCRATCH = ".partial";

    private final Path root;

    public FolderStore(Path root) {
        this.root = root;
    }

    @Override
    public Optional<byte[]> get(String key) {
        try {
            return exists(key) ? Optional.of(Files.readAllBytes(path(key))) : Optional.empty();
        } catch (IOException failure) {
            throw failed("read", key, failure);
        }
    }

    @Override
    public Optional<Blob> fetch(String key) {
        try {
            return exists(key) ? Optional.of(Blob.of(path(key))) : Optional.empty();
        } catch (IOException failure) {
            throw failed("read", key, failure);
        }
    }

    @Override
    public boolean exists(String key) {
        return Files.isRegularFile(path(key));
    }

    @Override
    public Optional<Version> version(String key) {
        try {
            return exists(key)
                    ? Optional.of(
                            new Version(Files.getLastModifiedTime(path(key)).toInstant(), ""))
                    : Optional.empty();
        } catch (IOException failure) {
            throw failed("read", key, failure);
        }
    }

    @Override
    public boolean putIfAbsent(String key, Blob content) {
        Path target = path(key);
        try {
            Files.createDirectories(target.resolveSibling(""));
            Path partial = Files.createDirectories(root.resolve(SCRATCH))
                    .resolve(UUID.randomUUID().toString());
            try {
                Files.copy(content.open(), partial);
                try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
                return publish(partial, target);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException failure) {
            throw failed("write", key, failure);
        }
    }

    /** A hard link appears whole and never replaces. Where there are no links, a rename comes closest. */
    private static boolean publish(Path partial, Path target) throws IOException {
        try {
            try {
                Files.createLink(target, partial);
            } catch (UnsupportedOperationException | FileSystemException noLink) {
                Files.move(partial, target);
            }
            return true;
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
    }

    @Override
    public List<String> list(String folder) {
        if (!Files.isDirectory(path(folder))) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(path(folder))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw failed("list", folder, failure);
        }
    }

    @Override
    public String locate(String key) {
        return path(key).toString();
    }

    private Path path(String key) {
        return root.resolve(Store.checked(key));
    }

    private StoreException failed(String verb, String key, IOException cause) {
        return new StoreException(
                "cannot " + verb + " " + locate(key) + " (" + cause.getMessage()
                        + "). Check the store's path, permissions and free space.",
                cause);
    }
}
