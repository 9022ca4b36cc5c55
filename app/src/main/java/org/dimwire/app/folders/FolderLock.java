package org.dimwire.app.folders;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dimwire.app.base.Refusal;

/** The locks that keep a second instance away from a data folder. They end with the process, or when they are closed. */
final class FolderLock implements Closeable {
    private static final String FILE = "dimwire.lock";

    private final Path dataFolder;
    private final List<FileChannel> held = new ArrayList<>();

    FolderLock(Path dataFolder) {
        this.dataFolder = dataFolder;
    }

    /** Locks the data folder or its spare folder, or throws a {@link Refusal} if another instance has locked it. */
    void lockForWriting(Path folder) throws IOException {
        hold(FileChannel.open(folder.resolve(FILE), CREATE, WRITE), false);
    }

    /**
     * Takes the only lock that a read-only folder allows. It excludes an instance that can write there, such as one
     * that started before the disk turned read-only. It does not exclude another reader.
     */
    void lockForReading(Path folder) throws IOException {
        if (Files.isRegularFile(folder.resolve(FILE))) {
            hold(FileChannel.open(folder.resolve(FILE), READ), true);
        }
    }

    private void hold(FileChannel file, boolean shared) throws IOException {
        held.add(file);
        if (file.tryLock(0, Long.MAX_VALUE, shared) == null) {
            throw new Refusal("another instance is using " + dataFolder
                    + "; talk to it with --attach, or give this one its own --data folder");
        }
    }

    @Override
    public void close() throws IOException {
        for (FileChannel file : held) {
            file.close();
        }
    }
}
