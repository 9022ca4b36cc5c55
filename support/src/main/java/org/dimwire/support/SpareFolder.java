package org.dimwire.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A private folder in memory that stands in for a data folder whose disk is full or read-only. It has the layout of a
 * data folder, but holds only what means nothing after a reboot.
 *
 * <p>Every process that knows the data folder can find its spare folder, whose name starts with a checksum of the data
 * folder's path. All users may make files beside it. So a folder that belongs to a stranger is ignored, and if a stranger
 * has taken the usual name, the spare folder's name gets a random ending.
 *
 * @param memory the folder in which the spare folder is made
 */
public record SpareFolder(Path dataFolder, Path memory) {
    /** Linux keeps this folder in memory. Unlike {@code /tmp}, it is the same inside and outside a service's sandbox. */
    public static final Path SHARED_MEMORY = Path.of("/dev/shm");

    public static SpareFolder of(Path dataFolder) {
        return new SpareFolder(dataFolder, SHARED_MEMORY);
    }

    /**
     * Returns the spare folders that have been made since the last boot. There can be two, because the data folder's owner
     * cannot use a spare folder that root has made.
     */
    public List<Path> findAll() {
        try (Stream<Path> entries = Files.list(memory)) {
            String prefix = prefix();
            return entries.filter(entry -> entry.getFileName().toString().startsWith(prefix))
                    .filter(this::isTrusted)
                    .sorted()
                    .toList();
        } catch (IOException noSharedMemory) {
            return List.of();
        }
    }

    /** Returns the data folder and then its spare folders, which are all the places where an instance keeps files. */
    public List<Path> withDataFolder() {
        return Stream.concat(Stream.of(dataFolder), findAll().stream()).toList();
    }

    /** Returns the spare folder that this process is to use, if there is one. */
    public Optional<Path> find() {
        return findAll().stream().findFirst();
    }

    /** Returns the spare folder, and makes it first if there is none. */
    public Path obtain() throws IOException {
        Optional<Path> found = find();
        if (found.isPresent()) {
            return found.get();
        }
        try {
            // Two processes that start at the same moment must agree, so both try the same name first.
            return create("0");
        } catch (FileAlreadyExistsException taken) {
            found = find();
            return found.isPresent()
                    ? found.get()
                    : create(Long.toHexString(ThreadLocalRandom.current().nextLong()));
        }
    }

    private Path create(String ending) throws IOException {
        return Files.createDirectory(
                memory.resolve(prefix() + ending),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    private String prefix() throws IOException {
        CRC32 sum = new CRC32();
        sum.update(withoutLinks(dataFolder.toAbsolutePath()).toString().getBytes(UTF_8));
        return "dimwire-" + Long.toHexString(sum.getValue()) + "-";
    }

    /** Gives every spelling of a path the same result, even if the last folders of the path do not exist. */
    private static Path withoutLinks(Path path) throws IOException {
        Path parent = path.getParent();
        return Files.exists(path) || parent == null
                ? path.toRealPath()
                : withoutLinks(parent).resolve(path.getFileName()).normalize();
    }

    /** Whether the entry is a real folder that belongs to this process's user or to the owner of the data folder. */
    private boolean isTrusted(Path entry) {
        try {
            UserPrincipal owner = Files.getOwner(entry, NOFOLLOW_LINKS);
            return Files.isDirectory(entry, NOFOLLOW_LINKS)
                    && (owner.equals(Files.getOwner(Path.of("/proc/self")))
                            || owner.equals(Files.getOwner(dataFolder)));
        } catch (IOException gone) {
            return false;
        }
    }
}
