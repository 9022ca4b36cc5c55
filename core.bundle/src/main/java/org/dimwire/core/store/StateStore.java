package org.dimwire.core.store;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.core.time.Job;
import org.dimwire.core.time.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Stores what lights with {@code startup = restore} were last asked for.
 *
 * <p>To spare flash memory, a brightness above zero (a <em>lit level</em>) is written at most once a second. But when a
 * light that the file lists as lit is switched off (an <em>off</em>), {@link #storeOffs} has the file written at once. Two
 * rules keep such extra writes rare:
 *
 * <ul>
 *   <li>An extra write leaves out the new lit levels of other lights. The file then still lists those lights as off, so
 *       switching them off again needs no write.
 *   <li>Each extra write delays the next write of lit levels by half a second. Only that write can make further extra
 *       writes necessary, so there are about two writes a second on average, at most.
 * </ul>
 *
 * <p>A request moves from {@link #requests}, where commands put it, to {@link #selected} when a write begins, and to
 * {@link #written} when that write has reached the disk.
 *
 * <p>A light's <em>key</em> is its device's PID, a slash, and the name of its group of LEDs, so the entry survives a
 * rename. The file lists a light under its key if the user has chosen the PID, which then has the form
 * {@code FACTORY~NAME}. But some hosts, such as Kura, generate a new PID, without a tilde, at each start. The file lists
 * the lights of such a device under their names, as it did all lights in version 1 of the file.
 *
 * <p>In memory, an entry that was read under a name stays under that name until the light starts. Then {@link #adopt}
 * moves the entry to the light's key.
 */
public final class StateStore {
    public static final String FILE = "lights.state";

    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(1);
    /** The longest time by which extra writes can delay the next write of lit levels. */
    private static final long LONGEST_DELAY = TimeUnit.SECONDS.toNanos(5);

    private final StateFile file;
    private final Scheduler scheduler;
    private final Consumer<String> warn;
    private final Job writer;
    private final NavigableMap<String, Request> requests = new TreeMap<>();

    /** For each light whose PID is generated: its key in memory, and the name that stands in the file instead. */
    private final Map<String, String> namesInFile = new HashMap<>();

    /** The reverse of {@link #namesInFile}. */
    private final Map<String, String> keysByName = new HashMap<>();

    /** The entries of {@link #requests} that the latest write has selected for the file. */
    private final Map<String, Request> selected = new HashMap<>();

    /** When lit levels may next be written. */
    private long litLevelsDue;
    /** Whether {@link #close} has been called. After an upgrade, a newer bundle may then be using the file. */
    private boolean closed;

    /** The key or name of each light that the file may list as lit, now or when the write in progress is over. */
    private NavigableSet<String> litOnDisk;

    /** True if the file could not be read at the start and has not been replaced since. It may list any light as lit. */
    private boolean contentUnknown;

    /** Completes when the next write is over. It gives true if the file then lists no switched-off light as lit. */
    private CompletableFuture<Boolean> nextWrite = new CompletableFuture<>();

    /**
     * Guards the file and the two fields below. Commands take only the store's own monitor and never this lock, so a slow
     * disk does not delay them.
     */
    private final Object writing = new Object();

    /** The file's content, or null if that is not known for sure. */
    private @Nullable Map<String, Request> written;

    private boolean failing;

    /** Why the file is written. */
    private enum Occasion {
        /** The writer's job runs. The lit levels are written only if they are due. */
        WHEN_DUE,
        NOW,
        FOR_THE_LAST_TIME
    }

    /**
     * One write of the file.
     *
     * @param lines the request of each light, by the key or name under which the file lists the light
     * @param lit those of the keys and names whose lights are lit
     * @param litBefore {@link #litOnDisk} before this write
     * @param switchesOff whether the old file may list a light as lit that is off now
     */
    private record Write(
            Map<String, Request> lines,
            NavigableSet<String> lit,
            NavigableSet<String> litBefore,
            boolean switchesOff,
            CompletableFuture<Boolean> offsStored) {}

    public StateStore(Path folder, Scheduler scheduler, Consumer<String> warn) {
        this.file = new StateFile(folder);
        this.scheduler = scheduler;
        this.warn = warn;
        writer = new Job(scheduler, () -> write(Occasion.WHEN_DUE));
        litLevelsDue = scheduler.now();
        try {
            requests.putAll(file.read());
            selected.putAll(requests);
            written = Map.copyOf(requests);
        } catch (IOException damaged) {
            warn.accept("lights with startup = restore start off: " + damaged.getMessage());
            contentUnknown = true;
        }
        litOnDisk = Request.litKeys(requests);
    }

    public synchronized Request get(String pid, String group) {
        return requests.getOrDefault(prefix(pid) + group, Request.NONE);
    }

    /** Notes a light's name, and moves the entry under that name to the light's key, unless the key has an entry. */
    public synchronized void adopt(String pid, String group, String lightName) {
        String key = prefix(pid) + group;
        Optional.ofNullable(requests.remove(lightName)).ifPresent(old -> requests.putIfAbsent(key, old));

        Optional.ofNullable(selected.remove(lightName)).ifPresent(old -> selected.putIfAbsent(key, old));
        Optional.ofNullable(keysByName.remove(lightName)).ifPresent(namesInFile::remove);
        if (!pid.contains("~")) {
            Optional.ofNullable(namesInFile.put(key, lightName)).ifPresent(keysByName::remove);
            keysByName.put(lightName, key);
        }
        if (requests.containsKey(key)) {
            writeSoon();
        }
    }

    /** Replaces all of a device's entries with these requests, whose keys are the names of its groups. */
    public synchronized void put(String pid, Map<String, Request> byGroup) {
        String prefix = prefix(pid);
        Map<String, Request> next = new HashMap<>();
        byGroup.forEach((group, request) -> next.put(prefix + group, request));
        next.values().removeIf(Request.NONE::equals);
        Map<String, Request> stored = startingWith(prefix);
        if (!stored.equals(next)) {
            stored.clear();
            stored.putAll(next);
            writeSoon();
        }
    }

    /** Sets every entry to off, including the entries of devices that core has not been given yet. */
    public synchronized void switchAllOff() {
        switchOff("", key -> true);
    }

    /**
     * Sets all of a device's entries to off. This is for a device that no longer has {@code startup = restore}: if it
     * got that setting again, its old entries would light it.
     */
    public synchronized void switchOff(String pid) {
        switchOff(prefix(pid), key -> true);
    }

    /**
     * Sets to off the entries that no light has adopted yet, and that stand under a name which one of this device's
     * lights could have. For the device {@code hall}, those names are {@code hall} and any such as {@code hall.left}.
     *
     * @param name the device's name
     * @param ofAnotherDevice tests whether a name such as {@code hall.left} is the name of another device. The entry
     *     under such a name is left alone
     */
    public synchronized void switchOffUnadopted(String name, Predicate<String> ofAnotherDevice) {
        switchOff(name, key -> isLightName(key, name) && (key.equals(name) || !ofAnotherDevice.test(key)));
    }

    /**
     * Has the file written at once if it may list a switched-off light of this device as lit. This method never waits.
     *
     * @param name the device's name
     * @return a future that gives true once no such light is listed as lit, or false if the disk did not allow that
     */
    public synchronized CompletableFuture<Boolean> storeOffs(String pid, String name) {
        return storeIf(hasUnstoredOff(pid, name));
    }

    /** Does the same as {@link #storeOffs} for the lights of all devices. */
    public synchronized CompletableFuture<Boolean> storeAllOffs() {
        return storeIf(hasUnstoredOff(litOnDisk.stream()));
    }

    /** Whether the file may list a switched-off light of this device as lit. */
    public synchronized boolean hasUnstoredOff(String pid, String name) {
        return hasUnstoredOff(
                Stream.concat(litOnDiskUnder(prefix(pid)), litOnDiskUnder(name).filter(key -> isLightName(key, name))));
    }

    /** Writes the file now if it is out of date. */
    public void flush() {
        write(Occasion.NOW);
    }

    /** Writes the file for the last time. If a light is switched off after this call, that is reported as not stored. */
    public void close() {
        write(Occasion.FOR_THE_LAST_TIME);
    }

    private boolean hasUnstoredOff(Stream<String> listedAsLit) {
        return closed
                || contentUnknown
                || listedAsLit
                        .map(listed -> requests.getOrDefault(keysByName.getOrDefault(listed, listed), Request.NONE))
                        .anyMatch(request -> Request.isOff(request.brightness()));
    }

    private CompletableFuture<Boolean> storeIf(boolean outdated) {
        if (!outdated || closed) {
            return CompletableFuture.completedFuture(!outdated);
        }
        writer.runIn(0);
        return nextWrite;
    }

    private void write(Occasion occasion) {
        synchronized (writing) {
            beginWrite(occasion).ifPresent(this::finishWrite);
        }
    }

    private void finishWrite(Write write) {
        try {
            write.offsStored().complete(replaceFile(write));
            failing = false;
        } catch (IOException failure) {
            write.offsStored().complete(switchOffInPlace(write));
            writeSoon();
            if (!failing) {
                warn.accept("cannot store the lights' brightness, and will keep trying: " + failure);
            }
            failing = true;
        }
    }

    private synchronized Optional<Write> beginWrite(Occasion occasion) {
        if (closed) {
            return Optional.empty();
        }
        closed = occasion == Occasion.FOR_THE_LAST_TIME;
        select(occasion != Occasion.WHEN_DUE || scheduler.now() - litLevelsDue >= 0);
        Map<String, Request> lines = new TreeMap<>();
        selected.forEach((key, request) -> lines.put(namesInFile.getOrDefault(key, key), request));
        NavigableSet<String> lit = Request.litKeys(lines);
        Write write = new Write(
                lines, lit, new TreeSet<>(litOnDisk), contentUnknown || !lit.containsAll(litOnDisk), nextWrite);
        litOnDisk.addAll(lit);
        nextWrite = new CompletableFuture<>();
        return Optional.of(write);
    }

    /** Copies the requests to {@link #selected}: always those for off and the removals, and the lit levels if asked to. */
    private void select(boolean litLevelsToo) {
        Map<String, Request> before = Map.copyOf(selected);
        selected.keySet().retainAll(requests.keySet());
        requests.forEach((key, request) -> {
            if (litLevelsToo || Request.isOff(request.brightness())) {
                selected.put(key, request);
            }
        });
        long now = scheduler.now();
        if (litLevelsToo) {
            litLevelsDue = now + INTERVAL;
        } else if (!selected.equals(before)) {
            litLevelsDue = now + Math.min(litLevelsDue - now + INTERVAL / 2, LONGEST_DELAY);
        }
        if (!selected.equals(requests)) {
            writeSoon();
        }
    }

    /** Returns whether the new content is sure to survive a power cut. */
    private boolean replaceFile(Write write) throws IOException {
        boolean lasts = write.lines().equals(written) || file.write(write.lines());
        written = lasts ? write.lines() : null;
        if (lasts) {
            noteLitOnDisk(write.lit(), true);
        }
        return lasts;
    }

    /**
     * Changes the old file when it cannot be replaced, as on a full disk. Returns whether the file now lists no
     * switched-off light as lit.
     */
    private boolean switchOffInPlace(Write write) {
        try {
            if (write.switchesOff()) {
                written = null;
                file.switchOffInPlace(write.lit());
                write.litBefore().retainAll(write.lit());
            }
            return true;
        } catch (IOException failure) {
            return false;
        } finally {
            noteLitOnDisk(write.litBefore(), false);
        }
    }

    private synchronized void noteLitOnDisk(NavigableSet<String> lit, boolean replaced) {
        litOnDisk = lit;
        contentUnknown &= !replaced;
    }

    private synchronized void writeSoon() {
        if (!closed) {
            writer.runIn(litLevelsDue - scheduler.now());
        }
    }

    private void switchOff(String prefix, Predicate<String> keys) {
        for (Map.Entry<String, Request> entry : startingWith(prefix).entrySet()) {
            if (keys.test(entry.getKey()) && !Request.isOff(entry.getValue().brightness())) {
                entry.setValue(entry.getValue().then(Brightness.OFF));
                writeSoon();
            }
        }
    }

    private Map<String, Request> startingWith(String prefix) {
        return requests.subMap(prefix, prefix + Character.MAX_VALUE);
    }

    private Stream<String> litOnDiskUnder(String prefix) {
        return litOnDisk.subSet(prefix, prefix + Character.MAX_VALUE).stream();
    }

    /** Whether the key is a name that a light of this device can have: {@code DEVICE} or {@code DEVICE.GROUP}. */
    private static boolean isLightName(String key, String device) {
        return key.equals(device) || (key.startsWith(device + ".") && !key.contains("/"));
    }

    /** A PID may contain any character, so it is URL-encoded. The tilde, which most PIDs have, stays readable. */
    private static String prefix(String pid) {
        return URLEncoder.encode(pid, StandardCharsets.UTF_8).replace("%7E", "~") + "/";
    }
}
