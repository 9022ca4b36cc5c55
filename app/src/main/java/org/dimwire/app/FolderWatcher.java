package org.dimwire.app;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.dimwire.app.base.Daemon;
import org.dimwire.app.base.Log;
import org.dimwire.app.folders.Disk;
import org.osgi.service.log.LogLevel;

/**
 * Tells listeners which files in a folder are new, changed or gone. It polls, because inotify misses changes behind
 * symbolic links and on network mounts.
 */
final class FolderWatcher {
    private static final Duration POLL = Duration.ofMillis(500);

    /**
     * A buffer for the end of a file, which is enough to notice a change. It holds a whole configuration file, or the
     * part of a jar that lists the checksums of its entries.
     */
    private final byte[] tail = new byte[128 * 1024];

    private final Path folder;

    /** Each listener, with the fingerprints of the files as that listener knows them. */
    private final Map<Consumer<List<Path>>, Map<Path, String>> listeners = new LinkedHashMap<>();

    private Map<Path, String> seen = Map.of();

    FolderWatcher(Path folder, List<Consumer<List<Path>>> listeners) {
        this.folder = folder;
        listeners.forEach(listener -> this.listeners.put(listener, new HashMap<>()));
    }

    /** Reads the folder, and reports every change at once. */
    void scan() throws IOException {
        seen = readFingerprints();
        report(seen);
    }

    /**
     * Reads the folder, and reports only the changes that the previous poll saw too. A file that is still changing may
     * be half written.
     */
    void poll() throws IOException {
        Map<Path, String> before = seen;
        seen = readFingerprints();
        report(before);
    }

    /** Starts a thread that polls for as long as the process lives. */
    void watch() {
        Daemon.repeat("the watcher of " + folder, POLL, this::poll);
    }

    private void report(Map<Path, String> before) {
        listeners.forEach((listener, known) -> report(before, listener, known));
    }

    /**
     * Deleted files are reported first, so that a device whose file was renamed finds its lines free. If the listener
     * meets an {@link Error}, such as a full heap, the next poll reports the same changes to it again.
     */
    private void report(Map<Path, String> before, Consumer<List<Path>> listener, Map<Path, String> known) {
        List<Path> changed = Stream.concat(
                        known.keySet().stream().filter(file -> !seen.containsKey(file)),
                        seen.keySet().stream().sorted())
                .filter(file -> Objects.equals(seen.get(file), before.get(file)))
                .filter(file -> !Objects.equals(seen.get(file), known.get(file)))
                .toList();
        try {
            listener.accept(changed);
        } catch (RuntimeException failure) {
            Log.write(LogLevel.WARN, "cannot follow " + folder, failure);
        }
        changed.forEach(file -> known.compute(file, (key, old) -> seen.get(file)));
    }

    private Map<Path, String> readFingerprints() throws IOException {
        Map<Path, String> found = new HashMap<>();
        for (Path file : Disk.list(folder)) {
            // Editors and file managers leave hidden copies, such as .#a.cfg and ._a.jar.
            if (!file.getFileName().toString().startsWith(".")) {
                found.put(file, Files.isRegularFile(file) ? fingerprint(file) : "no file");
            }
        }
        return found;
    }

    private String fingerprint(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            in.skipNBytes(attributes.size() - tail.length);
            CRC32 sum = new CRC32();
            sum.update(tail, 0, in.readNBytes(tail, 0, tail.length));
            return sum.getValue() + " " + attributes.size() + " "
                    + attributes.lastModifiedTime().toMillis();
        } catch (IOException leftToTheListener) {
            return "unreadable";
        }
    }
}
