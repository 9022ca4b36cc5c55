package org.dimwire.app.folders;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Optional;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.AtomicFile;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * The folder that holds everything that Dimwire stores. One instance at a time locks it. A folder on a full or read-only
 * disk opens too, because the lights must work without storing anything.
 */
public final class DataFolder implements Closeable {
    private static final int FORMAT = 1;

    private final Path root;
    private final FolderLock lock;
    private @Nullable IOException failure;

    private DataFolder(Path root) {
        this.root = root;
        lock = new FolderLock(root);
    }

    /** Makes the folder if need be, and refuses one that is in use, cannot be read, or that a later Dimwire wrote. */
    public static DataFolder open(Path root) {
        DataFolder folder = new DataFolder(root);
        try {
            if (folder.create()) {
                folder.lockAndMark();
            }
            return folder;
        } catch (IOException e) {
            throw new Refusal("cannot use the data folder: " + explain(root, e) + "; choose another with --data");
        }
    }

    /** Describes a failure. If another user, such as root, has left files in the data folder, the remedy is added. */
    public static String explain(Path root, IOException failure) {
        try {
            if (failure instanceof AccessDeniedException denied
                    && Path.of(denied.getFile()).startsWith(root)) {
                Path culprit =
                        root.resolve(root.relativize(Path.of(denied.getFile())).getName(0));
                String owner = Files.getOwner(root).getName();
                String other =
                        Files.getOwner(culprit, LinkOption.NOFOLLOW_LINKS).getName();
                if (!other.equals(owner)) {
                    return Reasons.of(failure) + ", because " + other + " has left files there; run: sudo chown -R "
                            + owner + " '" + root.toString().replace("'", "'\\''") + "'";
                }
            }
        } catch (IOException unknownOwner) {
            Log.trace(unknownOwner);
        }
        return Reasons.of(failure);
    }

    /** Returns whether the folder exists afterwards. It throws if the fault lies with the path and not with the disk. */
    private boolean create() throws IOException {
        if (Files.isDirectory(root)) {
            return true;
        }
        try {
            AtomicFile.createFolder(root);
            Disk.privateFolder(root);
            return true;
        } catch (AccessDeniedException | NoSuchFileException wrongPlace) {
            throw wrongPlace;
        } catch (IOException e) {
            Path existing = root.toAbsolutePath();
            while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
                existing = existing.getParent();
            }
            if (!Files.isDirectory(existing)) {
                throw new NotDirectoryException(existing.toString());
            }
            failure = e;
            return false;
        }
    }

    private void lockAndMark() throws IOException {
        Path format = root.resolve("dimwire.format");
        boolean marked = !Files.notExists(format) && check(format);
        try {
            lock.lockForWriting(root);
        } catch (IOException e) {
            failure = e;
            lock.lockForReading(root);
            return;
        }
        try {
            if (!marked) {
                AtomicFile.write(format, new ByteArrayInputStream((FORMAT + "\n").getBytes(UTF_8)));
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /**
     * Returns whether the file holds a format number, and refuses a format that this Dimwire cannot read. After a power
     * cut the file may be empty or full of zero bytes, and is then written again.
     */
    private static boolean check(Path format) throws IOException {
        String found = new String(Files.readAllBytes(format), UTF_8)
                .replaceAll("[\\x00\\uFEFF]", "")
                .strip();
        if (!found.matches("[0-9]*")) {
            throw new Refusal(format + " is damaged; delete it, unless a newer Dimwire has used the folder");
        } else if (!found.isEmpty() && !found.equals(Integer.toString(FORMAT))) {
            throw new Refusal(format + " gives the format " + Text.quote(found) + ", but this Dimwire reads format "
                    + FORMAT + "; use a newer Dimwire, or another --data folder");
        }
        return !found.isEmpty();
    }

    public Path root() {
        return root;
    }

    /** Returns why the folder could not be made, locked or marked with its format. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Locks the folder that stands in for this one, or refuses if another instance has locked it. */
    void lockSpare(Path spare) throws IOException {
        lock.lockForWriting(spare);
    }

    /** The folder for configurations that do not come from a {@code .cfg} file, such as those of {@code led:add}. */
    public Path configurations() {
        return root.resolve("configurations");
    }

    /** The folder in which bundles from the watched folder keep their own files. */
    public Path bundleData() {
        return root.resolve("bundle-data");
    }

    /** Releases the folder. An instance never does so, because its bundles may write there until the process ends. */
    @Override
    public void close() throws IOException {
        lock.close();
    }
}
