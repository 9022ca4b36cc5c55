package org.dimwire.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import org.dimwire.api.Brightness;
import org.dimwire.support.Log;

/** What lights with {@code startup = restore} were last asked for. It writes at most once a second, to spare flash. */
final class StateStore {
    private static final Log LOG = new Log(StateStore.class);
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(1);

    /** What a light has been asked for, and what {@code on} means to it. */
    record Request(Brightness brightness, Brightness lastLit) {
        static final Request NONE = new Request(Brightness.OFF, Brightness.percent(100));

        Brightness resolve(Brightness asked) {
            return Brightness.ON.equals(asked) ? lastLit : asked;
        }
    }

    private final StateFile file;
    private final ObjLongConsumer<Runnable> later;
    private final Object writing = new Object();
    private final Map<String, Request> requests = new TreeMap<>();
    private long lastWrite = System.nanoTime() - INTERVAL;
    private boolean due;
    private boolean failing;

    /** {@code later} runs a task after so many nanoseconds. */
    StateStore(Path folder, ObjLongConsumer<Runnable> later) {
        this.file = new StateFile(folder);
        this.later = later;
        try {
            requests.putAll(file.read());
        } catch (IOException damaged) {
            LOG.warn("lights with startup = restore start off: " + damaged.getMessage());
        }
    }

    synchronized Request get(String light) {
        return requests.getOrDefault(light, Request.NONE);
    }

    synchronized void put(String light, Request request) {
        if (!request.equals(get(light))) {
            requests.put(light, request);
            writeSoon();
        }
    }

    synchronized void remove(String light) {
        if (requests.remove(light) != null) {
            writeSoon();
        }
    }

    /** Writes now, if there is anything new. Lights are not held up meanwhile. */
    void flush() {
        String warning = null;
        synchronized (writing) {
            Map<String, Request> snapshot;
            synchronized (this) {
                if (!due && !failing) {
                    return;
                }
                due = false;
                lastWrite = System.nanoTime();
                snapshot = new TreeMap<>(requests);
            }
            try {
                file.write(snapshot);
                failing = false;
            } catch (IOException failure) {
                warning = failing ? null : "cannot store the lights' brightness: " + failure;
                failing = true;
            }
        }
        if (warning != null) {
            LOG.warn(warning);
        }
    }

    private void writeSoon() {
        if (!due) {
            due = true;
            later.accept(this::flush, Math.max(0, lastWrite + INTERVAL - System.nanoTime()));
        }
    }
}
