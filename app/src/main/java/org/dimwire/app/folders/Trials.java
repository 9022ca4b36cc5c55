package org.dimwire.app.folders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dimwire.support.FolderProbe;

/** Tries whether folders have room, and tries each folder only once, because a trial writes a file of some size. */
final class Trials {
    private final Map<Path, Optional<IOException>> tried = new HashMap<>();

    /** See {@link FolderProbe#lackOfRoom}. */
    Optional<IOException> lackOfRoom(Path folder) {
        return tried.computeIfAbsent(folder, FolderProbe::lackOfRoom);
    }

    /** Whether the folder exists and has room. */
    boolean hasRoom(Path folder) {
        return Files.isDirectory(folder) && lackOfRoom(folder).isEmpty();
    }

    /** Whether a library can unpack its native code into the folder, and run that code from there. */
    boolean suitsNativeCode(Path folder) {
        return hasRoom(folder) && FolderProbe.allowsPrograms(folder);
    }
}
