package org.dimwire.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.dimwire.api.Brightness;
import org.dimwire.core.time.Scheduler;

/** What lights with {@code startup = restore} were last asked for. It writes at most once a second, to spare flash. */
public final class StateStore {
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(1);

    private final StateFile file;
    private final Scheduler scheduler;
    private final Consumer<String> warn;
    private final Object writing = new Object();
    private final NavigableMap<String, Request> requests = new TreeMap<>();
    private long lastWrite;
    private boolean due;
    private boolean failing;

    public StateStore(Path folder, Scheduler scheduler, Consumer<String> warn) {
        this.file = new StateFile(folder);
        this.scheduler = scheduler;
        this.warn = warn;
        lastWrite = scheduler.now() - INTERVAL;
        try {
            requests.putAll(file.read());
        } catch (IOException damaged) {
            warn.accept("lights with startup = restore start off: " + damaged.getMessage());
        }
    }

    public synchronized Request get(String light) {
        return requests.getOrDefault(light, Request.NONE);
    }

    /** The stored lights that may be groups of this device. */
    public synchronized List<String> groupsOf(String device) {
        return List.copyOf(
                requests.subMap(device + '.', device + (char) ('.' + 1)).keySet());
    }

    /** It is on the disk within a second, or once the disk takes it. */
    public synchronized void put(String light, Request request) {
        if (!request.equals(get(light))) {
            requests.put(light, request);
            writeSoon();
        }
    }

    /** Keeps whatever is stored for a light from lighting it. */
    public synchronized void switchOff(String light) {
        if (!Request.isOff(get(light).brightness())) {
            put(light, get(light).then(Brightness.OFF));
        }
    }

    public synchronized void remove(String light) {
        if (requests.remove(light) != null) {
            writeSoon();
        }
    }

    /** Writes now, if there is anything new. Lights are not held up meanwhile. */
    public void flush() {
        String warning = null;
        synchronized (writing) {
            Map<String, Request> snapshot;
            synchronized (this) {
                if (!due) {
                    return;
                }
                due = false;
                lastWrite = scheduler.now();
                snapshot = new TreeMap<>(requests);
            }
            try {
                file.write(snapshot);
                failing = false;
            } catch (IOException failure) {
                warning = failing ? null : "cannot store the lights' brightness, and will keep trying: " + failure;
                failing = true;
                writeSoon();
            }
        }
        if (warning != null) {
            warn.accept(warning);
        }
    }

    private synchronized void writeSoon() {
        if (!due) {
            due = true;
            scheduler.schedule(this::flush, Math.max(0, lastWrite + INTERVAL - scheduler.now()));
        }
    }
}
