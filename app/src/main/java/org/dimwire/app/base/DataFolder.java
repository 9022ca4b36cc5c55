package org.dimwire.app.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dimwire.support.AtomicFile;
import org.dimwire.support.Text;

/** The folder that holds all that Dimwire stores, locked by one instance. The lock ends with the process. */
public record DataFolder(Path root, FileChannel lock) {
    private static final int FORMAT = 1;

    /** Makes the folder if need be, and refuses one that is in use or that a later Dimwire wrote. */
    public static DataFolder open(Path root) {
        try {
            if (!Files.exists(root)) {
                Disk.privateFolder(root);
            }
            Path format = Files.createDirectories(root).resolve("dimwire.format");
            boolean marked = Files.exists(format) && check(format);
            FileChannel lock = FileChannel.open(root.resolve("dimwire.lock"), CREATE, WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new Refusal("another instance is using " + root
                        + "; talk to it with --attach, or give this one its own --data folder");
            }
            if (!marked) {
                AtomicFile.write(format, new ByteArrayInputStream((FORMAT + "\n").getBytes(UTF_8)));
            }
            return new DataFolder(root, lock);
        } catch (IOException e) {
            throw new Refusal("cannot use the data folder: " + Reasons.of(e) + "; choose another with --data");
        }
    }

    /** Whether the file gives a format. A power cut can leave it empty, or full of zero bytes. */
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

    /** Where the instance that holds the given folder listens. */
    public static Path socket(Path root) {
        return root.resolve("attach/socket");
    }

    /** Configurations that come from no file. */
    public Path configurations() {
        return root.resolve("configurations");
    }

    /** What can be made again. The name is unlike any of the user's, because files in here get deleted. */
    public Path cache() {
        return root.resolve("dimwire-cache");
    }

    /** The data areas of dropped bundles. */
    public Path bundleData() {
        return root.resolve("bundle-data");
    }
}
