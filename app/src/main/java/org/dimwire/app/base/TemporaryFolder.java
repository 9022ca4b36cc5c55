package org.dimwire.app.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Gives libraries a {@code java.io.tmpdir} that no other user can enter. jSerialComm empties a folder of a fixed name
 * there, following links, and then runs the native code that it finds in it.
 */
public final class TemporaryFolder {
    private static final String PROPERTY = "java.io.tmpdir";

    private TemporaryFolder() {}

    /**
     * Makes the folder inside the one that the user has chosen, perhaps because code may run there. Without such a
     * choice it is {@code own}, which unlike a folder in {@code /tmp} is not swept away while it is in use.
     */
    public static Path install(Path own) throws IOException {
        Path chosen = Path.of(System.getProperty(PROPERTY));
        Disk.delete(own);
        Path folder = !chosen.equals(Path.of("/tmp")) && Files.isDirectory(chosen) && Files.isWritable(chosen)
                ? Files.createTempDirectory(chosen, "dimwire-")
                : Disk.privateFolder(own);
        System.setProperty(PROPERTY, folder.toString());
        return folder;
    }

    public static void remove(Path folder) {
        try {
            Disk.delete(folder);
        } catch (IOException e) {
            Log.trace(e);
        }
    }
}
