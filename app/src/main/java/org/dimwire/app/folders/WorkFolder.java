package org.dimwire.app.folders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** The layout of the folder that holds an instance's socket and cache: the data folder, or its spare folder. */
record WorkFolder(Path root) {
    /** Dimwire deletes files in the cache, so its name is chosen not to clash with a folder that the user already has. */
    private static final String CACHE = "dimwire-cache";

    private static final String SOCKET_FOLDER = "attach";

    /** The socket on which this instance waits for {@code --attach}. */
    Path socket() {
        return root.resolve(SOCKET_FOLDER).resolve("socket");
    }

    /** The folder for files that Dimwire can make again. */
    Path cache() {
        return root.resolve(CACHE);
    }

    /** The OSGi framework's own cache, which is empty at every start. */
    Path framework() {
        return cache().resolve("felix");
    }

    /** A folder for temporary files, which is empty at every start. */
    Path temporary() {
        return cache().resolve("tmp");
    }

    /** Deletes what an earlier instance has left that is temporary or unusable. */
    static WorkFolder prepare(Path root) throws IOException {
        WorkFolder work = new WorkFolder(root);
        deleteUnlessWritableFolder(work.cache());
        for (Path part : Disk.list(work.cache())) {
            deleteUnlessWritableFolder(part);
        }
        // Felix does not write its cache atomically. A fresh cache cannot be damaged or hold an earlier run's jars.
        Disk.delete(work.framework());
        Disk.delete(work.temporary());
        deleteUnlessWritableFolder(root.resolve(SOCKET_FOLDER));
        Files.createDirectories(work.cache());
        return work;
    }

    private static void deleteUnlessWritableFolder(Path path) throws IOException {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !(Files.isDirectory(path) && Files.isWritable(path))) {
            Disk.delete(path);
        }
    }
}
