package org.dimwire.app;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Log;
import org.osgi.service.log.LogLevel;

/** Tells of the files in a folder that are new, changed or gone. It polls, as inotify misses links and network mounts. */
final class FolderWatcher {
    private static final Duration POLL = Duration.ofMillis(500);

    /** The end of a file that is read: all of a configuration, and of a jar the directory with its entries' checksums. */
    private final byte[] tail = new byte[128 * 1024];

    private final Path folder;
    private final List<Consumer<List<Path>>> listeners;
    private final Map<Path, String> reported = new HashMap<>();
    private Map<Path, String> seen = Map.of();

    FolderWatcher(Path folder, List<Consumer<List<Path>>> listeners) {
        this.folder = folder;
        this.listeners = listeners;
    }

    /** Looks, and tells of every change at once. */
    void scan() throws IOException {
        seen = look();
        report(seen);
    }

    /** Looks, and tells of the changes that the look before saw too, since other files may be half written. */
    void poll() throws IOException {
        Map<Path, String> before = seen;
        seen = look();
        report(before);
    }

    /** Polls for as long as the process lives. */
    void watch() {
        for (boolean failing = false; ; LockSupport.parkNanos(POLL.toNanos())) {
            try {
                poll();
                failing = false;
            } catch (IOException | RuntimeException e) {
                Log.write(failing ? LogLevel.DEBUG : LogLevel.WARN, "cannot follow " + folder, e);
                failing = true;
            }
        }
    }

    /** Those that are gone come first, so that a renamed device finds its lines free. */
    private void report(Map<Path, String> before) {
        List<Path> changed = Stream.concat(
                        reported.keySet().stream().filter(file -> !seen.containsKey(file)),
                        seen.keySet().stream().sorted())
                .filter(file -> Objects.equals(seen.get(file), before.get(file)))
                .filter(file -> !Objects.equals(seen.get(file), reported.get(file)))
                .toList();
        changed.forEach(file -> reported.compute(file, (key, old) -> seen.get(file)));
        listeners.forEach(listener -> listener.accept(changed));
    }

    private Map<Path, String> look() throws IOException {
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
